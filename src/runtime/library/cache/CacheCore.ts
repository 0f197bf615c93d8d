import { inspector, type Registration } from "../studioLink";
import { check, KEY } from "../util/check";
import { CacheEvents, EVENT_OF_REMOVAL } from "./CacheEvents";
import { CACHE_INSPECTABLE } from "./cacheInspection";
import type { CacheOptions, Loader } from "./CacheOptions";
import type { RemovalCallback, RemovalReason } from "./Entries";
import { type Flight, Flights } from "./Flights";
import { warnOfFailedLoad } from "./loaders";
import { removeOnLeave } from "./removeOnLeave";
import { Store } from "./Store";
import type { Reader } from "./UseOrder";

/** Joins a cache's store, loads and events. `Cache` checks the arguments before they get here. */
export class CacheCore<K, V> {
	public readonly options: CacheOptions<K, V>;
	public readonly store: Store<K, V>;
	public readonly loads = new Flights<K, V | undefined>();
	public readonly ttl: number;
	public misses = 0;
	public isDestroyed = false;
	/** Counts a hit or a miss. */
	public read!: Reader<K, V>;
	private events: CacheEvents<K, V> | false = false;
	private readonly registration: Registration | false;

	public constructor(options: CacheOptions<K, V>, onNewReader: (read: Reader<K, V>) => void) {
		this.options = table.clone(options);
		this.ttl = options.ttl ?? math.huge;
		this.store = new Store<K, V>({
			tti: options.tti,
			maxSize: options.maxSize,
			autoClean: options.autoClean,
			onRemoved: (key, value, reason, spentTtl) => this.onRemoved(key, value, reason, spentTtl),
			onMiss: (key, fallback) => this.onMiss(key, fallback),
			onNewReader: (read) => {
				this.read = this.options.debug ? this.withLog(read) : read;
				onNewReader(this.read);
			},
		});
		this.registration =
			inspector?.register(this as CacheCore<unknown, unknown>, CACHE_INSPECTABLE, options.name) ?? false;
		if (options.debug) this.getEvents();
		if (options.removeOnLeave) removeOnLeave(this);
	}

	public getEvents(): CacheEvents<K, V> {
		return (this.events ||= new CacheEvents(this.name(), this.options.debug === true));
	}

	public write(key: K, value: V, ttl: number, onRemove?: RemovalCallback<K, V>): void {
		const { registration, store } = this;
		if (ttl === math.huge && store.tti === math.huge) {
			// Only the write that makes an entry lasting is blamed for it, so updates cost the inspector nothing.
			const { slots, deadlines } = store.entries;
			const slot = slots.get(key);
			const isLasting = slot !== undefined && deadlines.get(slot) === math.huge;
			if (!isLasting && registration && inspector!.ownerKeys.has(key))
				inspector!.noteKeyAt(inspector!.callSite(), registration, key);
		}
		if (this.loads.size > 0) this.loads.overtake(key);
		store.put(key, value, ttl, onRemove);
		if (this.events) this.events.emit("set", key, value);
	}

	public delete(key: K): boolean {
		this.loads.overtake(key);
		return this.store.delete(key);
	}

	public clear(): number {
		this.loads.overtakeAll();
		const count = this.store.clear();
		if (this.events) this.events.emit("clear");
		return count;
	}

	/** The load under way for the key, or else a new one. */
	public load(key: K, work: () => V | undefined, ttl: number, isAwaited: boolean): Flight<V | undefined> {
		const current = this.loads.find(key);
		if (current) return current;
		// By the time the value is stored, the caller's line is no longer on the stack.
		const { registration } = this;
		const site = registration && ttl === math.huge ? inspector!.callSite() : undefined;
		return this.loads.start(key, {
			work,
			isAwaited,
			land: (value) => {
				if (value === undefined) return;
				if (registration && site) inspector!.noteKeyAt(site, registration, key);
				this.store.put(key, value, ttl);
				if (this.events) this.events.emit("set", key, value);
			},
			onUnheard: (problem) => warnOfFailedLoad(this.name(), key, problem),
		});
	}

	public destroy(): void {
		this.isDestroyed = true;
		this.loads.overtakeAll();
		this.store.destroy();
		if (this.events) this.events.destroy();
		if (this.registration) inspector?.unregister(this.registration);
	}

	private name(): string {
		return this.registration ? this.registration.name : (this.options.name ?? "Cache");
	}

	private onMiss(key: K, fallback: unknown): V | undefined {
		if (key === undefined || key !== key) check("Cache:Get", "key", key, KEY);
		if (this.store.entries.slots.has(key)) {
			this.store.dropIfExpired(key);
			// A listener or a reload may have stored the key again.
			if (this.store.peek(key) !== undefined) return this.read(undefined, key, fallback);
		}
		this.misses += 1;
		return fallback as V | undefined;
	}

	private onRemoved(key: K, value: V, reason: RemovalReason, spentTtl: number | undefined): void {
		const event = EVENT_OF_REMOVAL[reason];
		if (this.events && event !== undefined) this.events.emit(event, key, value);
		if (spentTtl === undefined || !this.options.reloadOnExpiry || this.isDestroyed) return;
		const loader = this.options.loader as Loader<K, V>;
		if (!this.store.entries.slots.has(key)) this.load(key, () => loader(key), spentTtl, false);
	}

	private withLog(read: Reader<K, V>): Reader<K, V> {
		return (cache, key, fallback) => {
			const value = read(cache, key, undefined);
			this.getEvents().log(value === undefined ? "miss" : "hit", key);
			return value === undefined ? (fallback as V | undefined) : value;
		};
	}
}
