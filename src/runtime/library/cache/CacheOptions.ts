import { BOOLEAN, COUNT, FUNCTION, NAME, POSITIVE_SECONDS, type OptionRules, type Rule, SECONDS } from "../util/check";

/** Gives a key's value, or nil if it has none. It may yield and may throw. */
export type Loader<K, V, Extra extends Array<unknown> = []> = (key: K, ...extra: Extra) => V | undefined;

export interface CacheOptions<K, V> {
	/** Shown in the widget. Defaults to the script and line that made the cache. */
	readonly name?: string;
	/** Seconds that an entry lives after it is stored. Default for ever. */
	readonly ttl?: number;
	/** Seconds that an entry lives after it was last stored or read. Default for ever. */
	readonly tti?: number;
	/** Past this many entries the least recently used is evicted. Default no limit. */
	readonly maxSize?: number;
	/** Used by GetOrLoad and Load when they are given no loader. */
	readonly loader?: Loader<K, V, Array<never>>;
	/** Seconds after which a load fails for everyone who is waiting. Default never. */
	readonly loadTimeout?: number;
	/** Loads an entry again when its TTL has run out, until it idles out or is evicted or deleted. Default false. */
	readonly reloadOnExpiry?: boolean;
	/** Drops expired entries in the background. Default true. */
	readonly autoClean?: boolean;
	/** Deletes the keys of a player who leaves: the Player, and their UserId as a number and as text. Default false. */
	readonly removeOnLeave?: boolean;
	/** Prints every hit, miss and change. Default false. */
	readonly debug?: boolean;
}

export const SIZE_LIMIT: Rule = {
	expected: `${COUNT.expected}, or math.huge`,
	accepts: (value) => value === math.huge || COUNT.accepts(value),
};

export const CACHE_RULES: OptionRules<CacheOptions<unknown, unknown>> = {
	name: NAME,
	ttl: SECONDS,
	tti: SECONDS,
	maxSize: SIZE_LIMIT,
	loader: FUNCTION,
	loadTimeout: POSITIVE_SECONDS,
	reloadOnExpiry: BOOLEAN,
	autoClean: BOOLEAN,
	removeOnLeave: BOOLEAN,
	debug: BOOLEAN,
};
