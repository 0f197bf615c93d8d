import type { Owner } from "../leaks/Owner";

/** Each makes a hook that lets a function look at a traced expression, and then gives that expression's values. */
export declare const tap: {
	/** `hook(line, owner, first, second, results...)` */
	connection: (
		look: (line: number, written: Owner | undefined, first: unknown, second: unknown, result: unknown) => void,
	) => Callback;
	/** `hook(owner, body, arguments...)`, with the body replaced. */
	threadBody: (replace: (written: Owner | undefined, body: unknown) => unknown) => Callback;
	/** `hook(line, value, name, root, path...)`. Only a value that `matters` is looked at. */
	tableWrite: (
		matters: (value: unknown) => boolean,
		look: (line: number, value: unknown, name: string, root: unknown, path: Array<unknown>) => void,
	) => Callback;
};
