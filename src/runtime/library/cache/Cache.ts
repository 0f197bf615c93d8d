import type { Listenable } from "../signal/Listenable";
import { SharedByName } from "../threads/SharedByName";
import { check, checkOptional, checkOptions, checkSelf, FUNCTION, KEY, SECONDS, TABLE } from "../util/check";
import { raise } from "../util/errors";
import { addMethods, type Packed, repack, variadic } from "../util/varargs";
import { CacheCore } from "./CacheCore";
import { type CacheEventArguments, type CacheEventName, EVENT_NAME } from "./CacheEvents";
import { CACHE_RULES, type CacheOptions, type Loader, SIZE_LIMIT } from "./CacheOptions";
import { createView, type View } from "./createView";
import type { RemovalCallback } from "./Entries";
import { assignField } from "./kacheHabits";
import { bindLoader, promiseOf, refuseWithoutLoader } from "./loaders";
import { type CacheCounts, countsOf, type EntryIterator, iterate, rank, type Ranked, type Ranking } from "./queries";
import type { Writer } from "./UseOrder";

export type CacheStatus = "empty" | "loading" | "loaded";

interface Getter<K, V> {
	(this: Cache<K, V>, key: K): V | undefined;
	<Fallback>(this: Cache<K, V>, key: K, fallback: Fallback): V | Fallback;
}

const sharedCaches = new SharedByName<Cache<unknown, unknown>>();

function checkCacheOptions<K, V>(call: string, options: CacheOptions<K, V> | undefined): CacheOptions<K, V> {
	const checked = checkOptions(call, options, CACHE_RULES);
	if (checked.reloadOnExpiry && !checked.loader) raise(`${call}: reloadOnExpiry needs the loader option`);
	return checked;
}

/** Keys and values with expiry, a size limit and shared loading. Any value but nil or NaN is a key; `false` is a value. */
export class Cache<K = string, V = unknown> {
	/** The cache that every script on this side knows by `name`. The first call makes it, and only its options count. */
	public static readonly shared = <K = string, V = unknown>(
		name: string,
		options?: Omit<CacheOptions<K, V>, "name">,
	): Cache<K, V> => {
		const checked = checkCacheOptions("Cache.shared", options);
		const create = (): Cache<unknown, unknown> => new Cache({ ...checked, name }) as Cache<unknown, unknown>;
		return sharedCaches.get("Cache.shared", name, create) as Cache<K, V>;
	};

	/** The key's value, or `fallback`. A hit makes the entry the most recently used, and restarts its idle time. */
	declare public Get: Getter<K, V>;

	private readonly core!: CacheCore<K, V>;

	public constructor(options?: CacheOptions<K, V>) {
		const checked = checkCacheOptions("Cache.new", options);
		// A subclass may have a Set of its own, which the core's must not hide.
		const writeSlowly = getmetatable(this) === Cache ? (rawget(Cache, "Set") as Writer<K, V>) : undefined;
		rawset(this, "core", new CacheCore(this, checked, writeSlowly));
	}

	/**
	 * Stores a value for `ttl` seconds (default the cache's; `math.huge` is for ever). Nil deletes the key. `onRemove` is
	 * called once, when this value leaves the cache for any reason. Setting the same value again only renews it.
	 */
	public Set(key: K, value: V | undefined, ttl?: number, onRemove?: RemovalCallback<K, V>): void {
		const core = writable("Cache:Set", this);
		if (key === undefined || key !== key) check("Cache:Set", "key", key, KEY);
		if (ttl !== undefined) check("Cache:Set", "ttl", ttl, SECONDS);
		if (onRemove !== undefined) check("Cache:Set", "onRemove", onRemove, FUNCTION);
		if (value === undefined) core.delete(key);
		else core.write(key, value, ttl ?? core.ttl, onRemove);
	}

