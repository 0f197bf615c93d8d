/** `Cache:Get`. The first parameter is the cache, so that this can be the method itself with no call in between. */
export type Reader<K, V> = (cache: unknown, key: K, fallback: unknown, stray?: unknown) => V | undefined;

/** `Cache:Set`, likewise. */
export type Writer<K, V> = (cache: unknown, key: K, value: V | undefined, ttl?: number, onRemove?: unknown) => void;

/**
 * What lets a write take the short path, which only overwrites a slot. It must have the TTL that the slot had: that needs
 * no checking, and only moves the deadline later, which leaves the expiry heap alone.
 */
export interface ShortWrites<K, V> {
	readonly cache: unknown;
	readonly defaultTtl: number;
	/** Has a size while any load is under way, which a write may have to overtake. */
	readonly loads: { readonly size: number };
	/** False once a write may have to tell anyone: a listener, an entry's callback or a reload. */
	isOpen: boolean;
	readonly writeSlowly: Writer<K, V>;
}

/** What a reader does with a key that has no live entry. */
export type MissHandler<K, V> = (key: K, fallback: unknown, stray: unknown) => V | undefined;

/**
 * Which entries were used last, together with the read that keeps that up to date. These are closures because a hit
 * then finds its columns in upvalues, which is what keeps it close to the cost of a bare table read.
 */
export interface UseOrder<K, V> {
	readonly read: Reader<K, V>;
	readonly createWriter: (short: ShortWrites<K, V>) => Writer<K, V>;
	readonly hits: () => number;
	readonly add: (slot: number) => void;
	readonly touch: (slot: number) => void;
	readonly remove: (slot: number) => void;
	/** The least recently used slot. Only a linked order has this. */
	readonly oldest?: () => number;
	/** Every slot, least recently used first. Only a stamped order has this. */
	readonly sorted?: () => Array<number>;
	/** Makes `read` miss and writers go slowly from now on, for the sake of anyone who has kept hold of one. */
	readonly retire: () => void;
}
