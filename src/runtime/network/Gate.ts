import { RateLimiter } from "../limits/RateLimiter";
import { check } from "../util/check";
import { checkOptions } from "../util/checkOptions";
import { FUNCTION, LIST, POSITIVE_SECONDS, type Rule, wholeNumber } from "../util/rules";
import type { Packed } from "../util/varargs";
import { MAX_VALUES } from "./sendable";

/** At most `limit` messages from one sender in any `window` seconds. */
export interface RateLimit {
	readonly limit: number;
	readonly window: number;
}

/** A `typeof` name, with `?` after it to allow nil, or a function that returns true for a good value. */
export type Guard = keyof CheckableTypes | `${keyof CheckableTypes}?` | ((value: unknown) => boolean);

export type Refusal = "rate" | "arguments";

const RATE_RULES = { limit: wholeNumber(1), window: POSITIVE_SECONDS };

const GUARD: Rule = {
	expected: 'a type name such as "string" or "number?", or a function',
	accepts: (guard) => (typeIs(guard, "string") ? guard.find("^%w+%??$")[0] !== undefined : FUNCTION.accepts(guard)),
};

export function checkRateLimit(call: string, rateLimit: RateLimit | undefined): void {
	if (!rateLimit) return;
	checkOptions(`${call}: rateLimit`, rateLimit, RATE_RULES);
	check(call, "rateLimit.limit", rateLimit.limit, RATE_RULES.limit);
	check(call, "rateLimit.window", rateLimit.window, RATE_RULES.window);
}

export function checkGuards(call: string, guards: ReadonlyArray<Guard> | undefined): void {
	if (!guards) return;
	check(call, "guards", guards, LIST);
	guards.forEach((guard, index) => check(call, `guards[${index + 1}]`, guard, GUARD));
}

function passes(guard: Guard, value: unknown): boolean {
	if (typeIs(guard, "function")) {
		// A guard that trips over a strange value has refused it. Reporting that would let a client flood Output.
		const [succeeded, verdict] = pcall(guard, value);
		return succeeded && verdict === true;
	}
	if (value === undefined) return guard === "nil" || guard.sub(-1) === "?";
	if (typeIs(value, "number") && !(math.abs(value) < math.huge)) return false;
	return guard === typeOf(value) || guard === `${typeOf(value)}?`;
}

/** Decides which incoming messages get through. */
export class Gate {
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
