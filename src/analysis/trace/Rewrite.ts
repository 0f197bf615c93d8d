import type { Range } from "../syntax/tokens";
import type { Chunk } from "../syntax/tree";
import type { Handovers } from "./Handovers";
import type { Insertions } from "./Insertions";
import type { Removals } from "./Removals";
import type { Variables } from "./Variables";

/** What each step of tracing one script works with. docs/internals/tracing.md lists the hooks. */
export interface Rewrite {
	readonly chunk: Chunk;
	readonly variables: Variables;
	readonly removals: Removals;
	readonly handovers: Handovers;
	readonly insertions: Insertions;
	readonly lineOf: (offset: number) => number;
	/** The variable that holds the runtime's hooks. */
	readonly hooks: string;
	/** Cheap enough to call for every node. */
	readonly pause: () => void;
	/** How many slots have been given out. */
	slots: number;
}

/** The order of statements added before the same one: each uses what the earlier ones declare. */
export const enum Rank {
	Hooks,
	Probe,
	Owner,
	Report,
}

/** A hook's number in its script. It and the next one are where the hook keeps a value or is switched off. */
export function takeSlot(rewrite: Rewrite): number {
	rewrite.slots += 2;
	return rewrite.slots - 1;
}

/** A hook that the runtime can switch off when it runs too often, and that then costs one table read. */
export function gated({ hooks }: Rewrite, slot: number, hook: string, values: string): string {
	return `if not ${hooks}[${slot}] then ${hooks}.${hook}(${slot}, ${values}) end`;
}

/** Keeps an expression's value for a hook that runs after it, so that no expression of the script runs twice. */
export function save({ insertions, hooks }: Rewrite, slot: number, expression: Range, isBare?: true): void {
	const [open, close] = isBare ? ["(", ")"] : ["", ""];
	insertions.wrap(expression, `${open}${hooks}.save(${slot}, `, `)${close}`);
}
