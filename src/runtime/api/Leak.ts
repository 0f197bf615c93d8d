import type { LeakRule } from "../../protocol/leaks";

/** Everything that leaked from one line under one rule. */
export interface Leak {
	readonly rule: LeakRule;
	/** The script's dotted full name. */
	readonly script: string;
	readonly line: number;
	readonly count: number;
	readonly certainty: "certain" | "suspected";
	/** The first few owners, such as "Player Ada". Empty for a suspected leak. */
	readonly owners: ReadonlyArray<string>;
	/** The name of the cache, pool, signal or table that holds what leaked. */
	readonly container?: string;
	/** In a traced game, who holds it: "Ferry.passengers[3].who". */
	readonly path?: string;
	/** In a traced game, an estimate of the bytes that each departure leaves behind. */
	readonly bytes?: number;
	/** The line inside a helper that made it, where `line` is the call of that helper. */
	readonly inner?: { readonly script: string; readonly line: number };
}
