// What the loading methods of Cache and CrossServerCache have in common.
import { describeProblem, describeValue, raise } from "../util/errors";
import { callWith, type Packed, prepend } from "../util/varargs";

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
