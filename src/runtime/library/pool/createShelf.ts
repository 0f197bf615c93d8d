// A pool's idle objects, with the short paths of Get and Return. They are closures because a variable of a closure is
// quicker to reach than a field, and that is what pays for catching double returns.
import type { Entry } from "./Stock";

export interface ShelfOptions {
	readonly entries: ReadonlyMap<defined, Entry>;
	readonly reset: ((item: defined) => void) | undefined;
	/** Set for a pool with a template. See `InstanceSource`. */
	readonly putAway: ((instance: Instance) => boolean) | undefined;
	readonly getSlowly: (pool: unknown, owner: Instance | undefined) => defined | undefined;
	readonly returnSlowly: (pool: unknown, item: defined, entry: Entry | undefined) => void;
}

export interface Shelf {
	/** Pool's Get and Return. */
	readonly get: ShelfOptions["getSlowly"];
	readonly giveBack: (pool: unknown, item: defined) => void;
	readonly size: () => number;
	readonly push: (entry: Entry) => void;
	readonly pop: () => Entry;
	/** Sends every later Get down the long path. */
	readonly closeShortPath: () => void;
	/** Whether the short path took an object and has not handed it over, because its `reset` is yielding or threw. */
	readonly hasUnfinished: () => boolean;
	/** Forgets the objects that have left the shelf, so that one which has left the pool can be collected. */
	readonly tidy: () => void;
}

export function createShelf({ entries, reset, putAway, getSlowly, returnSlowly }: ShelfOptions): Shelf {
	// A stack keyed from 1. Slots past `count` are left as they are until `tidy`.
	const idle = new Map<number, Entry>();
	let count = 0;
	// False while the short path is open, and true once it is closed. A `pcall` around `reset` would cost a sixth of a cycle,
	// so the entry being reset blocks the path instead: if `reset` throws, later Gets take the long path, which has one.
	let blocker: Entry | boolean = false;

	const get: Shelf["get"] = (pool, owner) => {
		const top = count;
		if (top === 0 || blocker || owner) return getSlowly(pool, owner);
		const entry = idle.get(top)!;
		const item = entry.item;
		// An Instance with no parent may have been destroyed.
		if (putAway && !(item as Instance).Parent) return getSlowly(pool, owner);
		count = top - 1;
		entry.state = true;
		if (reset) {
			blocker = entry;
			reset(item);
			blocker = false;
		}
		return item;
	};

	const giveBack: Shelf["giveBack"] = (pool, item) => {
		const entry = entries.get(item);
		if (!entry || entry.state !== true) return returnSlowly(pool, item, entry);
		entry.state = false;
		const top = count + 1;
		count = top;
		idle.set(top, entry);
	};

	const giveBackInstance: Shelf["giveBack"] = (pool, item) => {
		const entry = entries.get(item);
		if (!entry || entry.state !== true) return returnSlowly(pool, item, entry);
		entry.state = false;
		const [succeeded, isSound] = pcall(putAway!, item as Instance);
		// Moving it fires events, whose handlers may have cleared the pool.
		if ((entry as Entry).state === undefined) return;
		if (!succeeded || !isSound) {
			entry.state = true;
			return returnSlowly(pool, item, entry);
		}
		const top = count + 1;
		count = top;
		idle.set(top, entry);
	};

	return {
		get,
		giveBack: putAway ? giveBackInstance : giveBack,
		size: () => count,
		push: (entry) => idle.set(++count, entry),
		pop: () => idle.get(count--)!,
		closeShortPath: () => (blocker ||= true),
		hasUnfinished: () => typeIs(blocker, "table"),
		tidy: () => {
			let slot = count + 1;
			while (idle.delete(slot)) slot += 1;
			if (typeIs(blocker, "table") && blocker.state === undefined) blocker = true;
		},
	};
}
