// What the loading methods of Cache and CrossServerCache have in common.
import { describeProblem, describeValue, raise } from "../util/errors";
import { peekMember } from "../util/peekMember";
import { callWith, type Packed, prepend } from "../util/varargs";
import { describeTimeout, STUCK_SECONDS } from "./Flights";

export function refuseWithoutLoader(call: string): never {
	raise(`${call}: there is no loader; pass one here, or as the cache's loader option`);
}

export function bindLoader<V>(loader: Callback, key: unknown, extra: Packed): () => V | undefined {
	return () => callWith(loader, prepend(key, extra))[0] as V | undefined;
}

/** Rejects with the very value that `work` throws, which the Promise library would otherwise wrap. */
export function promiseOf<T>(work: () => T): Promise<T> {
	return new Promise((resolve, reject) => {
		const [succeeded, result] = pcall(work);
		if (succeeded) resolve(result);
		else reject(result);
	});
}

export function warnOfFailedLoad(cacheName: string, key: unknown, problem: unknown): void {
	warn(`[${cacheName}] Loading ${describeValue(key)} failed: ${describeProblem(problem)}`);
}

export function warnOfStuckLoad(cacheName: string, key: unknown, job: thread): void {
	const advice = "Its callers are still waiting; the loadTimeout option would end that.";
	warn(debug.traceback(job, `[${cacheName}] Loading ${describeValue(key)} has taken ${STUCK_SECONDS} s. ${advice}`));
}

/** A Promise is no answer yet, so one that can time out is made to. Any other value is given back as it is. */
export function limitPromise<V>(value: V, key: unknown, seconds: number | undefined): V {
	if (seconds === undefined || seconds === math.huge) return value;
	const timeout = peekMember(value, "timeout");
	if (!typeIs(timeout, "function") || peekMember(value, "andThen") === undefined) return value;
	return timeout(value, seconds, describeTimeout(key, seconds)) as V;
}

/** If `value` is a Promise, calls `onFailure` when it is rejected or cancelled, ahead of whoever gets it from now on. */
export function whenPromiseFails(value: unknown, onFailure: (problem: unknown) => void): void {
	const andThen = peekMember(value, "andThen") ?? peekMember(value, "Then");
	if (!typeIs(andThen, "function")) return;
	const ignore = (): void => {};
	// It may be anything that happens to have such a method.
	pcall(() => {
		const observer = andThen(value, ignore, onFailure) as Promise<void>;
		const getStatus = peekMember(value, "getStatus");
		if (!typeIs(getStatus, "function")) return;
		observer.finally(() => {
			if ((getStatus(value) as string) === "Cancelled") onFailure("its Promise was cancelled");
		});
	});
}
