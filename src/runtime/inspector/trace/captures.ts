// The variables that a function or a waiting thread holds.
import { knownScript } from "./Script";
import { tap } from "./tap";

export interface Capture {
	readonly name: string;
	/** A variable of the script's top level, which belongs to no one function. */
	readonly isTopLevel: boolean;
	readonly isReassigned: boolean;
}

/** `values` is counted from 1, and has holes. */
export interface Captures {
	readonly variables: ReadonlyArray<Capture>;
	readonly values: Readonly<Record<number, unknown>>;
	/** The full name of the script that they are written in. */
	readonly script: string;
}

/** While this is on, a traced function that is called returns what it captures and runs none of its own code. */
export const probe = { on: false };

const WEAK_VALUES = { __mode: "v" } as const;
const lists = new Map<string, ReadonlyArray<Capture>>();

function variablesIn(names: string): ReadonlyArray<Capture> {
	let list = lists.get(names);
	list ??= (names === "" ? [] : names.split(",")).map((marked) => {
		const [mark, name] = marked.match("^([~^]?)(.*)$");
		return { name: name as string, isTopLevel: mark === "^", isReassigned: mark !== "" };
	});
	lists.set(names, list);
	return list;
}

/** Values that a thread has told of. They are held weakly: the thread keeps them for as long as it needs them. */
export function snapshot(scriptName: string, names: string, values: Array<unknown>): Captures {
	return { variables: variablesIn(names), values: setmetatable(values, WEAK_VALUES), script: scriptName };
}

/** Nothing for a function that is not traced, or that captures only what its script's top level has offered. */
export function capturesOf(callback: Callback): Captures | undefined {
	const [source, line] = debug.info(callback, "sl");
	if (knownScript(source)?.answers.get(line) !== true) return undefined;
	const [names, values] = tap.ask(probe, callback);
	return typeIs(names, "string") ? { variables: variablesIn(names), values, script: source } : undefined;
}
