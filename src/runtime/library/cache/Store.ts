import type { SweepRecord } from "../Inspectable";
import { Alarm } from "../schedule/Alarm";
import { inspector } from "../studioLink";
import { Entries, type RemovalCallback, type RemovalReason } from "./Entries";
import { linkedOrder } from "./linkedOrder";
import { stampedOrder } from "./stampedOrder";
import type { MissHandler, Reader, UseOrder } from "./UseOrder";

const clock = os.clock;
const SWEEPS_KEPT = inspector ? 60 : 1;
/** Luau tables never shrink, so columns that have grown past this are replaced once they are empty. */
const MOST_EMPTY_SLOTS = 256;

export interface StoreOptions<K, V> {
	readonly tti?: number;
	readonly maxSize?: number;
	readonly autoClean?: boolean;
	/**
	 * Called once the entry is gone, but not by `clear`. `spentTtl` is given when it went for no other reason than that
	 * its TTL had run out: not for being idle, and not to a delete, a write or a lack of room.
	 */
	readonly onRemoved?: (key: K, value: V, reason: RemovalReason, spentTtl: number | undefined) => void;
	readonly onMiss?: MissHandler<K, V>;
	/** Called at once, and whenever the counting, reordering read is replaced. */
	readonly onNewReader?: (read: Reader<K, V>) => void;
}

/**
 * Expiry and eviction, under every cache and limiter. It trusts its arguments and is unknown to the inspector. A
 * callback may call back in, so each is called only once the store is consistent again.
 */
export class Store<K, V> {
	public entries = new Entries<K, V>();
	public readonly tti: number;
	public maxSize: number;
	public evictions = 0;
	public expirations = 0;
	/** Oldest first. */
	public readonly sweeps = new Array<SweepRecord>();
	private order: UseOrder<K, V>;
	private earlierHits = 0;
	private readonly alarm: Alarm<Store<K, V>> | undefined;

	public constructor(private readonly options: StoreOptions<K, V> = {}) {
		this.tti = options.tti ?? math.huge;
		this.maxSize = options.maxSize ?? math.huge;
		this.order = this.createOrder();
		if (options.autoClean !== false) this.alarm = new Alarm(this, sweepInBackground);
	}

	public hits(): number {
		return this.earlierHits + this.order.hits();
	}

	/** A live value. This counts as no use. */
	public peek(key: K): V | undefined {
		const slot = this.entries.liveSlot(key);
		return slot === undefined ? undefined : this.entries.values.get(slot);
	}

	/** Seconds until the entry expires: infinite if it never does, and 0 if there is none. */
	public timeLeft(key: K): number {
		const slot = this.entries.slots.get(key);
		return slot === undefined ? 0 : math.max(this.entries.deadlines.get(slot)! - clock(), 0);
	}

	/** Stores a value as the most recently used. */
	public put(key: K, value: V, ttl: number, onRemove?: RemovalCallback<K, V>): void {
		const now = clock();
		const deadline = now + math.min(ttl, this.tti);
		const entries = this.entries;
		const { values, deadlines, callbacks } = entries;
		const existing = entries.slots.get(key);
		const slot = existing ?? entries.add(key);
		const previous = values.get(slot)!;
		const previousDeadline = existing === undefined ? math.huge : deadlines.get(slot)!;
		const previousCallback = callbacks.get(slot);

		values.set(slot, value);
		deadlines.set(slot, deadline);
		entries.storedAt.set(slot, now);
		entries.ttls.set(slot, ttl);
		if (onRemove !== previousCallback) callbacks.set(slot, onRemove!);
		if (deadline < previousDeadline && entries.expiring.queueBy(slot, deadline)) this.alarm?.ringBy(deadline);

		if (existing === undefined) {
			this.order.add(slot);
			if (entries.size <= this.maxSize) return;
			if (!entries.isPadded) entries.padForChurn();
			this.trim();
		} else {
			this.order.touch(slot);
			if (previousDeadline <= now) this.announce(key, previous, "expired", previousCallback);
			else if (previousCallback) this.announce(key, previous, "replaced", previousCallback);
		}
	}

	/** Makes an entry the most recently used, if there is one. */
	public touch(key: K): void {
		const slot = this.entries.slots.get(key);
		if (slot !== undefined) this.order.touch(slot);
	}

	/** Says whether there was a live entry. */
	public delete(key: K): boolean {
		const slot = this.entries.slots.get(key);
		if (slot === undefined) return false;
		const isLive = this.entries.deadlines.get(slot)! > clock();
		this.remove(slot, isLive ? "deleted" : "expired");
		return isLive;
	}

