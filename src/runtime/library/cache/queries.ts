// Reads of a whole cache. None of them counts as a hit or changes which entry is evicted next.
import { DeadlineHeap } from "../schedule/DeadlineHeap";
import { check, COUNT, refuse } from "../util/check";
import { describeValue } from "../util/errors";
import type { Store } from "./Store";

/** The name of a field of each value, or a function that gives each entry's score. */
export type Ranking<K, V> = (keyof V & string) | ((value: V, key: K) => number | undefined);

export interface Ranked<K, V> {
	readonly key: K;
	readonly value: V;
}

export type EntryIterator<K, V> = IterableFunction<LuaTuple<[K, V]>>;

export interface CacheCounts {
	readonly hits: number;
	readonly misses: number;
	readonly evictions: number;
	readonly expirations: number;
	/** The latest sweep: when it ran by `os.clock`, how many entries it examined and dropped, and how long it took. */
	readonly lastSweep?: {
		readonly at: number;
		readonly examined: number;
		readonly expired: number;
		readonly seconds: number;
	};
}

export function countsOf<K, V>(
	{ evictions, expirations, sweeps }: Store<K, V>,
	hits: number,
	misses: number,
): CacheCounts {
	const lastSweep = sweeps[sweeps.size() - 1];
	return { hits, misses, evictions, expirations, lastSweep: lastSweep && table.clone(lastSweep) };
}

/** Walks the keys that exist now, skipping any that has gone by its turn, so the loop may yield and may write. */
export function walkKeys<K, V>(all: ReadonlyMap<K, unknown>, peek: (key: K) => V | undefined): EntryIterator<K, V> {
	const keys = new Array<defined>();
	for (const [key] of all) keys.push(key as defined);
	let visited = 0;
	return (() => {
		while (visited < keys.size()) {
			const key = keys[visited++] as K;
			const value = peek(key);
			if (value !== undefined) return $tuple(key, value);
		}
		return $tuple(undefined, undefined);
	}) as EntryIterator<K, V>;
}

export function iterate<K, V>(store: Store<K, V>): EntryIterator<K, V> {
	return walkKeys(store.entries.slots, (key) => store.peek(key));
}

function scoreOf<K, V>(key: K, value: V, by: Ranking<K, V> | undefined): unknown {
	if (by === undefined) return value;
	if (typeIs(by, "function")) return by(value, key);
	return typeIs(value, "table") ? (value as Record<string, unknown>)[by as string] : undefined;
}

/** The `count` best entries, best first. `sign` is 1 if a high score is best and -1 if a low one is. */
export function rank<K, V>(
	call: string,
	entries: EntryIterator<K, V>,
	count: number,
	by: Ranking<K, V> | undefined,
	sign: 1 | -1,
): Array<Ranked<K, V>> {
	check(call, "count", count, COUNT);
	if (by !== undefined && !typeIs(by, "string") && !typeIs(by, "function")) {
		refuse(call, "by", "a field name or a function", by);
	}
	// The worst of the best so far is on top, ready to make way.
	const best = new DeadlineHeap<Ranked<K, V>>();
	for (const [key, value] of entries) {
		const score = scoreOf(key, value, by);
		if (score === undefined) continue;
		if (!typeIs(score, "number") || score !== score) {
			refuse(call, `the score of ${describeValue(key)}`, "a number or nil", score);
		}
		if (best.size >= count && score * sign <= best.firstTime()) continue;
		best.queueBy({ key, value }, score * sign);
		if (best.size > count) best.remove(best.first()!);
	}
	const ranked = table.create<Ranked<K, V>>(best.size);
	while (best.size > 0) {
		ranked[best.size - 1] = best.first()!;
		best.remove(best.first()!);
	}
	return ranked;
}
