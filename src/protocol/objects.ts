// What a runtime says about the objects registered with it. Times are seconds, as ages or durations: each DataModel
// has its own clock. All text is valid UTF-8 of bounded length and all numbers are finite.

export type Side = "server" | "client";

/** A line of a script, which is named by its dotted full name. */
export interface Site {
	readonly script: string;
	readonly line: number;
}

/** A labelled figure that only some objects have, such as a cross-server cache's pending writes. */
export interface Fact {
	readonly label: string;
	readonly value: string;
}

export type Button = "clean" | "clear" | "resize";

/** Figures that a watched library does not keep are left out, never shown as zero. */
export interface CacheStats {
	readonly kind: "cache";
	readonly count: number;
	readonly maxSize?: number;
	readonly ttl?: number;
	readonly tti?: number;
	readonly hits?: number;
	readonly misses?: number;
	readonly evictions?: number;
	readonly expirations?: number;
	readonly loading?: number;
	/** Loads that have gone unanswered for a long time. */
	readonly stuckLoads?: number;
}

export interface PoolStats {
	readonly kind: "pool";
	readonly idle: number;
	readonly inUse?: number;
	/** The most that were in use at once. */
	readonly peak?: number;
	readonly gets?: number;
	/** Gets that found no idle object. */
	readonly misses?: number;
	readonly fixed?: boolean;
}

/** Signals, and what shares their tab: named events, debounces, limiters, thread pools, tasks and cleanup lists. */
export interface SignalStats {
	readonly kind: "signal";
	/** Listeners, or whatever `unit` says. */
	readonly count: number;
	/** What `count` counts, in the plural: "listeners", "keys", "threads". */
	readonly unit: string;
	readonly fires?: number;
	readonly errors?: number;
	readonly lastError?: string;
}

export type Stats = CacheStats | PoolStats | SignalStats;
export type ObjectKind = Stats["kind"];

/** An object's entries, lent objects or listeners. */
export function heldBy(stats: Stats): number {
	return stats.kind === "pool" ? (stats.inUse ?? 0) : stats.count;
}

export type Concern =
	"only-grows" | "poor-hit-rate" | "exhausted" | "oversized" | "listener-errors" | "degraded" | "stuck-load";

export interface ObjectSummary<S extends Stats = Stats> {
	/** Unique within its runtime, and never reused. */
	readonly id: number;
	readonly name: string;
	/** "Cache", "Cross-server cache", "Debounce", "GoodSignal", "Table"... */
	readonly typeName: string;
	readonly site?: Site;
	readonly stats: S;
	readonly buttons: ReadonlyArray<Button>;
	/** Left out when its contents can be listed and removed one by one. */
	readonly rows?: "none" | "readOnly";
	readonly facts: ReadonlyArray<Fact>;
	/** Something the user should know before trusting the figures or pressing a button. */
	readonly note?: string;
	readonly concerns: ReadonlyArray<Concern>;
	/** Recent entry, in-use or listener counts, oldest first. */
	readonly history: ReadonlyArray<number>;
	readonly firesPerSecond?: number;
	/** For a pool whose idle count does not suit its use: the value to give Resize. */
	readonly suggestedSize?: number;
}