	/** Sets each key of a table to its value. */
	public SetMany(values: ReadonlyMap<K, V> | Readonly<Partial<Record<K & string, V>>>, ttl?: number): void {
		const core = writable("Cache:SetMany", this);
		check("Cache:SetMany", "values", values, TABLE);
		checkOptional("Cache:SetMany", "ttl", ttl, SECONDS);
		// A listener may change the table or destroy the cache.
		const copy = new Map<K, V>();
		for (const [key, value] of values as ReadonlyMap<K, V>) copy.set(key, value);
		for (const [key, value] of copy) {
			if (!core.isDestroyed) core.write(key, value, ttl ?? core.ttl);
		}
	}

	/** This is no use of the entry: it counts nothing and keeps nothing alive. */
	public Has(key: K): boolean {
		return keyed("Cache:Has", this, key).store.peek(key) !== undefined;
	}

	/** Seconds until the entry expires: `math.huge` if it never does, and 0 if there is none. */
	public TimeLeft(key: K): number {
		return keyed("Cache:TimeLeft", this, key).store.timeLeft(key);
	}

	/** Says whether there was an entry to delete. */
	public Delete(key: K): boolean {
		return keyed("Cache:Delete", this, key).delete(key);
	}

	/** How many entries have not expired. */
	public Count(): number {
		return coreOf("Cache:Count", this).store.entries.liveCount();
	}

	/**
	 * The key's value, yielding to load and store it if there is none. Concurrent callers share one load, and all get its
	 * error if it fails. Failures and nil are not stored, nor is a load overtaken by Set, Delete or Clear. A
	 * Promise is stored until it is rejected.
	 */
	declare public GetOrLoad: <Loaded extends V | undefined = V, Extra extends Array<unknown> = []>(
		this: Cache<K, V>,
		key: K,
		loader?: (key: K, ...extra: Extra) => Loaded,
		ttl?: number,
		...extra: Extra
	) => V | Loaded;

	/** GetOrLoad as a promise. Cancelling it does not stop the load, which others may share. */
	public GetOrLoadPromise<Loaded extends V | undefined = V, Extra extends Array<unknown> = []>(
		key: K,
		loader?: (key: K, ...extra: Extra) => Loaded,
		ttl?: number,
		...extra: Extra
	): Promise<V | Loaded> {
		const call = "Cache:GetOrLoadPromise";
		const chosen = chooseLoader(call, this, key, loader, ttl);
		const core = this.core;
		const cached = core.read(this, key, undefined);
		if (cached !== undefined) return Promise.resolve(cached) as Promise<V>;
		const load = core.load(key, bindLoader<V>(chosen, key, repack(extra)), ttl ?? core.ttl, true);
		return promiseOf(() => core.loads.wait(call, load) as Loaded);
	}

	/** Starts loading a key that is neither stored nor loading, and does not wait. A failure is a warning in Output. */
	public Load<Extra extends Array<unknown> = []>(
		key: K,
		loader?: Loader<K, V, Extra>,
		ttl?: number,
		...extra: Extra
	): void {
		const chosen = chooseLoader("Cache:Load", this, key, loader, ttl);
		if (!this.Has(key)) this.core.load(key, bindLoader<V>(chosen, key, repack(extra)), ttl ?? this.core.ttl, false);
	}

	public Status(key: K): CacheStatus {
		const core = keyed("Cache:Status", this, key);
		if (core.store.peek(key) !== undefined) return "loaded";
		return core.loads.find(key) ? "loading" : "empty";
	}

	/** The entries in no order. Luau can also write `for key, value in cache do`. The loop may yield and may write. */
	public Entries(): EntryIterator<K, V> {
		return iterate(coreOf("Cache:Entries", this).store);
	}

	/** The `count` highest entries, highest first: by value, by a field, or by a function. A nil score leaves one out. */
	public Top(count: number, by?: Ranking<K, V>): Array<Ranked<K, V>> {
		return rank("Cache:Top", iterate(coreOf("Cache:Top", this).store), count, by, 1);
	}

