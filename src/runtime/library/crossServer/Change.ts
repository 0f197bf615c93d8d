import { describeProblem } from "../util/errors";
import { copyValue, whyNotStorable } from "./storable";
import { type KeyValue, liveValue, unixMilliseconds } from "./StoredRecord";
import type { Outcome, PendingWrite } from "./Write";

export type Transform<V = unknown> = (current: V | undefined) => V | undefined;

/** A Set, a Delete (which has no value) or an Update (which has a transform), on its way to the store. */
export interface Change {
	readonly value?: unknown;
	readonly transform?: Transform;
	/** Set for a loader's result, which only fills a key that has no value. */
	readonly isLoaded?: true;
	readonly ttl: number;
	/** Set if neither the call nor the cache gave a TTL. */
	readonly hasDefaultTtl?: boolean;
	/** Its place among the key's writes, in Unix milliseconds. */
	readonly writtenAt: number;
	/** When a Set's value expires. An Update's TTL starts when it is applied. */
	readonly expiresAt?: number;
	/** By `os.clock`. */
	readonly giveUpAt: number;
	readonly write: PendingWrite;
}

export interface Applied {
	readonly result: KeyValue;
	readonly outcome: Outcome;
}

/** Whether it is a Set or Delete, whose effect does not depend on the value that it finds. */
export function overwrites({ transform, isLoaded }: Pick<Change, "transform" | "isLoaded">): boolean {
	return !transform && !isLoaded;
}

export function expiryAfter(ttl: number): number | undefined {
	return ttl < math.huge ? unixMilliseconds() + math.ceil(ttl * 1000) : undefined;
}

let transformThread: thread | undefined;

export function isInsideTransform(): boolean {
	return coroutine.running() === transformThread;
}

/** On a thread of its own, so that a transform that throws or yields spoils no write that was merged with it. */
function runTransform(transform: Transform, current: unknown, maxValueBytes: number): Outcome {
	const thread = coroutine.create(transform);
	const outerThread = transformThread;
	transformThread = thread;
	const [succeeded, result] = coroutine.resume(thread, copyValue(current));
	transformThread = outerThread;
	if (!succeeded) return { status: "failed", reason: `the transform threw: ${describeProblem(result)}` };
	if (coroutine.status(thread) !== "dead") {
		task.cancel(thread);
		return { status: "failed", reason: "the transform yielded" };
	}
	if (result === undefined) return { status: "cancelled", reason: "the transform returned nil" };
	const problem = whyNotStorable(result, maxValueBytes);
	if (problem !== undefined) return { status: "failed", reason: `the transform's ${problem}` };
	return { status: "stored", value: copyValue(result) };
}

/** What a key becomes under a change. The local copy and the store's transform both go through this. */
export function applyChange(current: KeyValue, change: Change, maxValueBytes: number): Applied {
	const { value, writtenAt, expiresAt, transform, isLoaded } = change;
	if (!transform) {
		if (writtenAt < current.writtenAt || (isLoaded && liveValue(current) !== undefined)) {
			return {
				result: current,
				outcome: { status: "superseded", reason: "the store already holds a newer write" },
			};
		}
		return { result: { value, writtenAt, expiresAt }, outcome: { status: "stored", value } };
	}
	const outcome = runTransform(transform, liveValue(current), maxValueBytes);
	if (outcome.status !== "stored") return { result: current, outcome };
	const result = {
		value: outcome.value,
		writtenAt: math.max(writtenAt, current.writtenAt),
		expiresAt: expiryAfter(change.ttl),
	};
	return { result, outcome };
}
