import { RateLimiter } from "../limits/RateLimiter";
import { check, checkOptions, POSITIVE_SECONDS, wholeNumber } from "../util/check";
import type { Packed } from "../util/varargs";
import { type Guard, passes } from "./guards";
import { MAX_VALUES } from "./sendable";

/** At most `limit` messages from one sender in any `window` seconds. */
export interface RateLimit {
	readonly limit: number;
	readonly window: number;
}

export type Refusal = "rate" | "arguments";

const RATE_RULES = { limit: wholeNumber(1), window: POSITIVE_SECONDS };

export function checkRateLimit(call: string, rateLimit: RateLimit | undefined): void {
	if (!rateLimit) return;
	checkOptions(`${call}: rateLimit`, rateLimit, RATE_RULES);
	check(call, "rateLimit.limit", rateLimit.limit, RATE_RULES.limit);
	check(call, "rateLimit.window", rateLimit.window, RATE_RULES.window);
}

/** Decides which incoming messages get through. */
export class MessageFilter {
	private guards: ReadonlyArray<Guard> | undefined;
	private rateLimit: RateLimit | undefined;
	private limiter: RateLimiter<number> | undefined;

	public constructor(private readonly name: string) {}

	public setGuards(guards: ReadonlyArray<Guard>): void {
		this.guards = table.clone(guards);
	}

	/** Setting the same limit again keeps the counts. */
	public setRateLimit({ limit, window }: RateLimit): void {
		if (this.rateLimit?.limit === limit && this.rateLimit.window === window) return;
		this.destroy();
		this.rateLimit = { limit, window };
		this.limiter = new RateLimiter({ name: `${this.name} (rate limit)`, limit, window });
	}

	/** `sender` is nil for the server. A message with bad arguments still counts against the limit. */
	public refusalOf(sender: Player | undefined, args: Packed): Refusal | undefined {
		// By UserId, so that rejoining gives no fresh allowance and no departed Player is kept.
		if (this.limiter && !this.limiter.Try(sender?.UserId ?? 0)) return "rate";
		return this.accepts(args) ? undefined : "arguments";
	}

	public accepts(args: Packed): boolean {
		const guards = this.guards;
		if (args.n > MAX_VALUES) return false;
		if (!guards) return true;
		for (const index of $range(0, math.max(args.n, guards.size()) - 1)) {
			if (!passes(guards[index] ?? "nil", args[index])) return false;
		}
		return true;
	}

	public destroy(): void {
		this.limiter?.Destroy();
		this.limiter = undefined;
	}
}
