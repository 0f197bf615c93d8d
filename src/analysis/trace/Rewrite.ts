import type { Chunk, FunctionNode } from "../syntax/tree";
import type { Insertions } from "./Insertions";

/** What each step of tracing one script works with. */
export interface Rewrite {
	readonly chunk: Chunk;
	readonly insertions: Insertions;
	readonly lineOf: (offset: number) => number;
	/** The local that holds the runtime's hooks, and the one in which an arrival handler keeps its owner. */
	readonly hooks: string;
	readonly owner: string;
	/** The functions that run for an arriving player or character, each with the parameter that names it. */
	readonly arrivalHandlers: ReadonlyMap<FunctionNode, string>;
}

/** The order of statements added before the same one: each uses what the earlier ones declare. */
export const enum Rank {
	Hooks,
	Owner,
	Report,
}
