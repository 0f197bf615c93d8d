import type { CacheStatus } from "../cache/Cache";
import { type CacheEventArguments, type CacheEventName, EVENT_NAME } from "../cache/CacheEvents";
import { SIZE_LIMIT } from "../cache/CacheOptions";
import { assignField, checkNotAskedToStore } from "../cache/kacheHabits";
import { bindLoader, promiseOf, refuseWithoutLoader } from "../cache/loaders";
import {
	type CacheCounts,
	countsOf,
	type EntryIterator,
	rank,
	type Ranked,
	type Ranking,
	walkKeys,
} from "../cache/queries";
import type { Listenable } from "../signal/Listenable";
import { checkSerial } from "../threads/runtimeThreads";
import { SharedByName } from "../threads/SharedByName";
import { check, checkOptional, checkOptions, checkSelf, FUNCTION, refuse, SECONDS, TABLE } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { addMethods, repack } from "../util/varargs";
import { BACKENDS } from "./backends";
import { isInsideTransform, type Transform } from "./Change";
import { CROSS_SERVER_RULES, type CrossServerKey, type CrossServerOptions, ttlRule } from "./CrossServerOptions";
import { Replica } from "./Replica";
import { copyValue, storableKey, whyNotStorable } from "./storable";
import { liveValue, unixMilliseconds } from "./StoredRecord";
import type { HitSource } from "./StoreReader";
import type { Write } from "./Write";

export interface CrossServerHealth {
	/** The store is refusing or failing, so the cache is working on this server alone. */
	readonly isDegraded: boolean;
	readonly pendingWrites: number;
	/** How many reads were answered from each source. */
	readonly answers: Readonly<Record<HitSource, number>>;
	readonly errors: number;
	readonly lastError?: string;
}

const named = new SharedByName<CrossServerCache>();

function checkCacheOptions<V>(call: string, options: CrossServerOptions<V>): void {
	const { name, store = "memory", ttl } = checkOptions(call, options, CROSS_SERVER_RULES);
	check(call, "name", name, CROSS_SERVER_RULES.name);
	checkOptional(call, "ttl", ttl, ttlRule(BACKENDS[store]));
}

/** A cache that all of a game's servers share, with a local copy in front. Values are copied in and out. */
export class CrossServerCache<V = unknown> {
	/** The cache that every script on this server knows by `name`. The first call makes it, and only its options count. */
	public static readonly shared = <V = unknown>(
		name: string,
		options?: Omit<CrossServerOptions<V>, "name">,
	): CrossServerCache<V> => {
		const call = "CrossServerCache.shared";
		const all = { ...checkOptions(call, options, CROSS_SERVER_RULES), name };
		checkCacheOptions(call, all);
		return (named.find(name) as CrossServerCache<V> | undefined) ?? new CrossServerCache(all);
	};

	/** Fires for each write that is given up, and each read that falls back on the local copy. */
	declare public readonly Failed: Listenable<[action: "read" | "write", key: string, reason: string]>;

	declare private readonly replica: Replica;
	declare private readonly loader: Callback | undefined;

	public constructor(options: CrossServerOptions<V>) {
		const call = "CrossServerCache.new";
		checkCacheOptions(call, options);
		if (named.find(options.name)) {
			raise(`${call}: this server already has one named "${options.name}"; get it with CrossServerCache.shared`);
		}
		rawset(this, "replica", new Replica(options));
		rawset(this, "loader", options.loader);
		rawset(this, "Failed", this.replica.failed.ListenOnly());
		named.get(call, options.name, () => this as CrossServerCache);
	}

	/** The key's value, or `fallback`. Yields if the local copy has no fresh answer. Never throws for the store's sake. */
	public Get(key: CrossServerKey): V | undefined;
	public Get<Fallback>(key: CrossServerKey, fallback: Fallback): V | Fallback;
	public Get(key: CrossServerKey, fallback?: unknown, stray?: unknown): unknown {
		const storeKey = keyOf("CrossServerCache:Get", this, key);
		const { value } = this.replica.read("CrossServerCache:Get", storeKey);
		if (value === undefined) checkNotAskedToStore(this, stray);
		return value === undefined ? fallback : value;
	}

	/** Like Get, but also says where the answer came from, which tells a missing key from a store that is down. */
	public Lookup(key: CrossServerKey): LuaTuple<[value: V | undefined, source: HitSource]> {
		const storeKey = keyOf("CrossServerCache:Lookup", this, key);
		const { value, source } = this.replica.read("CrossServerCache:Lookup", storeKey);
		return $tuple(value as V | undefined, source);
	}

	/** Yields as Get does. */
	public Has(key: CrossServerKey): boolean {
		const storeKey = keyOf("CrossServerCache:Has", this, key);
		return this.replica.read("CrossServerCache:Has", storeKey).value !== undefined;
	}

	/** Seconds until the value expires on every server: `math.huge` if never, and 0 if there is none. Yields as Get does. */
	public TimeLeft(key: CrossServerKey): number {
		const storeKey = keyOf("CrossServerCache:TimeLeft", this, key);
		const { value, expiresAt = math.huge } = this.replica.read("CrossServerCache:TimeLeft", storeKey);
		return value === undefined ? 0 : math.max(expiresAt - unixMilliseconds(), 0) / 1000;
	}

