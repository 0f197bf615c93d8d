// How a cache looks to the inspector.
import type { Fact } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import type { CacheCore } from "./CacheCore";
import { finite, storeEntries, storeStats } from "./storeInspection";

type AnyCache = CacheCore<unknown, unknown>;

export const CACHE_INSPECTABLE: Inspectable<AnyCache> = {
	typeName: "Cache",
	stats: ({ store, ttl, misses, loads }) => ({
		...storeStats(store),
		ttl: finite(ttl),
		hits: store.hits(),
		misses,
		loading: loads.size,
		stuckLoads: loads.stuckCount(),
	}),
	facts: ({ options }) => {
		const facts = new Array<Fact>();
		if (options.autoClean === false) facts.push({ label: "Background expiry", value: "off" });
		if (options.reloadOnExpiry) facts.push({ label: "On expiry", value: "reloads" });
		if (options.removeOnLeave) facts.push({ label: "When a player leaves", value: "removes their keys" });
		return facts;
	},
	entries: { ...storeEntries<AnyCache>(), remove: (cache, key) => cache.delete(key) },
	clean: ({ store }) => `Dropped ${counted(store.sweep(), "expired entry", "expired entries")}`,
	clear: (cache) => `Dropped ${counted(cache.clear(), "entry", "entries")}`,
	resize: ({ store }, size) =>
		`Set the limit to ${size} and evicted ${counted(store.resize(size), "entry", "entries")}`,
};