	/** Like Top, lowest first. */
	public Bottom(count: number, by?: Ranking<K, V>): Array<Ranked<K, V>> {
		return rank("Cache:Bottom", iterate(coreOf("Cache:Bottom", this).store), count, by, -1);
	}

	/** The cache as a dictionary, where `view.Get` is the entry named "Get". It can be iterated, and `#view` is Count. */
	public View(): View<K, V> {
		checkSelf("Cache:View", this, Cache);
		return createView<K, V>(this);
	}

	/** A signal to Connect to or Wait on. Listeners run once the change has been made. */
	public GetEvent<Name extends CacheEventName>(name: Name): Listenable<CacheEventArguments<K, V>[Name]> {
		const core = writable("Cache:GetEvent", this);
		check("Cache:GetEvent", "name", name, EVENT_NAME);
		return core.getEvents().get(name);
	}

	/** Counts since the cache was made. */
	public Stats(): CacheCounts {
		const { store, misses } = coreOf("Cache:Stats", this);
		return countsOf(store, store.hits(), misses);
	}

	/** Drops every expired entry now, and gives their number. */
	public Clean(): number {
		return coreOf("Cache:Clean", this).store.sweep();
	}

	/** Drops everything, and gives the number of entries that had not expired. */
	public Clear(): number {
		return coreOf("Cache:Clear", this).clear();
	}

	/** Sets the size limit (`math.huge` is none), and gives the number of entries evicted to meet it. */
	public Resize(maxSize: number): number {
		const core = coreOf("Cache:Resize", this);
		check("Cache:Resize", "maxSize", maxSize, SIZE_LIMIT);
		return core.store.resize(maxSize);
	}

	/** Drops everything and disconnects the events. The cache then reads as empty, and storing or loading is an error. */
	public Destroy(): void {
		const core = coreOf("Cache:Destroy", this);
		sharedCaches.forget(this as Cache<unknown, unknown>);
		core.destroy();
	}
}

function getOrLoad(
	cache: Cache,
	key: string,
	loader: Callback | undefined,
	ttl: number | undefined,
	extra: Packed,
): unknown {
	const call = "Cache:GetOrLoad";
	const chosen = chooseLoader(call, cache, key, loader, ttl);
	const core = cache["core"];
	const cached = core.read(cache, key, undefined);
	if (cached !== undefined) return cached;
	return core.loads.wait(call, core.load(key, bindLoader(chosen, key, extra), ttl ?? core.ttl, true));
}

// A rest parameter would make a table at every call, even for a hit.
addMethods(Cache, {
	GetOrLoad: variadic(4, getOrLoad),
	__newindex: assignField,
	__iter: (cache: Cache) => cache.Entries(),
});

export function coreOf<K, V>(call: string, cache: Cache<K, V>): CacheCore<K, V> {
	if (!typeIs(cache, "table") || getmetatable(cache) !== Cache) checkSelf(call, cache, Cache);
	return cache["core"];
}

function keyed<K, V>(call: string, cache: Cache<K, V>, key: unknown): CacheCore<K, V> {
	const core = coreOf(call, cache);
	if (key === undefined || key !== key) check(call, "key", key, KEY);
	return core;
}

function writable<K, V>(call: string, cache: Cache<K, V>): CacheCore<K, V> {
	const core = coreOf(call, cache);
	if (core.isDestroyed) raise(`${call}: this cache has been destroyed`);
	return core;
}

function chooseLoader<K, V, Extra extends Array<unknown>>(
	call: string,
	cache: Cache<K, V>,
	key: K,
	loader: Loader<K, V, Extra> | undefined,
	ttl: number | undefined,
): Loader<K, V, Extra> {
	const core = writable(call, cache);
	if (key === undefined || key !== key) check(call, "key", key, KEY);
	if (!typeIs(loader, "function")) checkOptional(call, "loader", loader, FUNCTION);
	if (ttl !== undefined) check(call, "ttl", ttl, SECONDS);
	const chosen = loader ?? (core.options.loader as Loader<K, V, Extra> | undefined);
	return chosen ?? refuseWithoutLoader(call);
}
