import type { CrossServerCache, CrossServerOptions, Write } from "../../src/runtime";
import { type Cloud, cloudOf } from "../support/cloud";
import { type EngineOptions, inUniverse, type Universe, type World } from "../support/studio";

export const STORES = ["memory", "data"] as const;
export type Store = (typeof STORES)[number];

/** A live server and its end of the cache. The shorthands run as one of its scripts. */
export interface Member<V> {
	readonly world: World;
	readonly cache: CrossServerCache<V>;
	readonly get: (key: string) => V | undefined;
	/** The value and its source, such as "1 local". */
	readonly lookUp: (key: string) => string;
	readonly set: (key: string, value: V | undefined, ttl?: number) => Write<V>;
	readonly update: (key: string, transform: (current: V | undefined) => V | undefined) => Write<V>;
	/** Waits for a write, and gives its status. */
	readonly settle: (write: Write<V>) => string;
}

export interface Cluster<V> {
	readonly universe: Universe;
	readonly cloud: Cloud;
	readonly start: (options?: EngineOptions, players?: number) => Member<V>;
	/** What the store holds under a key, read behind the cache's back. */
	readonly raw: (key: string) => unknown;
	readonly writeRaw: (key: string, value: unknown) => void;
}

function startMember<V>(world: World, options: CrossServerOptions<V>): Member<V> {
	const cache = world.run(() => new (world.runtime().CrossServerCache)<V>(options));
	return {
		world,
		cache,
		get: (key) => world.run(() => cache.Get(key)),
		lookUp: (key) =>
			world.run(() => {
				const [value, source] = cache.Lookup(key);
				return `${value} ${source}`;
			}),
		set: (key, value, ttl) => world.run(() => cache.Set(key, value, ttl)),
		update: (key, transform) => world.run(() => cache.Update(key, transform)),
		settle: (write) => {
			world.waitUntil(() => write.Status !== "pending", 400);
			return write.Status;
		},
	};
}

/** Runs `body` with servers that share the cache "Test". */
export function inCluster<V, T = void>(
	options: Omit<CrossServerOptions<V>, "name">,
	body: (cluster: Cluster<V>) => T,
	engine?: EngineOptions,
): T {
	const run = (universe: Universe) => {
		const observer = universe.startServer({ runtime: false });
		const hashMap = () => game.GetService("MemoryStoreService").GetHashMap("Cache_Test");
		const dataStore = () => game.GetService("DataStoreService").GetDataStore("Cache_Test");
		const readDataStore = (key: string) => {
			const uncached = new Instance("DataStoreGetOptions");
			uncached.UseCache = false;
			return dataStore().GetAsync(key, uncached)[0];
		};
		return body({
			universe,
			cloud: cloudOf(observer),
			start: (serverOptions, players = 0) => {
				const world = universe.startServer(serverOptions);
				for (const _ of $range(1, players)) world.join();
				return startMember(world, { ...options, name: "Test" });
			},
			raw: (key) => observer.run(() => (options.store === "data" ? readDataStore(key) : hashMap().GetAsync(key))),
			writeRaw: (key, value) =>
				observer.run(() => {
					if (options.store === "data") dataStore().SetAsync(key, value);
					else hashMap().SetAsync(key, value, 3600);
				}),
		});
	};
	return inUniverse(run, { isStudio: false, frameRate: 16, ...engine });
}

export const increment = (count: number | undefined) => (count ?? 0) + 1;
