import { type Loader, SIZE_LIMIT } from "../cache/CacheOptions";
import { type EntryIterator, walkKeys } from "../cache/queries";
import type { Listenable } from "../signal/Listenable";
import { addMethods } from "../util/addMethods";
import { check, checkOptional, checkSelf, refuse } from "../util/check";
import { checkOptions } from "../util/checkOptions";
import { checkSerial } from "../util/phase";
import { raise } from "../util/raise";
import { FUNCTION, SECONDS } from "../util/rules";
import { SharedByName } from "../util/SharedByName";
import { BACKENDS } from "./backends";
import type { Transform } from "./Change";
import { CROSS_SERVER_RULES, type CrossServerKey, type CrossServerOptions, ttlRule } from "./CrossServerOptions";
import { Replica } from "./Replica";
import { copyValue, storableKey, whyNotStorable } from "./storable";
import { liveValue } from "./StoredRecord";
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
	if (!game.GetService("RunService").IsServer()) raise(`${call}: only a server can reach the stores`);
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
	public readonly Failed: Listenable<[action: "read" | "write", key: string, reason: string]>;

	private readonly replica: Replica;
	private readonly loader: Loader<CrossServerKey, V> | undefined;

	public constructor(options: CrossServerOptions<V>) {
		const call = "CrossServerCache.new";
		checkCacheOptions(call, options);
		if (named.find(options.name)) {
			raise(`${call}: this server already has one named "${options.name}"; get it with CrossServerCache.shared`);
		}
		this.replica = new Replica(options);
		this.loader = options.loader;
		this.Failed = this.replica.failed.ListenOnly();
		named.get(call, options.name, () => this as CrossServerCache);
	}

	/** The key's value, or `fallback`. Yields if the local copy has no fresh answer. Never throws for the store's sake. */
	public Get(key: CrossServerKey): V | undefined;
	public Get<Fallback>(key: CrossServerKey, fallback: Fallback): V | Fallback;
	public Get(key: CrossServerKey, fallback?: unknown): unknown {
		const storeKey = keyOf("CrossServerCache:Get", this, key);
		const { value } = this.replica.read("CrossServerCache:Get", storeKey);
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

	/** Changes the local copy now and the store soon, without yielding. Nil deletes the key. */
	public Set(key: CrossServerKey, value: V | undefined, ttl?: number): Write<V> {
		const storeKey = writableKeyOf("CrossServerCache:Set", this, key, ttl);
		this.checkValue("CrossServerCache:Set", value);
		return this.replica.set(storeKey, value, ttl) as Write<V>;
	}

	public Delete(key: CrossServerKey): Write<undefined> {
		const storeKey = writableKeyOf("CrossServerCache:Delete", this, key, undefined);
		return this.replica.set(storeKey, undefined, undefined) as Write<undefined>;
	}

	/**
	 * Replaces the stored value with `transform` of it, atomically and at most once, without yielding. The transform may
	 * run several times, must not yield, and cancels by returning nil. The TTL starts again.
	 */
	public Update(key: CrossServerKey, transform: Transform<V>, ttl?: number): Write<V> {
		const storeKey = writableKeyOf("CrossServerCache:Update", this, key, ttl);
		check("CrossServerCache:Update", "transform", transform, FUNCTION);
		return this.replica.update(storeKey, transform as Transform, ttl) as Write<V>;
	}

	/**
	 * The key's value, yielding to load and Set it if no server has. This server's concurrent callers share one load,
	 * which gives way to any write called after it began.
	 */
	public GetOrLoad<Key extends CrossServerKey, Loaded extends V | undefined = V>(
		key: Key,
		loader?: (key: Key) => Loaded,
		ttl?: number,
	): V | Loaded {
		const call = "CrossServerCache:GetOrLoad";
		const storeKey = writableKeyOf(call, this, key, ttl);
		checkOptional(call, "loader", loader, FUNCTION);
		const chosen =
			loader ?? this.loader ?? raise(`${call}: there is no loader; pass one here, or as the loader option`);
		const work = (): unknown => {
			const loaded = chosen(key);
			this.checkValue(call, loaded);
			return loaded;
		};
		return this.replica.readOrLoad(call, storeKey, work, ttl) as Loaded;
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

	private checkValue(call: string, value: unknown): void {
		const problem = value === undefined ? undefined : whyNotStorable(value, this.replica.backend.maxValueBytes);
		if (problem !== undefined) raise(`${call}: ${problem}`);
	}
}

addMethods(CrossServerCache, { __iter: (cache: CrossServerCache) => cache.Entries() });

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

function writableKeyOf<V>(call: string, cache: CrossServerCache<V>, key: unknown, ttl: number | undefined): string {
	const { isDestroyed, backend } = replicaOf(call, cache);
	if (isDestroyed) raise(`${call}: this cache has been destroyed`);
	if (ttl !== undefined) check(call, "ttl", ttl, ttlRule(backend));
	return keyOf(call, cache, key);
}
