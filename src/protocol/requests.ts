// What the plugin asks of a runtime, and the answers. A runtime only ever answers, so it needs no list of viewers.
import type { Detail, DetailQuery } from "./details";
import type { LeakGroup, LeakRule } from "./leaks";
import type { ObjectSummary, Side, Site } from "./objects";

/** One loaded copy of the runtime. A DataModel has several when Actors require it. */
export interface RuntimeInfo {
	readonly runtimeId: string;
	readonly side: Side;
	readonly release: string;
	/** The local player's name, on a client. */
	readonly player?: string;
	readonly actor?: string;
}

export interface Poll {
	readonly type: "poll";
	/** The `revision` of the last update that this viewer applied; 0 asks for everything. */
	readonly since: number;
	/** A closed widget wants only leaks. Changing this starts again from 0. */
	readonly leaksOnly: boolean;
	/** Objects on screen. They are read afresh for each poll; the rest take turns. */
	readonly visible: ReadonlyArray<number>;
	readonly detail?: DetailQuery;
	/** Left out by the first release, which knows only four rules and no `stuck-load` concern. */
	readonly allRules?: boolean;
}

export interface MemorySample {
	readonly age: number;
	readonly kilobytes: number;
	/** Since the sample before. */
	readonly joins: number;
	readonly leaves: number;
}

/** What changed since the poll's revision. */
export interface Update {
	readonly type: "update";
	readonly revision: number;
	/** The viewer must drop what it knew before applying this. */
	readonly reset: boolean;
	/** More is waiting: poll again at once. */
	readonly more: boolean;
	readonly changed: ReadonlyArray<ObjectSummary>;
	readonly removed: ReadonlyArray<number>;
	/** The whole list, when any of it changed. */
	readonly leaks?: ReadonlyArray<LeakGroup>;
	/** New samples, oldest first. */
	readonly memory: ReadonlyArray<MemorySample>;
	/** Left out when none was asked for or the object is gone. */
	readonly detail?: Detail;
	/** True once a departed Player or character was seen to stay undestroyed. */
	readonly ownersUndestroyed: boolean;
}

/** The largest value Resize accepts. */
export const MAX_CACHE_RESIZE = 10_000_000;
export const MAX_POOL_RESIZE = 10_000;

export type Command =
	| { readonly type: "clean" | "clear"; readonly objectId: number }
	| { readonly type: "resize"; readonly objectId: number; readonly size: number }
	/** Deletes an entry, disconnects a listener or takes back a lent object. */
	| { readonly type: "removeRow"; readonly objectId: number; readonly rowId: number }
	| { readonly type: "cleanLeak" | "clearLeak"; readonly leakId: number };

export interface Outcome {
	readonly type: "outcome";
	readonly ok: boolean;
	/** A sentence for the user: "Dropped 3 expired entries from Ranks." */
	readonly message: string;
}

/** Asks what is alive per line, whether or not it has leaked. The leak drill compares two of these. */
export interface TakeCensus {
	readonly type: "takeCensus";
	/** As in a poll. */
	readonly allRules?: boolean;
}

export interface Census {
	readonly type: "census";
	readonly kilobytes: number;
	readonly sites: ReadonlyArray<Site & { readonly rule: LeakRule; readonly count: number }>;
	readonly objects: ReadonlyArray<{ readonly id: number; readonly name: string; readonly count: number }>;
}

export type Request = Poll | Command | TakeCensus;
export type Reply = Update | Outcome | Census;
