import { DeadlineHeap } from "../schedule/DeadlineHeap";

export type RemovalReason = "deleted" | "expired" | "evicted" | "replaced" | "cleared";
export type RemovalCallback<K, V> = (key: K, value: V, reason: RemovalReason) => void;

/** What a cache that reloads knows of an entry. */
export interface ReloadPlan {
	/** The loader that gave the entry, with its arguments. */
	work?: () => unknown;
	/** When it was last read, or stored by anything but a reload. */
	usedAt: number;
	/** How many reloads in a row have failed. */
	failures: number;
}

/** The slot that no entry uses: the head of the list of entries by use. */
export const HEAD_SLOT = 1;
/** Padding is added when fewer than one in this many of a table's nodes would be spare. */
const PADDING_RATIO = 3;
const FEWEST_TO_PAD = 32;

/**
 * A cache's entries as columns, each indexed by an entry's slot. Against a table per entry this takes less memory,
 * gives the collector less to walk, and lets a write reuse a freed slot without allocating.
 */
export class Entries<K, V> {
	public size = 0;
	/** Slots that keep their key, their room and their place in the order of use, but have no value until a reload lands. */
	public vacancies = 0;
	public isPadded = false;
	public readonly slots = new Map<K, number>();
	public readonly keys = new Map<number, K>();
	public readonly values = new Map<number, V>();
	public readonly storedAt = new Map<number, number>();
	public readonly ttls = new Map<number, number>();
	/** The earlier of the TTL's end and the idle limit; infinite for an entry that never expires. */
	public readonly deadlines = new Map<number, number>();
	public readonly callbacks = new Map<number, RemovalCallback<K, V>>();
	public readonly reloadPlans = new Map<number, ReloadPlan>();
	/** Extending a deadline leaves this heap alone, so a slot may be queued for earlier than it is due. */
	public readonly expiring = new DeadlineHeap<number>();
	private readonly freeSlots = new Array<number>();
	private readonly padding = new Array<object>();

	/**
	 * Call this when the cache is full. A Luau table rehashes whenever it runs out of unused nodes, so one that keeps
	 * trading keys just under a power of two does so every few writes. Some keys that stand for no entry push it
	 * up to the next size.
	 */
	public padForChurn(maxSize: number): void {
		const spare = 2 ** math.ceil(math.log(maxSize, 2)) - maxSize;
		this.isPadded = true;
		if (maxSize < FEWEST_TO_PAD || spare * PADDING_RATIO >= maxSize) return;
		this.deadlines.set(HEAD_SLOT, -math.huge);
		for (const _ of $range(0, spare)) this.padding.push({});
		for (const key of this.padding) this.slots.set(key as K, HEAD_SLOT);
	}

	public removePadding(): void {
		for (const key of this.padding) this.slots.delete(key as K);
		this.padding.clear();
		this.isPadded = false;
	}

	/** Gives a new key a slot. The caller fills the other columns. */
	public add(key: K): number {
		this.size += 1;
		const slot = this.freeSlots.pop() ?? HEAD_SLOT + this.size;
		this.slots.set(key, slot);
		this.keys.set(slot, key);
		return slot;
	}

	public free(slot: number): void {
		this.size -= 1;
		if (!this.values.has(slot)) this.vacancies -= 1;
		this.reloadPlans.delete(slot);
		this.slots.delete(this.keys.get(slot)!);
		this.keys.delete(slot);
		this.values.delete(slot);
		this.expiring.remove(slot);
		this.freeSlots.push(slot);
	}

	public vacate(slot: number): void {
		this.vacancies += 1;
		this.values.delete(slot);
		this.deadlines.set(slot, -math.huge);
		this.expiring.remove(slot);
	}

	public vacantSlot(key: K): number | undefined {
		const slot = this.slots.get(key);
		return slot !== undefined && !this.values.has(slot) ? slot : undefined;
	}

	public takeCallback(slot: number): RemovalCallback<K, V> | undefined {
		const callback = this.callbacks.get(slot);
		if (callback) this.callbacks.delete(slot);
		return callback;
	}

	/** The most entries that the columns have held, and so have room for. */
	public capacity(): number {
		return this.size + this.freeSlots.size();
	}

	/** The slot of an entry that has not expired. */
	public liveSlot(key: K): number | undefined {
		const slot = this.slots.get(key);
		return slot !== undefined && this.deadlines.get(slot)! > os.clock() ? slot : undefined;
	}

	public liveCount(): number {
		const now = os.clock();
		let count = this.size - this.vacancies;
		if (this.expiring.firstTime() > now) return count;
		this.expiring.forEachDue(now, (slot) => {
			if (this.deadlines.get(slot)! <= now) count -= 1;
		});
		return count;
	}

	/** The first slot in the heap if it has expired. Otherwise that slot is queued again for its true deadline. */
	public settleFirst(): number | undefined {
		const slot = this.expiring.first()!;
		const deadline = this.deadlines.get(slot)!;
		if (deadline <= this.expiring.firstTime()) return slot;
		if (deadline === math.huge) this.expiring.remove(slot);
		else this.expiring.postponeFirst(deadline);
		return undefined;
	}
}