	/** Changes the local copy now and the store soon, without yielding. Nil deletes the key. */
	public Set(key: CrossServerKey, value: V | undefined, ttl?: number): Write<V> {
		const storeKey = writableKeyOf("CrossServerCache:Set", this, key, ttl);
		this.checkValue("CrossServerCache:Set", value);
		return this.replica.set(storeKey, value, ttl) as Write<V>;
	}

	/** Sets each key of a table, or none if one cannot be stored. Gives each key's Write, as each is stored by itself. */
	public SetMany<Key extends CrossServerKey>(
		values: ReadonlyMap<Key, V> | Readonly<Partial<Record<Key, V>>>,
		ttl?: number,
	): Map<Key, Write<V>> {
		const call = "CrossServerCache:SetMany";
		const replica = writable(call, this, ttl);
		check(call, "values", values, TABLE);
		const given = values as ReadonlyMap<Key, V>;
		for (const [key, value] of given)
			this.checkValue(`${call}: key ${describeValue(keyOf(call, this, key))}`, value);
		const writes = new Map<Key, Write<V>>();
		for (const [key, value] of given) writes.set(key, replica.set(keyOf(call, this, key), value, ttl) as Write<V>);
		return writes;
	}

	public Delete(key: CrossServerKey): Write<undefined> {
		const storeKey = writableKeyOf("CrossServerCache:Delete", this, key, undefined);
		return this.replica.set(storeKey, undefined, undefined) as Write<undefined>;
	}

	/**
	 * Replaces the stored value with `transform` of it, atomically and at most once, without yielding. The transform may
	 * run several times, must not yield or write, and cancels by returning nil. The TTL starts again.
	 */
	public Update(key: CrossServerKey, transform: Transform<V>, ttl?: number): Write<V> {
		const storeKey = writableKeyOf("CrossServerCache:Update", this, key, ttl);
		check("CrossServerCache:Update", "transform", transform, FUNCTION);
		return this.replica.update(storeKey, transform as Transform, ttl) as Write<V>;
	}

	/**
	 * The key's value, yielding to load and store it if no server has. This server's concurrent callers share one load,
	 * which never replaces a value, nor a Delete called after it began.
	 */
	public GetOrLoad<Key extends CrossServerKey, Loaded extends V | undefined = V, Extra extends Array<unknown> = []>(
		key: Key,
		loader?: (key: Key, ...extra: Extra) => Loaded,
		ttl?: number,
		...extra: Extra
	): V | Loaded {
		const call = "CrossServerCache:GetOrLoad";
		const storeKey = writableKeyOf(call, this, key, ttl);
		const work = this.loadOf(call, key, loader, extra) ?? refuseWithoutLoader(call);
		return this.replica.readOrLoad(call, storeKey, work, ttl) as Loaded;
	}

	/** GetOrLoad as a promise. Cancelling it does not stop a load, which others may share. */
	public GetOrLoadPromise<
		Key extends CrossServerKey,
		Loaded extends V | undefined = V,
		Extra extends Array<unknown> = [],
	>(key: Key, loader?: (key: Key, ...extra: Extra) => Loaded, ttl?: number, ...extra: Extra): Promise<V | Loaded> {
		const call = "CrossServerCache:GetOrLoadPromise";
		const storeKey = writableKeyOf(call, this, key, ttl);
		const work = this.loadOf(call, key, loader, extra) ?? refuseWithoutLoader(call);
		return promiseOf(() => this.replica.readOrLoad(call, storeKey, work, ttl) as Loaded);
	}

	/** Starts what GetOrLoad does, and does not wait. With no loader it only reads. A failure is a warning in Output. */
	public Load<Key extends CrossServerKey, Extra extends Array<unknown> = []>(
		key: Key,
		loader?: (key: Key, ...extra: Extra) => V | undefined,
		ttl?: number,
		...extra: Extra
	): void {
		const call = "CrossServerCache:Load";
		const storeKey = writableKeyOf(call, this, key, ttl);
		this.replica.prefetch(call, storeKey, this.loadOf(call, key, loader, extra), ttl);
	}

	/** Whether the local copy has a value, however stale, or else is reading or loading one. It does not yield. */
	public Status(key: CrossServerKey): CacheStatus {
		const storeKey = keyOf("CrossServerCache:Status", this, key);
		const { copy, reader, loads } = this.replica;
		if (copy.store.peek(storeKey)) return "loaded";
		return reader.flights.find(storeKey) || loads.find(storeKey) ? "loading" : "empty";
	}

	/** Sends pending writes without the usual pause, and yields for them. Gives false if one is lost or still pending. */
	public Flush(timeout?: number): boolean {
		const { writer } = replicaOf("CrossServerCache:Flush", this);
		checkOptional("CrossServerCache:Flush", "timeout", timeout, SECONDS);
		return writer.flush(timeout ?? math.huge);
	}

