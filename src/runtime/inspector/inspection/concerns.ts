// What deserves the user's attention in an object's figures.
import type { CacheStats, Concern, PoolStats, Stats } from "../../../protocol/objects";
import { MAX_POOL_RESIZE } from "../../../protocol/requests";
import type { Trend } from "./Trend";

/** How long something must have gone on, and how lately it must have happened. */
const OBSERVED_SECONDS = 30;
const RECENT_SECONDS = 60;
const FEWEST_RISES = 8;
const FEWEST_LOOKUPS = 100;
/** A pool that starts empty misses its first few times by design. */
const FEWEST_MISSES = 5;
const FEWEST_SPARE_OBJECTS = 10;
const POOL_HEADROOM = 1.25;

export interface Assessment {
	readonly concerns: Array<Concern>;
	readonly suggestedSize?: number;
}

function onlyGrows({ rises, roseAt, fellAt }: Trend): boolean {
	const now = os.clock();
	return rises >= FEWEST_RISES && now - fellAt >= OBSERVED_SECONDS && now - roseAt <= RECENT_SECONDS;
}

function assessCache({ maxSize, ttl, tti, hits, misses, stuckLoads }: CacheStats, trend: Trend): Assessment {
	const concerns = new Array<Concern>();
	if ((maxSize ?? ttl ?? tti) === undefined && onlyGrows(trend)) concerns.push("only-grows");
	if ((stuckLoads ?? 0) > 0) concerns.push("stuck-load");
	if (hits !== undefined && misses !== undefined && hits + misses >= FEWEST_LOOKUPS && hits < misses) {
		concerns.push("poor-hit-rate");
	}
	return { concerns };
}

function assessPool({ idle, inUse, peak, fixed }: PoolStats, trend: Trend, age: number): Assessment {
	if (inUse === undefined || peak === undefined) return { concerns: [] };
	const total = idle + inUse;
	const needed = math.ceil(peak * POOL_HEADROOM);
	const suggestedSize = math.clamp(needed - inUse, 0, MAX_POOL_RESIZE);
	const ranOut = os.clock() - trend.missedAt <= RECENT_SECONDS && (fixed === true || trend.misses >= FEWEST_MISSES);
	if (ranOut && total < needed) return { concerns: ["exhausted"], suggestedSize };
	// A pool that has never been used says nothing about the size it needs.
	const isOversized = age >= OBSERVED_SECONDS && peak > 0 && total >= peak * 2 + FEWEST_SPARE_OBJECTS;
	return isOversized ? { concerns: ["oversized"], suggestedSize } : { concerns: [] };
}

/** `age` is the object's, in seconds. */
export function assess(stats: Stats, trend: Trend, age: number): Assessment {
	if (stats.kind === "cache") return assessCache(stats, trend);
	if (stats.kind === "pool") return assessPool(stats, trend, age);
	const concerns = new Array<Concern>();
	if (onlyGrows(trend)) concerns.push("only-grows");
	if ((stats.errors ?? 0) > 0) concerns.push("listener-errors");
	return { concerns };
}
