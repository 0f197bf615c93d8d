import { type Entries, HEAD_SLOT } from "./Entries";
import type { MissHandler, Reader, UseOrder } from "./UseOrder";

const clock = os.clock;

/** For a cache with a size limit or an idle limit: a list of slots in which every use moves its entry to the end. */
export function linkedOrder<K, V>(entries: Entries<K, V>, miss: MissHandler<K, V>, tti: number): UseOrder<K, V> {
	const { values, deadlines, storedAt, ttls } = entries;
	const older = new Map<number, number>();
	const newer = new Map<number, number>();
	let slots = entries.slots;
	let newest = HEAD_SLOT;
	let hits = 0;

	function add(slot: number): void {
		older.set(slot, newest);
		newer.set(newest, slot);
		newest = slot;
	}

	function remove(slot: number): void {
		const before = older.get(slot)!;
		if (slot === newest) {
			newest = before;
			return;
		}
		const after = newer.get(slot)!;
		newer.set(before, after);
		older.set(after, before);
	}

	// `remove` and `add` are written out here: two calls would cost a hit half as much again.
	const read: Reader<K, V> = (_cache, key, fallback) => {
		const slot = slots.get(key);
		if (slot !== undefined && deadlines.get(slot)! > clock()) {
			hits += 1;
			const last = newest;
			if (slot !== last) {
				const olderOf = older;
				const newerOf = newer;
				const before = olderOf.get(slot)!;
				const after = newerOf.get(slot)!;
				newerOf.set(before, after);
				olderOf.set(after, before);
				olderOf.set(slot, last);
				newerOf.set(last, slot);
				newest = slot;
			}
			return values.get(slot);
		}
		return miss(key, fallback);
	};

	const readAndKeepAlive: Reader<K, V> = (cache, key, fallback) => {
		const slot = slots.get(key);
		const now = clock();
		if (slot !== undefined && deadlines.get(slot)! > now) {
			deadlines.set(slot, math.min(now + tti, storedAt.get(slot)! + ttls.get(slot)!));
		}
		return read(cache, key, fallback);
	};

	return {
		read: tti === math.huge ? read : readAndKeepAlive,
		hits: () => hits,
		add,
		touch: (slot) => {
			if (slot === newest) return;
			remove(slot);
			add(slot);
		},
		remove,
		oldest: () => newer.get(HEAD_SLOT)!,
		retire: () => {
			slots = new Map();
		},
	};
}
