// The parts of an Inspectable that are the same for everything built on a Store.
import type { CacheStats } from "../../../protocol/objects";
import type { EntryAccess, EntryPeek } from "../Inspectable";
import type { Store } from "./Store";

export function finite(value: number): number | undefined {
	return value < math.huge ? value : undefined;
}

/** `count` includes entries that await their sweep, as the widget's list does. */
export function storeStats<K, V>(store: Store<K, V>): CacheStats {
	return {
		kind: "cache",
		count: store.entries.size - store.entries.vacancies,
		maxSize: finite(store.maxSize),
		tti: finite(store.tti),
		evictions: store.evictions,
		expirations: store.expirations,
	};
}

export function peekEntry<K, V>(store: Store<K, V>, key: K): (EntryPeek & { value: V }) | undefined {
	const { slots, values, storedAt, ttls, deadlines } = store.entries;
	const slot = slots.get(key);
	if (slot === undefined || !values.has(slot)) return undefined;
	const now = os.clock();
	return {
		value: values.get(slot)!,
		age: now - storedAt.get(slot)!,
		expiresIn: finite(deadlines.get(slot)! - now),
		ttl: finite(math.min(ttls.get(slot)!, store.tti)),
	};
}

export function storeEntries<T extends { readonly store: Store<unknown, unknown> }>(): EntryAccess<T> {
	return {
		keys: ({ store }) => store.entries.slots,
		peek: ({ store }, key) => peekEntry(store, key),
		sweeps: ({ store }) => store.sweeps,
	};
}

/** For a class that keeps its own state in a Store. `describe` gives what to show in place of that state. */
export function stateEntries<T, State>(
	storeOf: (object: T) => Store<unknown, State>,
	describe: (state: State) => unknown,
): EntryAccess<T> {
	return {
		keys: (object) => storeOf(object).entries.slots,
		peek: (object, key) => {
			const entry = peekEntry(storeOf(object), key);
			return entry && { ...entry, value: describe(entry.value) };
		},
		remove: (object, key) => storeOf(object).delete(key),
	};
}
