import type { Cache } from "../../src/runtime";

export function contents<K, V>(cache: { Entries(): IterableFunction<LuaTuple<[K, V]>> }) {
	const entries = new Map<K, V>();
	for (const [key, value] of cache.Entries()) entries.set(key, value);
	return entries;
}

/** A list that fills with lines such as "set a=1" and "clear". */
export function recordEvents<K, V>(cache: Cache<K, V>) {
	const events = new Array<string>();
	for (const name of ["set", "remove", "expire", "evict"] as const) {
		cache.GetEvent(name).Connect((key, value) => events.push(`${name} ${key}=${value}`));
	}
	cache.GetEvent("clear").Connect(() => events.push("clear"));
	return events;
}