	public Health(): CrossServerHealth {
		const replica = replicaOf("CrossServerCache:Health", this);
		const { writer, answers, errors, lastError } = replica;
		return {
			isDegraded: replica.isDegraded(),
			pendingWrites: writer.pending,
			answers: table.clone(answers),
			errors,
			lastError,
		};
	}

	/** As Cache's. A hit is a read that the local copy answered. */
	public Stats(): CacheCounts {
		const { copy, answers } = replicaOf("CrossServerCache:Stats", this);
		return countsOf(copy.store, answers.local, answers.store + answers.fallback);
	}

	/** Cache's events, for the local copy: "set" and "remove" also tell of other servers' writes to the keys it holds. */
	public GetEvent<Name extends CacheEventName>(name: Name): Listenable<CacheEventArguments<string, V>[Name]> {
		const { copy } = writable("CrossServerCache:GetEvent", this, undefined);
		check("CrossServerCache:GetEvent", "name", name, EVENT_NAME);
		return copy.getEvents().get(name) as unknown as Listenable<CacheEventArguments<string, V>[Name]>;
	}

	/** How many values the local copy holds. */
	public Count(): number {
		return replicaOf("CrossServerCache:Count", this).copy.store.entries.liveCount();
	}

	/** The local copy's entries, however stale. Luau can also write `for key, value in cache do`. */
	public Entries(): EntryIterator<string, V> {
		const { store } = replicaOf("CrossServerCache:Entries", this).copy;
		return walkKeys(store.entries.slots, (key) => {
			const state = store.peek(key);
			return state && (copyValue(liveValue(state.shown)) as V);
		});
	}

	/** As Cache's, over the local copy only. */
	public Top(count: number, by?: Ranking<string, V>): Array<Ranked<string, V>> {
		checkSelf("CrossServerCache:Top", this, CrossServerCache);
		return rank("CrossServerCache:Top", this.Entries(), count, by, 1);
	}

	/** Like Top, lowest first. */
	public Bottom(count: number, by?: Ranking<string, V>): Array<Ranked<string, V>> {
		checkSelf("CrossServerCache:Bottom", this, CrossServerCache);
		return rank("CrossServerCache:Bottom", this.Entries(), count, by, -1);
	}

	/** Drops expired values from the local copy, and gives their number. */
	public Clean(): number {
		return replicaOf("CrossServerCache:Clean", this).copy.store.sweep();
	}

	/** Empties the local copy, and gives how many values it held. The store and pending writes are untouched. */
	public Clear(): number {
		return replicaOf("CrossServerCache:Clear", this).copy.clear();
	}

	/** Sets the local copy's size limit, and gives the number of values evicted. */
	public Resize(maxSize: number): number {
		const replica = replicaOf("CrossServerCache:Resize", this);
		check("CrossServerCache:Resize", "maxSize", maxSize, SIZE_LIMIT);
		return replica.isDestroyed ? 0 : replica.copy.resize(maxSize);
	}

	/** Lets go of the cache on this server. Pending writes are still stored; it then reads as empty and refuses writes. */
	public Destroy(): void {
		replicaOf("CrossServerCache:Destroy", this).destroy();
		named.forget(this as CrossServerCache);
	}

	/** Nil if there is no loader. */
	private loadOf(
		call: string,
		key: CrossServerKey,
		loader: Callback | undefined,
		extra: Array<unknown>,
	): (() => unknown) | undefined {
		checkOptional(call, "loader", loader, FUNCTION);
		const chosen = loader ?? this.loader;
		if (!chosen) return undefined;
		return () => {
			const loaded = bindLoader(chosen, key, repack(extra))();
			this.checkValue(call, loaded);
			return loaded;
		};
	}

	private checkValue(call: string, value: unknown): void {
		const problem = value === undefined ? undefined : whyNotStorable(value, this.replica.backend.maxValueBytes);
		if (problem !== undefined) raise(`${call}: ${problem}`);
	}
}

addMethods(CrossServerCache, { __newindex: assignField, __iter: (cache: CrossServerCache) => cache.Entries() });

function replicaOf<V>(call: string, cache: CrossServerCache<V>): Replica {
	checkSelf(call, cache, CrossServerCache);
	return cache["replica"];
}

function keyOf<V>(call: string, cache: CrossServerCache<V>, key: unknown): string {
	const { maxKeyBytes } = replicaOf(call, cache).backend;
	checkSerial(call);
	return (
		storableKey(key, maxKeyBytes) ??
		refuse(call, "key", `a whole number or 1 to ${maxKeyBytes} bytes of UTF-8`, key)
	);
}

function writable<V>(call: string, cache: CrossServerCache<V>, ttl: number | undefined): Replica {
	const replica = replicaOf(call, cache);
	if (replica.isDestroyed) raise(`${call}: this cache has been destroyed`);
	if (isInsideTransform()) raise(`${call}: a transform may run several times, so it must only compute its result`);
	if (ttl !== undefined) check(call, "ttl", ttl, ttlRule(replica.backend));
	return replica;
}

function writableKeyOf<V>(call: string, cache: CrossServerCache<V>, key: unknown, ttl: number | undefined): string {
	writable(call, cache, ttl);
	return keyOf(call, cache, key);
}
