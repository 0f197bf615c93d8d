import type { EntryIterator } from "./queries";

/** A cache as a dictionary: reading is Get, assigning is Set, and assigning nil is Delete. */
export type View<K, V> = Record<K & (string | number), V | undefined>;

interface Viewable<K, V> {
	Get(key: K): V | undefined;
	Set(key: K, value: V | undefined): unknown;
	Count(): number;
	Entries(): EntryIterator<K, V>;
}

/** The view has no fields of its own, so no key can be mistaken for a method. */
export function createView<K, V>(cache: Viewable<K, V>): View<K, V> {
	const metatable = {
		__index: (_: unknown, key: K): V | undefined => cache.Get(key),
		__newindex: (_: unknown, key: K, value: V | undefined): unknown => cache.Set(key, value),
		__len: (): number => cache.Count(),
		__iter: (): EntryIterator<K, V> => cache.Entries(),
	};
	return setmetatable({}, metatable as LuaMetatable<object>) as View<K, V>;
}
