import { check, checkOptional, checkOptions, NAME, SECONDS } from "../util/check";
import { KeyedLimit } from "./KeyedLimit";

export interface CooldownOptions {
	/** Shown in the widget. Defaults to the script and line that made the cooldown. */
	readonly name?: string;
	/** How long a key has to wait after it is admitted. */
	readonly seconds: number;
}

const COOLDOWN_RULES = { name: NAME, seconds: SECONDS };

/** Admits each key once, then refuses it for a while. A key is forgotten when its wait is over. */
export class Cooldown<K = unknown> extends KeyedLimit<K, true> {
	private static readonly inspectable = KeyedLimit.inspectableAs("Cooldown", () => "waiting");

	private readonly seconds: number;

	public constructor(options: CooldownOptions) {
		const { name, seconds } = checkOptions("Cooldown.new", options, COOLDOWN_RULES);
		check("Cooldown.new", "seconds", seconds, SECONDS);
		super("Cooldown", Cooldown.inspectable, name, `once in ${seconds} s`);
		this.seconds = options.seconds;
	}

	/** Says whether the key is ready, and if so starts its wait of `seconds` (default the cooldown's). */
	public Try(key: K, seconds?: number): boolean {
		KeyedLimit.checkKey("Try", this, key);
		checkOptional("Cooldown:Try", "seconds", seconds, SECONDS);
		this.checkAlive();
		const isReady = this.states.peek(key) === undefined;
		if (isReady) this.states.put(key, true, seconds ?? this.seconds);
		return this.tally(isReady);
	}

	/** Seconds until the key is ready, or 0 if it is. */
	public TimeLeft(key: K): number {
		KeyedLimit.checkKey("TimeLeft", this, key);
		return this.states.timeLeft(key);
	}
}
