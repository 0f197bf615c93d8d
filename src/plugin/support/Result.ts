/** `reason` is a sentence for the user. */
export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly reason: string };

/** Called exactly once, possibly before the call that was given it returns. */
export type Respond<T> = (result: Result<T>) => void;

export function success<T>(value: T): Result<T> {
	return { ok: true, value };
}

export function failure(reason: string): Result<never> {
	return { ok: false, reason };
}

/** Yields until `start` responds. It polls, so the waiting thread may be cancelled at any time. */
export function waitForResult<T>(start: (respond: Respond<T>) => void): Result<T> {
	let outcome: Result<T> | undefined;
	start((result) => (outcome = result));
	while (outcome === undefined) task.wait();
	return outcome;
}
