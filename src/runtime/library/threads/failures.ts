// Errors in users' callbacks that must not reach whoever happened to trigger them.
import { describeValue } from "../util/describeValue";

export interface Failure {
	readonly message: string;
	readonly traceback: string;
}

/** What the widget shows of an object's failed callbacks. */
export interface FailureTally {
	errors: number;
	lastError: string | undefined;
}

/** The message handler for `xpcall`, which runs while the failed call is still on the stack. */
export function captureFailure(problem: unknown): Failure {
	const message = typeIs(problem, "string") ? problem : `a callback threw ${describeValue(problem)}`;
	return { message, traceback: debug.traceback(undefined, 2) };
}

export function countFailure(tally: FailureTally, failure: Failure): void {
	tally.errors += 1;
	tally.lastError = failure.message;
}

/** Sends a failure to Output and `ScriptContext.Error` as an uncaught error, and returns. */
export function reportFailure(failure: Failure): void {
	task.spawn(() => error(`${failure.message}\n${failure.traceback}`, 0));
}

/** Calls `callback` on this thread. An error is reported instead of thrown, and the result is then false. */
export function callReporting<T>(callback: (argument: T) => unknown, argument: T): boolean {
	const [succeeded, failure] = xpcall(callback, captureFailure, argument);
	if (!succeeded) reportFailure(failure as Failure);
	return succeeded;
}
