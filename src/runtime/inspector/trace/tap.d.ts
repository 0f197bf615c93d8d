import type { Owner } from "../leaks/Owner";

/** What every hook that makes a hold is told first: the line, the handler's owner and two locals that the code uses. */
export type Whereabouts = [line: number, written: Owner | undefined, first: unknown, second: unknown];

/** Each makes a hook that lets a function look at a traced expression, and then gives that expression's values. */
export declare const tap: {
	/** `hook(whereabouts..., results...)` */
	connection: (look: (...told: [...Whereabouts, result: unknown]) => void) => Callback;
	/** `hook(whereabouts..., detail, values...)` */
	detailed: <T>(look: (...told: [...Whereabouts, detail: T, value: unknown]) => void) => Callback;
	/** `hook(detail, values...)` */
	argument: <T>(look: (detail: T, value: unknown) => void) => Callback;
	/** `hook(owner, body, arguments...)`, with the body replaced. */
	threadBody: (replace: (written: Owner | undefined, body: unknown) => unknown) => Callback;
	/** `hook(line, value, name, root, path...)`. Only a value that has an owner is looked at. */
	tableWrite: (
		ownerOf: (value: unknown) => Owner | undefined,
		look: (line: number, value: unknown, owner: Owner, name: string, root: unknown, path: Array<unknown>) => void,
	) => Callback;
};
