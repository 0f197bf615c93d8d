import type { Owner } from "../leaks/Owner";

/** The hook's slot, line and letters, a local that may be somebody, and the owner of a function around the line. */
type Place = [slot: number, line: number, letters: string, near: unknown, outer: Owner | undefined];

/** Each makes a hook that lets a function look at a traced expression, and then gives that expression's values. */
export declare const tap: {
	/** `hook(values...)` */
	first: (look: (value: unknown) => void) => Callback;
	/** `hook(detail, values...)` */
	argument: <T>(look: (detail: T, value: unknown) => void) => Callback;
	/** `hook(slot, values...)` */
	saving: (slots: Record<number, unknown>) => Callback;
	/** `hook(place..., detail, results...)` */
	result: <T>(look: (...told: [...Place, detail: T, result: unknown]) => void) => Callback;
	/** `hook(near, outer, body, arguments...)`, with a body that is a function replaced. */
	threadBody: (replace: (body: Callback, near: unknown, outer: Owner | undefined) => Callback) => Callback;
	/** Calls a hook with nil before its arguments. */
	leadingNil: (hook: Callback) => Callback;
	/** Makes a function that shows its first argument to `look`, and is otherwise `body`. */
	before: (look: (first: unknown) => void, body: Callback) => Callback;
	/** `hook(leading..., values...)`, for any number of leading arguments. */
	after: (leading: number, look: Callback) => Callback;
	/** No hook: calls a function while `probe` is on, and gives its first result and the rest. */
	ask: (probe: { on: boolean }, callback: Callback) => LuaTuple<[unknown, Record<number, unknown>]>;
};
