import { WaitList } from "../threads/WaitList";
import { checkOptional, checkSelf, SECONDS } from "../util/check";
import { copyValue } from "./storable";

/**
 * - "superseded": the store already held a newer write.
 * - "cancelled": an Update's transform returned nil.
 * - "failed": it was not stored, and never will be.
 * - "unknown": a request threw, and whether it was stored could not be found out. It was not applied twice.
 */
export type WriteStatus = "pending" | "stored" | "superseded" | "cancelled" | "failed" | "unknown";

/** The fate of a Set, Delete or Update. Sets and Deletes of one key that were merged share one. */
export interface Write<V> {
	readonly Status: WriteStatus;
	/**
	 * Yields until the write is no longer pending, or for `timeout` seconds (default no limit; a write is given up after
	 * about five minutes). Gives true and the value stored, or false and the reason.
	 */
	Wait(timeout?: number): LuaTuple<[stored: true, value: V] | [stored: false, reason: string]>;
}

export interface Outcome {
	readonly status: Exclude<WriteStatus, "pending">;
	readonly value?: unknown;
	readonly reason?: string;
}

export class PendingWrite implements Write<unknown> {
	public Status: WriteStatus = "pending";
	private outcome: Outcome | undefined;
	private readonly waiters = new WaitList<true>();

	public Wait(timeout?: number): LuaTuple<[true, unknown] | [false, string]> {
		checkSelf("Write:Wait", this, PendingWrite);
		checkOptional("Write:Wait", "timeout", timeout, SECONDS);
		if (!this.outcome) this.waiters.wait("Write:Wait", timeout);
		if (this.outcome?.status === "stored") return $tuple(true as const, copyValue(this.outcome.value));
		return $tuple(false as const, this.outcome?.reason ?? "the write is still pending");
	}

	public settle(outcome: Outcome): void {
		this.outcome = outcome;
		this.Status = outcome.status;
		this.waiters.wakeAll(true);
	}
}
