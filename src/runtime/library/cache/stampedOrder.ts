import type { Entries } from "./Entries";
import type { MissHandler, UseOrder } from "./UseOrder";

const clock = os.clock;

/** For a cache with no size limit. A use only stamps its entry, which is enough to sort by if a limit comes later. */
export function stampedOrder<K, V>(entries: Entries<K, V>, miss: MissHandler<K, V>): UseOrder<K, V> {
	const { values, deadlines, storedAt, ttls } = entries;
	const stamps = new Map<number, number>();
	let slots = entries.slots;
	let uses = 0;
	let writes = 0;

	function stampWrite(slot: number): void {
		writes += 1;
		uses += 1;
		stamps.set(slot, uses);
	}

	return {
		read: (_cache, key, fallback, stray) => {
			const slot = slots.get(key);
			if (slot !== undefined && deadlines.get(slot)! > clock()) {
				const stamp = uses + 1;
				uses = stamp;
				stamps.set(slot, stamp);
				return values.get(slot);
			}
			return miss(key, fallback, stray);
		},
		createWriter: (short) => {
			const { cache: owner, defaultTtl, loads, writeSlowly } = short;
			return (cache, key, value, ttl, onRemove) => {
				const slot = slots.get(key);
				if (slot !== undefined && value !== undefined && onRemove === undefined && cache === owner) {
					const now = clock();
					const seconds = ttl ?? defaultTtl;
					if (short.isOpen && loads.size === 0 && ttls.get(slot) === seconds && deadlines.get(slot)! > now) {
						values.set(slot, value);
						storedAt.set(slot, now);
						deadlines.set(slot, now + seconds);
						return stampWrite(slot);
					}
				}
				writeSlowly(cache, key, value, ttl, onRemove);
			};
		},
		hits: () => uses - writes,
		add: stampWrite,
		touch: stampWrite,
		remove: () => {},
		sorted: () => {
			const all = new Array<number>();
			for (const [, slot] of slots) all.push(slot);
			return all.sort((left, right) => stamps.get(left)! < stamps.get(right)!);
		},
		retire: () => {
			slots = new Map();
		},
	};
}
