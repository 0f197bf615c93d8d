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
}
