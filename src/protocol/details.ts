// One page of what is inside an object. Only the object on screen is ever asked for one.
import type { Site } from "./objects";

export type SortOrder = "key" | "ttl" | "age";

export interface DetailQuery {
	readonly objectId: number;
	/** Plain text, matched without case. */
	readonly search: string;
	readonly sort: SortOrder;
	readonly descending: boolean;
	/** The rows wanted, counted from 0. */
	readonly offset: number;
	readonly limit: number;
	/** The entry whose value is shown expanded. */
	readonly expandedRow?: number;
}

export interface EntryRow {
	readonly rowId: number;
	readonly key: string;
	/** One short line. */
	readonly value: string;
	readonly age?: number;
	readonly expiresIn?: number;
	/** The whole lifetime, of which `expiresIn` is left. */
	readonly ttl?: number;
}

/** A signal's listener, or an object that a pool has lent. */
export interface HolderRow {
	readonly rowId: number;
	/** The lent object, or the kind of listener. */
	readonly label: string;
	readonly site?: Site;
	readonly owner?: string;
	readonly age?: number;
	readonly leaked: boolean;
}

export interface Sweep {
	readonly age: number;
	readonly examined: number;
	readonly expired: number;
	readonly seconds: number;
}

/** How many entries expire in each of the coming equal spans of time. */
export interface Forecast {
	readonly spanSeconds: number;
	readonly counts: ReadonlyArray<number>;
}

export interface Detail {
	readonly objectId: number;
	/** Rows that match the search. */
	readonly total: number;
	readonly offset: number;
	/** From 0 to 1 while a search or sort is still being worked through. */
	readonly progress?: number;
	readonly entries: ReadonlyArray<EntryRow>;
	readonly holders: ReadonlyArray<HolderRow>;
	/** Listeners or loans per line, the largest first. */
	readonly sites: ReadonlyArray<{ readonly site: Site; readonly count: number }>;
	/** The expanded entry's value as indented lines. */
	readonly expanded?: ReadonlyArray<string>;
	/** Oldest first. */
	readonly sweeps: ReadonlyArray<Sweep>;
	readonly forecast?: Forecast;
}
