import type { ReloadPlan } from "./Entries";
import { Store } from "./Store";

const LONGEST_RETRY_SECONDS = 60;

/** What reloading needs of its cache. */
export interface Reloaded<K, V> {
	readonly store: Store<K, V>;
	/** Starts a load that ends in `land`, or in `onFailure` if it fails. False if the key is being loaded already. */
	reload(key: K, work: (() => unknown) | undefined): boolean;
}

/**
 * Keeps the entries of a `reloadOnExpiry` cache fresh. An entry whose TTL has run out leaves a vacant slot, so a reload
 * changes neither its idle time nor its turn for eviction. A failed one is tried again for as long as the slot stays.
 */
export class Reloads<K, V> {
	/** A store for its timers, which do not keep the cache alive. */
	private readonly retries = new Store<K, true>({ onRemoved: (key) => this.attempt(key) });

	public constructor(private readonly cache: Reloaded<K, V>) {}

	/** Call this after each read and each write. `work` is the load that gave the value, if one did. */
	public noteUse(key: K, work?: () => unknown): void {
		const { store } = this.cache;
		const { slots, reloadPlans } = store.entries;
		const slot = slots.get(key);
		if (slot === undefined) return;
		const plan = reloadPlans.get(slot) ?? { usedAt: 0, failures: 0 };
		reloadPlans.set(slot, plan);
		plan.usedAt = os.clock();
		plan.work = work ?? plan.work;
		if (store.entries.vacantSlot(key) !== undefined) store.touch(key);
	}

	public begin(key: K): void {
		const plan = this.planOfVacant(key);
		if (plan) plan.failures = 0;
		this.attempt(key);
	}

	/** Says whether the value was stored, which it is not if the slot has been filled or given up meanwhile. */
	public land(key: K, value: V | undefined): boolean {
		const { store } = this.cache;
		const plan = this.planOfVacant(key);
		if (!plan) return false;
		if (value === undefined) return store.delete(key);
		store.refill(store.entries.slots.get(key)!, value, plan.usedAt);
		return true;
	}

	public onFailure(key: K): void {
		const plan = this.planOfVacant(key);
		if (plan) this.retries.put(key, true, math.min(2 ** plan.failures++, LONGEST_RETRY_SECONDS));
	}

	public destroy(): void {
		this.retries.destroy();
	}

	private attempt(key: K): void {
		const { store } = this.cache;
		const plan = this.planOfVacant(key);
		if (!plan) return;
		if (plan.usedAt + store.tti <= os.clock()) store.delete(key);
		// Somebody else's load of the key may fail too.
		else if (!this.cache.reload(key, plan.work)) this.onFailure(key);
	}

	private planOfVacant(key: K): ReloadPlan | undefined {
		const { entries } = this.cache.store;
		const slot = entries.vacantSlot(key);
		if (slot === undefined) return undefined;
		// An entry's callback may have expired it before its write was noted.
		if (!entries.reloadPlans.has(slot)) entries.reloadPlans.set(slot, { usedAt: os.clock(), failures: 0 });
		return entries.reloadPlans.get(slot);
	}
}
