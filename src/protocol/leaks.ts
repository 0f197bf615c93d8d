import type { Site } from "./objects";

export type LeakRule = "leaked-connection" | "player-table" | "endless-loop" | "unreturned-object";

/** How long something may outlive its owner. The engine destroys a departed Player as late as five seconds after. */
export const LEAK_GRACE_SECONDS = 10;

/** Everything that leaked from one line under one rule. */
export interface LeakGroup extends Site {
	/** Unique within its runtime, and the same for as long as the group lasts. */
	readonly id: number;
	readonly rule: LeakRule;
	readonly count: number;
	readonly certainty: "certain" | "suspected";
	/** The first few owners, such as "Player Ada" or "Ada's character". Empty for a suspected leak. */
	readonly owners: ReadonlyArray<string>;
	/** The cache, pool or signal that holds what leaked. */
	readonly container?: string;
	/** Seconds since the group was first reported. */
	readonly age: number;
}
