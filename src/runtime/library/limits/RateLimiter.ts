import { counted } from "../../../protocol/text";
import { check, checkOptions, NAME, oneOf, POSITIVE_SECONDS, wholeNumber } from "../util/check";
import { KeyedLimit } from "./KeyedLimit";
import { SlidingWindow } from "./SlidingWindow";

export interface RateLimiterOptions {
	/** Shown in the widget. Defaults to the script and line that made the limiter. */
	readonly name?: string;
	/** How many tries of one key a window holds. */
	readonly limit: number;
	/** The window's length in seconds. It slides, so no span of this length ever holds more than `limit`. */
	readonly window: number;
	/** "upTo" admits the first `limit` tries in a window; "past" admits only those after them. Default "upTo". */
	readonly admit?: "upTo" | "past";
}

const LIMITER_RULES = { name: NAME, limit: wholeNumber(1), window: POSITIVE_SECONDS, admit: oneOf("upTo", "past") };

/** Counts each key's tries over a sliding window. A key is forgotten once it has been idle for a whole window. */
export class RateLimiter<K = unknown> extends KeyedLimit<K, SlidingWindow> {
	private static readonly inspectable = KeyedLimit.inspectableAs("Rate limiter", (tries: SlidingWindow) =>
		counted(tries.count(os.clock()), "try", "tries"),
	);

	private readonly limit: number;
	private readonly window: number;
	private readonly admitsPast: boolean;

	public constructor(options: RateLimiterOptions) {
		const { name, limit, window, admit } = checkOptions("RateLimiter.new", options, LIMITER_RULES);
		check("RateLimiter.new", "limit", limit, LIMITER_RULES.limit);
		check("RateLimiter.new", "window", window, LIMITER_RULES.window);
		super(
			"RateLimiter",
			RateLimiter.inspectable,
			name,
			`${admit === "past" ? "past" : "up to"} ${limit} in ${window} s`,
		);
		this.limit = options.limit;
		this.window = options.window;
		this.admitsPast = admit === "past";
	}

	/** Says whether this try is admitted. Under "upTo" a refused try is not counted; under "past" every try is. */
	public Try(key: K): boolean {
		KeyedLimit.checkKey("Try", this, key);
		this.checkAlive();
		const now = os.clock();
		const tries = this.states.peek(key) ?? new SlidingWindow(this.limit, this.window);
		const isFull = tries.timeUntilRoom(now) > 0;
		if (!isFull || this.admitsPast) {
			tries.record(now);
			this.states.put(key, tries, this.window);
		}
		return this.tally(isFull === this.admitsPast);
	}

	/** How many more tries the key's window has room for. */
	public Remaining(key: K): number {
		KeyedLimit.checkKey("Remaining", this, key);
		return this.limit - (this.states.peek(key)?.count(os.clock()) ?? 0);
	}

	/** Seconds until the key's window has room again, or 0 if it has. */
	public TimeLeft(key: K): number {
		KeyedLimit.checkKey("TimeLeft", this, key);
		return this.states.peek(key)?.timeUntilRoom(os.clock()) ?? 0;
	}
}
