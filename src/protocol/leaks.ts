import type { Site } from "./objects";

export type LeakRule =
	"leaked-connection" | "player-table" | "endless-loop" | "unreturned-object" | "leaked-instance" | "growing-table";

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
	/** Who holds it, in the game's own names: "Ferry.passengers[3].who". Known only in a traced game, like the next two. */
	readonly path?: string;
	/** An estimate of the bytes that each departure leaves behind. Leaks are ranked by it. */
	readonly bytes?: number;
	/** The line inside a helper or library that made it, where the reported line is the call of that helper. */
	readonly inner?: Site;
	/** Seconds since the group was first reported. */
	readonly age: number;
}

const STAND_INS: Partial<Record<LeakRule, LeakRule>> = {
	"leaked-instance": "unreturned-object",
	"growing-table": "player-table",
};

/** The first release's plugin refuses a whole reply that names a rule it does not know, so it is told the nearest. */
export function firstReleaseRule(rule: LeakRule): LeakRule {
	return STAND_INS[rule] ?? rule;
}
