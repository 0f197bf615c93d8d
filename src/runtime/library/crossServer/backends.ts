// The two stores behind one interface. No service is touched until a request is about to be made.
import { RequestQueue } from "./RequestQueue";
import { RETENTION_SECONDS } from "./StoredRecord";

export type StoreKind = "memory" | "data";

export interface Backend {
	readonly label: string;
	readonly maxKeyBytes: number;
	/** The store's limit, less room for the rest of the record. */
	readonly maxValueBytes: number;
	readonly maxTtl: number;
	readonly defaultWriteInterval: number;
	readonly reads: RequestQueue;
	readonly writes: RequestQueue;
	readonly get: (storeName: string, key: string) => unknown;
	/** `ttl` is how long the value may need to live; the record is kept longer. */
	readonly update: (storeName: string, key: string, transform: (stored: unknown) => unknown, ttl: number) => void;
}

/** Keeps a cache clear of the game's own stores. Their names have 50 bytes. */
export const STORE_NAME_PREFIX = "Cache_";
export const MAX_NAME_BYTES = 50 - STORE_NAME_PREFIX.size();

const LONGEST_MEMORY_EXPIRY = 3_888_000;

function hashMap(name: string): MemoryStoreHashMap {
	return game.GetService("MemoryStoreService").GetHashMap(name);
}

function dataStore(name: string): DataStore {
	return game.GetService("DataStoreService").GetDataStore(name);
}

/** If the engine will not say, the request itself finds out what is wrong. */
function dataBudget(request: "StandardRead" | "StandardWrite"): number {
	const [succeeded, budget] = pcall(() =>
		game.GetService("DataStoreService").GetRequestBudgetForRequestType(Enum.DataStoreRequestType[request]),
	);
	return succeeded ? budget : math.huge;
}

// The allowances come to about half of what each player adds to the experience's quotas.
export const BACKENDS: Record<StoreKind, Backend> = {
	memory: {
		label: "MemoryStore",
		maxKeyBytes: 128,
		maxValueBytes: 25_000,
		maxTtl: LONGEST_MEMORY_EXPIRY - RETENTION_SECONDS,
		defaultWriteInterval: 3,
		reads: new RequestQueue({ perMinute: 20, perPlayerPerMinute: 30, burst: 200 }),
		writes: new RequestQueue({ perMinute: 15, perPlayerPerMinute: 15, burst: 100 }),
		get: (storeName, key) => hashMap(storeName).GetAsync(key),
		update: (storeName, key, transform, ttl) => {
			hashMap(storeName).UpdateAsync(key, transform, math.ceil(ttl) + RETENTION_SECONDS);
		},
	},
	data: {
		label: "DataStore",
		maxKeyBytes: 50,
		maxValueBytes: 3_900_000,
		maxTtl: math.huge,
		defaultWriteInterval: 6,
		reads: new RequestQueue({
			perMinute: 10,
			perPlayerPerMinute: 10,
			burst: 40,
			engineBudget: () => dataBudget("StandardRead"),
		}),
		writes: new RequestQueue({
			perMinute: 5,
			perPlayerPerMinute: 10,
			burst: 40,
			engineBudget: () => math.min(dataBudget("StandardRead"), dataBudget("StandardWrite")),
		}),
		get: (storeName, key) => {
			// The engine's own four-second copy would hide the very write that an invalidation announced.
			const options = new Instance("DataStoreGetOptions");
			options.UseCache = false;
			return dataStore(storeName).GetAsync(key, options)[0];
		},
		update: (storeName, key, transform) => {
			dataStore(storeName).UpdateAsync(key, transform as Callback);
		},
	},
};
