// How errors reach the user: blamed on their own line, naming the value, and kept from whoever merely set off a callback.

const RUNTIME_PREFIX = `${debug.info(1, "s")[0].match("^(.*)%.library%.util%.errors$")[0]}.`;

/** Whether a stack frame's script is one of the runtime's own, wherever that is installed. */
export function isRuntimeScript(fullName: string): boolean {
	return `${fullName}.`.sub(1, RUNTIME_PREFIX.size()) === RUNTIME_PREFIX;
}

/** Throws an error blamed on the nearest line outside the runtime, however deep inside it this is called. */
export function raise(message: string): never {
	for (let level = 2; ; level++) {
		const [source, line] = debug.info(level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) error(message, 0);
		if (line > 0 && !isRuntimeScript(source)) error(message, level);
	}
}

const MAX_BYTES = 60;

function escapeByte(byte: string): string {
	return "\\%03d".format(byte.byte()[0]);
}

function quote(text: string): string {
	const isValid = typeIs(utf8.len(text)[0], "number");
	const isLong = text.size() > MAX_BYTES;
	const lastByte = isLong && isValid ? utf8.offset(text, 0, MAX_BYTES + 1)! - 1 : MAX_BYTES;
	const [shown] = text.sub(1, lastByte).gsub(isValid ? "%c" : "[^ -~]", escapeByte);
	return isLong ? `"${shown}..." (${text.size()} bytes)` : `"${shown}"`;
}

/** A short, valid UTF-8 account of any value, for error messages. It runs none of the value's metamethods. */
export function describeValue(value: unknown): string {
	if (typeIs(value, "string")) return quote(value);
	if (typeIs(value, "number")) return value === value ? tostring(value) : "NaN";
	if (value === undefined || typeIs(value, "boolean")) return tostring(value);
	if (typeIs(value, "Instance")) return `the ${value.ClassName} ${quote(value.Name)}`;
	const kind = typeOf(value);
	return `${kind.find("^[AEIO]")[0] === undefined ? "a" : "an"} ${kind}`;
}

/** What a callback threw, as text: its message, or an account of any other value. */
export function describeProblem(problem: unknown): string {
	return typeIs(problem, "string") ? problem : describeValue(problem);
}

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
