/** `Cache:Get`. The first parameter is the cache, so that this can be the method itself with no call in between. */
export type Reader<K, V> = (cache: unknown, key: K, fallback: unknown) => V | undefined;

/** What a reader does with a key that has no live entry. */
export type MissHandler<K, V> = (key: K, fallback: unknown) => V | undefined;

/**
 * Which entries were used last, together with the read that keeps that up to date. These are closures because a hit
 * then finds its columns in upvalues, which is what keeps it close to the cost of a bare table read.
 */
export interface UseOrder<K, V> {
	readonly read: Reader<K, V>;
	readonly hits: () => number;
	readonly add: (slot: number) => void;
	readonly touch: (slot: number) => void;
	readonly remove: (slot: number) => void;
	/** The least recently used slot. Only a linked order has this. */
	readonly oldest?: () => number;
	/** Every slot, least recently used first. Only a stamped order has this. */
	readonly sorted?: () => Array<number>;
	/** Makes `read` miss from now on, for the sake of anyone who has kept hold of it. */
	readonly retire: () => void;
}
