import { inspector, type Registration } from "../studioLink";
import { check, KEY } from "../util/check";
import { CacheEvents, EVENT_OF_REMOVAL } from "./CacheEvents";
import { CACHE_INSPECTABLE } from "./cacheInspection";
import type { CacheOptions, Loader } from "./CacheOptions";
import type { RemovalCallback, RemovalReason } from "./Entries";
import { type Flight, type FlightPlan, Flights } from "./Flights";
import { checkNotAskedToStore } from "./kacheHabits";
import { limitPromise, warnOfFailedLoad, warnOfStuckLoad, whenPromiseFails } from "./loaders";
import { Reloads } from "./Reloads";
import { removeOnLeave } from "./removeOnLeave";
import { Store } from "./Store";
import type { Reader, ShortWrites, Writer } from "./UseOrder";

type Plan<V> = FlightPlan<V | undefined>;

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
	private readonly reloads: Reloads<K, V> | false;
	private readonly shortWrites: ShortWrites<K, V>;
	private readonly registration: Registration | false;

	/** Gives `cache` a Get of its own, and a Set too if there is a `writeSlowly` for that to fall back on. */
	public constructor(cache: object, options: CacheOptions<K, V>, writeSlowly: Writer<K, V> | undefined) {
		this.options = table.clone(options);
		this.ttl = options.ttl ?? math.huge;
		const reloads = options.reloadOnExpiry === true && new Reloads<K, V>(this);
		this.reloads = reloads;
		this.shortWrites = {
			cache,
			defaultTtl: this.ttl,
			loads: this.loads,
			isOpen: !reloads,
			writeSlowly: writeSlowly!,
		};
		this.store = new Store<K, V>({
			tti: options.tti,
			maxSize: options.maxSize,
			autoClean: options.autoClean,
			onRemoved: (key, value, reason) => this.onRemoved(key, value, reason),
			onVacant: reloads ? (key) => reloads.begin(key) : undefined,
			onMiss: (key, fallback, stray) => this.onMiss(key, fallback, stray),
			onNewOrder: ({ read, createWriter }) => {
				this.read = this.options.debug || reloads ? this.observed(read) : read;
				rawset(cache, "Get", this.read);
				if (writeSlowly) rawset(cache, "Set", createWriter(this.shortWrites));
			},
		});
		this.registration =
			inspector?.register(this as CacheCore<unknown, unknown>, CACHE_INSPECTABLE, options.name) ?? false;
		if (options.debug) this.getEvents();
		if (options.removeOnLeave) removeOnLeave(this);
	}

	public getEvents(): CacheEvents<K, V> {
		this.shortWrites.isOpen = false;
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
		if (onRemove) this.shortWrites.isOpen = false;
		store.put(key, value, ttl, onRemove);
		if (this.reloads) this.reloads.noteUse(key);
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
		const land = (value: V | undefined): void => {
			if (value === undefined) return;
			if (registration && site) inspector!.noteKeyAt(site, registration, key);
			this.store.put(key, value, ttl);
			if (this.reloads) this.reloads.noteUse(key, work);
			this.announceLoaded(key, value, isAwaited, () => this.store.delete(key));
		};
		return this.startLoad(key, { work, land, isAwaited });
	}

	/** For `Reloads`. */
	public reload(key: K, earlierWork: (() => unknown) | undefined): boolean {
		if (this.loads.find(key)) return false;
		const reloads = this.reloads as Reloads<K, V>;
		const loader = this.options.loader as Loader<K, V>;
		const onFailure = (): void => reloads.onFailure(key);
		const land = (value: V | undefined): void => {
			if (!reloads.land(key, value)) return;
			this.announceLoaded(key, value!, false, () => {
				this.store.vacate(this.store.entries.slots.get(key)!, "deleted");
				onFailure();
			});
		};
		this.startLoad(key, {
			work: (earlierWork ?? ((): unknown => loader(key))) as Plan<V>["work"],
			land,
			onFailure,
		});
		return true;
	}

	public destroy(): void {
		this.isDestroyed = true;
		this.shortWrites.isOpen = false;
		this.loads.overtakeAll();
		this.store.destroy();
		if (this.reloads) this.reloads.destroy();
		if (this.events) this.events.destroy();
		if (this.registration) inspector?.unregister(this.registration);
	}

	private startLoad(key: K, plan: Plan<V>): Flight<V | undefined> {
		return this.loads.start(key, {
			...plan,
			work: () => limitPromise(plan.work(), key, this.options.loadTimeout),
			timeout: this.options.loadTimeout,
			onUnheard: (problem) => warnOfFailedLoad(this.name(), key, problem),
			onStuck: (job) => warnOfStuckLoad(this.name(), key, job),
		});
	}

	/** A Promise is stored as it is, so that callers share it, but only until it fails. */
	private announceLoaded(key: K, value: V, isAwaited: boolean, drop: () => void): void {
		if (this.events) this.events.emit("set", key, value);
		whenPromiseFails(value, (problem) => {
			const { slots, values } = this.store.entries;
			if (rawequal(values.get(slots.get(key)!), value)) drop();
			if (!isAwaited) warnOfFailedLoad(this.name(), key, problem);
		});
	}

	private name(): string {
		return this.registration ? this.registration.name : (this.options.name ?? "Cache");
	}

	private onMiss(key: K, fallback: unknown, stray: unknown): V | undefined {
		if (key === undefined || key !== key) check("Cache:Get", "key", key, KEY);
		if (stray !== undefined) checkNotAskedToStore(this, stray);
		if (this.store.entries.slots.has(key)) {
			this.store.dropIfExpired(key);
			// A listener or a reload may have stored the key again.
			if (this.store.peek(key) !== undefined) return this.read(undefined, key, fallback);
		}
		this.misses += 1;
		return fallback as V | undefined;
	}

	private onRemoved(key: K, value: V, reason: RemovalReason): void {
		const event = EVENT_OF_REMOVAL[reason];
		if (this.events && event !== undefined) this.events.emit(event, key, value);
	}

	private observed(read: Reader<K, V>): Reader<K, V> {
		return (cache, key, fallback, stray) => {
			const value = read(cache, key, undefined, stray);
			if (this.reloads) this.reloads.noteUse(key);
			if (this.options.debug) this.getEvents().log(value === undefined ? "miss" : "hit", key);
			return value === undefined ? (fallback as V | undefined) : value;
		};
	}
}
