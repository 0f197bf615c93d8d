import type { SweepRecord } from "../Inspectable";
import { Alarm } from "../schedule/Alarm";
import { inspector } from "../studioLink";
import { Entries, type RemovalCallback, type RemovalReason } from "./Entries";
import { linkedOrder } from "./linkedOrder";
import { stampedOrder } from "./stampedOrder";
import type { MissHandler, UseOrder } from "./UseOrder";

const clock = os.clock;
const SWEEPS_KEPT = inspector ? 60 : 1;
/** Luau tables never shrink, so columns that have grown past this are replaced once they are empty. */
const MOST_EMPTY_SLOTS = 256;

export interface StoreOptions<K, V> {
	readonly tti?: number;
	readonly maxSize?: number;
	readonly autoClean?: boolean;
	/** Called once the entry is gone, but not by `clear`. */
	readonly onRemoved?: (key: K, value: V, reason: RemovalReason) => void;
	/** With this, an entry whose TTL runs out leaves its slot vacant, to be refilled or deleted. */
	readonly onVacant?: (key: K) => void;
	readonly onMiss?: MissHandler<K, V>;
	/** Called at once, and whenever the order of use is replaced, and with it the quick ways to read and write. */
	readonly onNewOrder?: (order: UseOrder<K, V>) => void;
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

	/** Stores a value as the most recently used. Storing the value that is there renews it, and disposes of nothing. */
	public put(key: K, value: V, ttl: number, onRemove?: RemovalCallback<K, V>): void {
		const now = clock();
		const entries = this.entries;
		const existing = entries.slots.get(key);
		const slot = existing ?? entries.add(key);
		const previous = entries.values.get(slot);
		const hadExpired = previous !== undefined && entries.deadlines.get(slot)! <= now;
		const previousCallback = entries.callbacks.get(slot);
		const isRenewal = rawequal(previous, value);

		this.fill(slot, value, ttl, now, now + math.min(ttl, this.tti));
		if (onRemove !== previousCallback && (onRemove || !isRenewal)) entries.callbacks.set(slot, onRemove!);

		if (existing === undefined) {
			this.order.add(slot);
			if (entries.size <= this.maxSize) return;
			if (!entries.isPadded) entries.padForChurn(this.maxSize);
			return this.trim();
		}
		this.order.touch(slot);
		if (previous === undefined) entries.vacancies -= 1;
		else if (isRenewal) return;
		else if (hadExpired) this.announce(key, previous, "expired", previousCallback);
		else if (previousCallback) this.announce(key, previous, "replaced", previousCallback);
	}

	/** Gives a vacant slot a value, for the TTL that it had. This is no use of it: it was last used at `usedAt`. */
	public refill(slot: number, value: V, usedAt: number): void {
		const now = clock();
		const ttl = this.entries.ttls.get(slot)!;
		this.entries.vacancies -= 1;
		this.fill(slot, value, ttl, now, math.min(now + ttl, usedAt + this.tti));
	}

	/** Drops a slot's value, as `remove` would, but leaves the slot vacant. */
	public vacate(slot: number, reason: RemovalReason): void {
		const entries = this.entries;
		const [key, value] = [entries.keys.get(slot)!, entries.values.get(slot)!];
		entries.vacate(slot);
		this.announce(key, value, reason, entries.takeCallback(slot));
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
		if (slot === undefined || !this.entries.values.has(slot)) return;
		if (this.entries.deadlines.get(slot)! <= clock()) this.expire(slot);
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

	private fill(slot: number, value: V, ttl: number, now: number, deadline: number): void {
		const { values, deadlines, storedAt, ttls, expiring } = this.entries;
		const previousDeadline = values.has(slot) ? deadlines.get(slot)! : math.huge;
		values.set(slot, value);
		deadlines.set(slot, deadline);
		storedAt.set(slot, now);
		ttls.set(slot, ttl);
		if (deadline < previousDeadline && expiring.queueBy(slot, deadline)) this.alarm?.ringBy(deadline);
	}

	private expire(slot: number): void {
		const { keys, deadlines, storedAt, ttls } = this.entries;
		const { onVacant } = this.options;
		const hasIdled = deadlines.get(slot)! < storedAt.get(slot)! + ttls.get(slot)!;
		if (!onVacant || hasIdled) return this.remove(slot, "expired");
		const key = keys.get(slot)!;
		this.vacate(slot, "expired");
		onVacant(key);
	}

	private remove(slot: number, reason: RemovalReason): void {
		const entries = this.entries;
		const key = entries.keys.get(slot)!;
		const value = entries.values.get(slot);
		const callback = entries.takeCallback(slot);
		this.order.remove(slot);
		entries.free(slot);
		if (entries.size === 0 && entries.capacity() > MOST_EMPTY_SLOTS) this.startAfresh();
		if (value !== undefined) this.announce(key, value, reason, callback);
	}

	private announce(key: K, value: V, reason: RemovalReason, callback: RemovalCallback<K, V> | undefined): void {
		if (reason === "expired") this.expirations += 1;
		else if (reason === "evicted") this.evictions += 1;
		if (callback) task.spawn(callback, key, value, reason);
		this.options.onRemoved?.(key, value, reason);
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
		const { onMiss = (): undefined => undefined, onNewOrder } = this.options;
		const isUnlimited = this.maxSize === math.huge && this.tti === math.huge;
		const order = isUnlimited ? stampedOrder(this.entries, onMiss) : linkedOrder(this.entries, onMiss, this);
		onNewOrder?.(order);
		return order;
	}
}

function sweepInBackground<K, V>(store: Store<K, V>, stopAt: number): void {
	store.sweep(stopAt);
}
