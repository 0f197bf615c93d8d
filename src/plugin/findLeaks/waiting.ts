// Every wait of a run has a deadline, and polls, so that the waiting thread may be cancelled at any time.
import { failure, Result, success } from "../support/Result";
import { safeText } from "../support/safeText";

/** Leaves room in a frame for the longest stretch between two calls of a pause. */
const SLICE_SECONDS = 0.008;

/** Says whether `isMet` came true in time. */
export function waitUntil(isMet: () => boolean, seconds: number): boolean {
	let waited = 0;
	while (!isMet()) {
		if (waited >= seconds) return false;
		waited += task.wait();
	}
	return true;
}

/** Makes an engine call that may throw or never return, on a thread of its own. */
export function attempt<T>(call: () => T, seconds: number): Result<T> {
	let result: Result<T> | undefined;
	task.spawn(() => {
		const [ok, value] = pcall(call);
		result = ok ? success(value) : failure(safeText(value));
	});
	waitUntil(() => result !== undefined, seconds);
	return result ?? failure(`No answer came in ${seconds} seconds.`);
}

/** Gives a function for long work to call often. It yields whenever this frame's share has been used. */
export function createPause(onYield?: () => void): () => void {
	let sliceEnd = os.clock() + SLICE_SECONDS;
	return () => {
		if (os.clock() < sliceEnd || !coroutine.isyieldable()) return;
		onYield?.();
		task.wait();
		sliceEnd = os.clock() + SLICE_SECONDS;
	};
}
