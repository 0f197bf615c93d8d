// A pool's idle objects, with the short paths of Get and Return. They are closures because a variable of a closure is
// quicker to reach than a field, and that is what pays for catching double returns.
import type { ItemState } from "./Stock";

export interface ShelfOptions {
	readonly states: Map<defined, ItemState>;
	readonly reset: ((item: defined) => void) | undefined;
	readonly getSlowly: (pool: unknown, owner: Instance | undefined) => defined | undefined;
	readonly returnSlowly: (pool: unknown, item: defined) => void;
}

export interface Shelf {
	/** Pool's Get and Return. */
	readonly get: ShelfOptions["getSlowly"];
	readonly giveBack: ShelfOptions["returnSlowly"];
	readonly size: () => number;
	readonly push: (item: defined) => void;
	readonly pop: () => defined;
	/** Sends every later Get down the long path. */
	readonly closeShortPath: () => void;
	/** The object that the short path took and has not handed over, because its `reset` is yielding or threw. */
	readonly unfinished: () => defined | undefined;
	/** Forgets the objects that have left the shelf, so that one which has left the pool can be collected. */
	readonly tidy: () => void;
}

const CLOSED = {};

export function createShelf({ states, reset, getSlowly, returnSlowly }: ShelfOptions): Shelf {
	// A stack keyed from 1. Slots past `count` are left as they are until `tidy`.
	const items = new Map<number, defined>();
	let count = 0;
	// False while the short path is open. A `pcall` around `reset` would cost a sixth of a cycle, so the object being reset
	// blocks the path instead: if `reset` throws, later Gets take the long path, which has one.
	let blocker: object | false = false;

	return {
		get: (pool, owner) => {
			const top = count;
			if (top === 0 || blocker || owner) return getSlowly(pool, owner);
			const item = items.get(top)!;
			count = top - 1;
			states.set(item, true);
			if (reset) {
				blocker = item;
				reset(item);
				blocker = false;
			}
			return item;
		},
		giveBack: (pool, item) => {
			if (states.get(item) !== true) return returnSlowly(pool, item);
			states.set(item, false);
			const top = count + 1;
			count = top;
			items.set(top, item);
		},
		size: () => count,
		push: (item) => items.set(++count, item),
		pop: () => items.get(count--)!,
		closeShortPath: () => (blocker ||= CLOSED),
		unfinished: () => (blocker && blocker !== CLOSED ? blocker : undefined),
		tidy: () => {
			let slot = count + 1;
			while (items.delete(slot)) slot += 1;
			if (blocker && !states.has(blocker)) blocker = CLOSED;
		},
	};
}
