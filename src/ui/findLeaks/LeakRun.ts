// What the widget shows of Find leaks.
import type { LeakRule } from "../../protocol/leaks";
import type { Side, Site } from "../../protocol/objects";

/** Something that went wrong or was not seen, and what to do about it. */
export interface Setback {
	readonly id: string;
	readonly title: string;
	readonly remedy: string;
}

/** What a side proved: that it ran rewritten scripts, that only some of its scripts were, or nothing. */
export type Proof = "traced" | "partly" | "untraced";

export interface UnparentedInstances {
	readonly name: string;
	/** How many more there are than before the players came. */
	readonly count: number;
	/** What pins them, in the engine's words. */
	readonly paths: ReadonlyArray<string>;
}

/** How one side's Luau heap changed while players came and went, by the engine's own profiler. */
export interface HeapGrowth {
	readonly source: string;
	/** Why the profiler said nothing. */
	readonly unavailable?: string;
	/** Left out when the two readings were not taken with as many players. */
	readonly bytesPerDeparture?: number;
	/** The memory categories that grew most. The engine names them after scripts. */
	readonly categories: ReadonlyArray<{ readonly name: string; readonly bytesPerDeparture: number }>;
	readonly unparented: ReadonlyArray<UnparentedInstances>;
}

/** What the test server did and saw. The leaks themselves come as in any playtest. */
export interface Coverage {
	readonly proofs: Readonly<Record<Side, Proof>>;
	readonly tracedScripts: number;
	readonly joins: number;
	readonly respawns: number;
	readonly departures: number;
	readonly gaps: ReadonlyArray<Setback>;
	/** The full names of the scripts that were not traced. */
	readonly unseenScripts: ReadonlyArray<string>;
	readonly heaps: ReadonlyArray<HeapGrowth>;
}

export interface PastLeak extends Site {
	readonly rule: LeakRule;
	readonly side: Side;
}

/** How a run differs from the one before. */
export interface RunChanges {
	readonly newKeys: ReadonlyArray<string>;
	readonly fixed: ReadonlyArray<PastLeak>;
	/** Not reported this time, but this run could not have seen them. */
	readonly unchecked: ReadonlyArray<PastLeak>;
}

export type RunStage =
	| { readonly status: "idle" }
	| { readonly status: "running"; readonly step: string; readonly progress: number; readonly hint?: Setback }
	/** Studio has refused to insert the starter, and the run waits a while for the user to allow it. */
	| { readonly status: "blocked"; readonly setback: Setback }
	/** The session is over, and the test is the user's until they finish it. */
	| { readonly status: "playing" }
	| { readonly status: "failed"; readonly setback: Setback }
	| { readonly status: "done"; readonly coverage: Coverage; readonly changes?: RunChanges };

export interface LeakRun {
	readonly stage: RunStage;
	/** The button was pressed, and the user is being told what it will do. */
	readonly isExplaining: boolean;
	readonly keepPlaying: boolean;
}

export function isUnderWay({ status }: RunStage): boolean {
	return status === "running" || status === "blocked" || status === "playing";
}
