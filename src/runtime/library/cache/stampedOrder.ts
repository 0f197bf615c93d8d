import type { Entries } from "./Entries";
import type { MissHandler, UseOrder } from "./UseOrder";

const clock = os.clock;

/** For a cache with no size limit. A use only stamps its entry, which is enough to sort by if a limit comes later. */
export function stampedOrder<K, V>(entries: Entries<K, V>, miss: MissHandler<K, V>): UseOrder<K, V> {
	const { values, deadlines } = entries;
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
		read: (_cache, key, fallback) => {
			const slot = slots.get(key);
			if (slot !== undefined && deadlines.get(slot)! > clock()) {
				const stamp = uses + 1;
				uses = stamp;
				stamps.set(slot, stamp);
				return values.get(slot);
			}
			return miss(key, fallback);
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
