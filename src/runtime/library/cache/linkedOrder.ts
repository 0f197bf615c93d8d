import { inspector } from "../studioLink";
import { type Entries, HEAD_SLOT } from "./Entries";
import type { MissHandler, Reader, ShortWrites, UseOrder, Writer } from "./UseOrder";

const clock = os.clock;

export interface Limits {
	readonly tti: number;
	readonly maxSize: number;
	evictions: number;
}

/** For a cache with a size limit or an idle limit: a list of slots in which every use moves its entry to the end. */
export function linkedOrder<K, V>(entries: Entries<K, V>, miss: MissHandler<K, V>, limits: Limits): UseOrder<K, V> {
	const { keys, values, deadlines, storedAt, ttls } = entries;
	const { tti } = limits;
	const expiryTimes = entries.expiring.times;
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

	// `remove` and `add` are written out here and in the writer: two calls would cost a hit half as much again.
	const read: Reader<K, V> = (_cache, key, fallback, stray) => {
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
		return miss(key, fallback, stray);
	};

	const readAndKeepAlive: Reader<K, V> = (cache, key, fallback, stray) => {
		const slot = slots.get(key);
		const now = clock();
		if (slot !== undefined && deadlines.get(slot)! > now) {
			deadlines.set(slot, math.min(now + tti, storedAt.get(slot)! + ttls.get(slot)!));
		}
		return read(cache, key, fallback, stray);
	};

	/** Hands the least recently used slot of a full cache to a new key, unless the long path has more to do than that. */
	function takeOldestSlot(key: K, ttl: number, now: number): number | undefined {
		if (entries.size !== limits.maxSize || !entries.isPadded || newest === HEAD_SLOT) return undefined;
		if (key === undefined || key !== key || slots !== entries.slots) return undefined;
		const slot = newer.get(HEAD_SLOT)!;
		const firstExpiry = expiryTimes.get(1);
		if (ttls.get(slot) !== ttl || (firstExpiry !== undefined && firstExpiry <= now)) return undefined;
		// An entry that never expires may be a leak, whose line the long path notes.
		if (inspector && ttl === math.huge) return undefined;
		slots.set(keys.get(slot)!, undefined!);
		slots.set(key, slot);
		keys.set(slot, key);
		limits.evictions += 1;
		return slot;
	}

	function createWriter(short: ShortWrites<K, V>): Writer<K, V> {
		const { cache: owner, defaultTtl, loads, writeSlowly } = short;
		return (cache, key, value, ttl, onRemove) => {
			if (value !== undefined && onRemove === undefined && cache === owner && short.isOpen && loads.size === 0) {
				const now = clock();
				const seconds = ttl ?? defaultTtl;
				const slot = slots.get(key) ?? takeOldestSlot(key, seconds, now);
				if (slot !== undefined && ttls.get(slot) === seconds && deadlines.get(slot)! > now) {
					values.set(slot, value);
					storedAt.set(slot, now);
					const deadline = now + (seconds < tti ? seconds : tti);
					deadlines.set(slot, deadline);
					const last = newest;
					if (slot === last) return;
					const olderOf = older;
					const newerOf = newer;
					const before = olderOf.get(slot)!;
					const after = newerOf.get(slot)!;
					newerOf.set(before, after);
					olderOf.set(after, before);
					olderOf.set(slot, last);
					newerOf.set(last, slot);
					newest = slot;
					return;
				}
			}
			writeSlowly(cache, key, value, ttl, onRemove);
		};
	}

	return {
		createWriter,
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