	public dropIfExpired(key: K): void {
		const slot = this.entries.slots.get(key);
		if (slot !== undefined && this.entries.deadlines.get(slot)! <= clock()) this.expire(slot);
	}

	/** Drops expired entries in deadline order, until none is left or the clock passes `stopAt`. Gives their number. */
	public sweep(stopAt = math.huge): number {
		const now = clock();
		// Listeners that keep storing expired entries must not keep one sweep going for ever.
		const most = this.entries.size;
		let examined = 0;
		let expired = 0;
		while (expired < most && this.entries.expiring.firstTime() <= now) {
			const slot = this.entries.settleFirst();
			examined += 1;
			if (slot !== undefined) {
				expired += 1;
				this.expire(slot);
			}
			if (clock() >= stopAt) break;
		}
		// The alarm also rings for entries that have since been deleted, which is no sweep worth recording.
		if (examined > 0 || stopAt === math.huge) {
			if (this.sweeps.size() >= SWEEPS_KEPT) this.sweeps.shift();
			this.sweeps.push({ at: now, examined, expired, seconds: clock() - now });
		}
		this.alarm?.ringBy(this.entries.expiring.firstTime());
		return expired;
	}

	/** Gives the number of live entries that it dropped. */
	public clear(): number {
		const cleared = this.entries;
		const count = cleared.liveCount();
		const now = clock();
		this.startAfresh();
		for (const [slot, callback] of cleared.callbacks) {
			const reason = cleared.deadlines.get(slot)! > now ? "cleared" : "expired";
			task.spawn(callback, cleared.keys.get(slot)!, cleared.values.get(slot)!, reason);
		}
		return count;
	}

	/** Clears the store for the last time. */
	public destroy(): void {
		this.alarm?.cancel();
		this.clear();
	}

	/** Gives the number of entries evicted. */
	public resize(maxSize: number): number {
		const evictionsBefore = this.evictions;
		this.maxSize = maxSize;
		this.entries.removePadding();
		if (this.order.sorted && maxSize < math.huge) this.replaceOrder(this.order.sorted());
		this.trim();
		return this.evictions - evictionsBefore;
	}

	/** Makes room by dropping what has expired before anything that has not. */
	private trim(): void {
		while (this.entries.size > this.maxSize) {
			if (this.entries.expiring.firstTime() > clock()) {
				this.remove(this.order.oldest!(), "evicted");
				continue;
			}
			const slot = this.entries.settleFirst();
			if (slot !== undefined) this.remove(slot, "expired");
		}
	}

	private expire(slot: number): void {
		const { deadlines, storedAt, ttls } = this.entries;
		const ttl = ttls.get(slot)!;
		this.remove(slot, "expired", deadlines.get(slot)! >= storedAt.get(slot)! + ttl ? ttl : undefined);
	}

	private remove(slot: number, reason: RemovalReason, spentTtl?: number): void {
		const entries = this.entries;
		const key = entries.keys.get(slot)!;
		const value = entries.values.get(slot)!;
		const callback = entries.takeCallback(slot);
		this.order.remove(slot);
		entries.free(slot);
		if (entries.size === 0 && entries.capacity() > MOST_EMPTY_SLOTS) this.startAfresh();
		this.announce(key, value, reason, callback, spentTtl);
	}

	private announce(
		key: K,
		value: V,
		reason: RemovalReason,
		callback?: RemovalCallback<K, V>,
		spentTtl?: number,
	): void {
		if (reason === "expired") this.expirations += 1;
		else if (reason === "evicted") this.evictions += 1;
		if (callback) task.spawn(callback, key, value, reason);
		this.options.onRemoved?.(key, value, reason, spentTtl);
	}

	private startAfresh(): void {
		this.entries = new Entries();
		this.replaceOrder([]);
	}

	private replaceOrder(oldestFirst: ReadonlyArray<number>): void {
		this.earlierHits += this.order.hits();
		this.order.retire();
		this.order = this.createOrder();
		for (const slot of oldestFirst) this.order.add(slot);
	}

	private createOrder(): UseOrder<K, V> {
		const { onMiss = (): undefined => undefined, onNewReader } = this.options;
		const isUnlimited = this.maxSize === math.huge && this.tti === math.huge;
		const order = isUnlimited ? stampedOrder(this.entries, onMiss) : linkedOrder(this.entries, onMiss, this.tti);
		onNewReader?.(order.read);
		return order;
	}
}

function sweepInBackground<K, V>(store: Store<K, V>, stopAt: number): void {
	store.sweep(stopAt);
}
