// Everything the widget shows. A part keeps its identity until it changes, so components can skip work by comparing.
import type { Detail, DetailQuery } from "../protocol/details";
import type { LeakGroup } from "../protocol/leaks";
import type { Concern, ObjectKind, ObjectSummary, Side, Site } from "../protocol/objects";
import type { MemorySample } from "../protocol/requests";
import type { LeakRun } from "./findLeaks/LeakRun";

export type Tab =
	"overview" | "caches" | "pools" | "signals" | "leaks" | "warnings" | "report" | "settings" | "diagnostics";

/** A value with the `os.clock` at which it arrived. Its ages and countdowns run on from there. */
export type Timed<T> = T & { readonly receivedAt: number };

/** A runtime that is, or was, being heard. */
export interface Source {
	readonly id: string;
	readonly side: Side;
	/** "Server", "Client (Ada)", "Server (Actor Pathfinder)". */
	readonly label: string;
	readonly player?: string;
	/** Oldest first. */
	readonly memory: ReadonlyArray<Timed<MemorySample>>;
}

export interface ObjectView {
	readonly key: string;
	readonly source: string;
	readonly summary: ObjectSummary;
	/** Entries, lent objects or listeners gained since the baseline. */
	readonly sinceBaseline?: number;
}

export interface LeakView {
	readonly key: string;
	readonly source: string;
	readonly side: Side;
	readonly group: Timed<LeakGroup>;
	/** Appeared since the user last left the Leaks tab. */
	readonly isNew: boolean;
	readonly ignored: boolean;
	readonly sinceBaseline?: number;
}

/** A link that is not working, and what to do about it. */
export interface Problem {
	readonly id: string;
	readonly title: string;
	readonly remedy: string;
}

export interface Session {
	readonly copy: "edit" | "server" | "client";
	/** "ended": the playtest is over and its last state is on show. */
	readonly phase: "editing" | "connecting" | "live" | "ended";
	readonly problems: ReadonlyArray<Problem>;
	/** A side that does not use the runtime while the other does, which is normal. */
	readonly note?: Problem;
}

export interface Installation {
	readonly status: "missing" | "current" | "outdated" | "newer";
	readonly installedRelease?: string;
	readonly pluginRelease: string;
	/** False during a playtest, whose changes Stop would discard. */
	readonly canChange: boolean;
	/** Why the last step failed. The widget offers Retry. */
	readonly failure?: Problem;
	/** A step is waiting for consent to discard these edits of the user's. */
	readonly wouldDiscard?: ReadonlyArray<string>;
}

export interface Totals {
	readonly caches: number;
	readonly entries: number;
	readonly pools: number;
	readonly lent: number;
	readonly signals: number;
	readonly listeners: number;
	/** Groups that are not ignored. */
	readonly leaks: number;
}

export interface Warning extends Site {
	readonly key: string;
	readonly rule: string;
	readonly message: string;
	/** The last playtest leaked at this line. */
	readonly confirmed: boolean;
	/** The other place involved, such as the cleanup that omits it. `openWarning` takes its key too. */
	readonly related?: Site & { readonly key: string; readonly note: string };
}

export interface Warnings {
	readonly enabled: boolean;
	readonly findings: ReadonlyArray<Warning>;
	/** True, but seldom worth a change. */
	readonly hints: ReadonlyArray<Warning>;
	readonly skipped: ReadonlyArray<{ readonly script: string; readonly reason: string }>;
	readonly scan?: { readonly done: number; readonly total: number };
	readonly rules: ReadonlyArray<{
		readonly id: string;
		readonly summary: string;
		readonly enabled: boolean;
		/** Why a rule that is off is worth turning on in this place. */
		readonly suggestion?: string;
	}>;
}

export interface Growth {
	readonly source: string;
	readonly label: string;
	readonly site?: Site;
	readonly perRespawn: number;
}

export interface HeldInstances {
	readonly source: string;
	readonly script: string;
	readonly count: number;
	readonly perRespawn: number;
	/** "12 Part, 3 Model". */
	readonly classes: string;
	readonly warnings: ReadonlyArray<Warning>;
}

export type Drill =
	| { readonly status: "idle" }
	| { readonly status: "running"; readonly step: string; readonly progress: number }
	| { readonly status: "failed"; readonly reason: string }
	| {
			readonly status: "done";
			readonly respawns: number;
			readonly grew: ReadonlyArray<Growth>;
			readonly held: ReadonlyArray<HeldInstances>;
			/** What the drill could not see: no runtime, no scene analysis. */
			readonly blindSpots: ReadonlyArray<string>;
	  };

export interface Check {
	readonly name: string;
	readonly status: "passed" | "failed" | "skipped" | "running";
	readonly finding: string;
	readonly remedy?: string;
}

/** What the user has chosen to look at. The plugin keeps it because it decides what is asked of the game. */
export interface View {
	readonly tab: Tab;
	/** "all", "server", "client", or "player:" and a name. */
	readonly filter: string;
	readonly search: string;
	/** The open object's key. */
	readonly selected?: string;
	/** The open leak's key. False closes it, since a change cannot carry nil. */
	readonly openLeak?: string | false;
	readonly query: Omit<DetailQuery, "objectId">;
	readonly showIgnored: boolean;
	readonly reportFormat: "markdown" | "json";
}

export interface WidgetState {
	readonly session: Session;
	readonly installation: Installation;
	readonly view: View;
	readonly sources: ReadonlyArray<Source>;
	/** The keys that pass the filter and search, in name order. A list changes only when its members do. */
	readonly objectKeys: Readonly<Record<ObjectKind, ReadonlyArray<string>>>;
	readonly totals: Totals;
	readonly totalsAtBaseline?: Totals;
	/** The first few objects with something wrong, worst first. */
	readonly attention: ReadonlyArray<{ readonly key: string; readonly concern: Concern }>;
	readonly detail?: Timed<Detail>;
	/** Filtered and searched, worst first. */
	readonly leaks: ReadonlyArray<LeakView>;
	readonly ignoredLeaks: number;
	/** The source around the open leak's line, numbered. */
	readonly excerpt?: { readonly script: string; readonly line: number; readonly text: string };
	readonly warnings: Warnings;
	readonly leakRun: LeakRun;
	readonly drill: Drill;
	readonly diagnostics: { readonly checks: ReadonlyArray<Check>; readonly report: string };
	/** The report's text while its tab is open. */
	readonly report?: string;
	/** The `os.clock` at which the display was paused or the playtest ended. Countdowns stop there. */
	readonly frozenAt?: number;
	readonly paused: boolean;
	readonly warnInOutput: boolean;
	/** What the last button did. */
	readonly notice?: { readonly id: number; readonly ok: boolean; readonly message: string };
}

export interface WidgetStore {
	readonly getState: () => WidgetState;
	/** Objects are looked up one by one so that a refresh costs what is on screen, not what the game holds. */
	readonly getObject: (key: string) => ObjectView | undefined;
	/** Calls back, at most once a frame, after the state or any object changed. Returns the way to stop. */
	readonly subscribe: (listener: () => void) => () => void;
}
