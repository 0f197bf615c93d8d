import { type Loader, SIZE_LIMIT } from "../cache/CacheOptions";
import { FUNCTION, oneOf, type OptionRules, POSITIVE_SECONDS, type Rule, SECONDS } from "../util/check";
import { type Backend, MAX_NAME_BYTES, type StoreKind } from "./backends";
import { storableKey } from "./storable";

/** A whole number is the same key as its digits. */
export type CrossServerKey = string | number;

export interface CrossServerOptions<V> {
	/** Every server that gives this name and store shares the cache. */
	readonly name: string;
	/** "memory" is MemoryStore; "data" is DataStore, which is slower and keeps values for good. Default "memory". */
	readonly store?: StoreKind;
	/** Seconds that a value lives on every server. Default as long as the store allows: 44 days, or for ever. */
	readonly ttl?: number;
	/** How many values the local copy holds. Default 1,000. */
	readonly maxSize?: number;
	/** Seconds for which a local value is trusted if no word of a change arrives. Default 30. */
	readonly maxStaleness?: number;
	/** The least seconds between two requests for one key, during which its writes merge. Default 3, or 6 for "data". */
	readonly writeInterval?: number;
	/** Used by GetOrLoad and Load when they are given no loader. */
	readonly loader?: Loader<CrossServerKey, V, Array<never>>;
	/** Seconds after which a load fails for everyone who is waiting. Default never. */
	readonly loadTimeout?: number;
}

const LONGEST_WRITE_INTERVAL = 120;

export const CROSS_SERVER_RULES: OptionRules<CrossServerOptions<unknown>> = {
	name: {
		expected: `1 to ${MAX_NAME_BYTES} bytes of UTF-8`,
		accepts: (value) => typeIs(value, "string") && storableKey(value, MAX_NAME_BYTES) !== undefined,
	},
	store: oneOf("memory", "data"),
	ttl: SECONDS,
	maxSize: SIZE_LIMIT,
	maxStaleness: SECONDS,
	writeInterval: {
		expected: `a number of seconds from 0 to ${LONGEST_WRITE_INTERVAL}`,
		accepts: (value) => SECONDS.accepts(value) && (value as number) <= LONGEST_WRITE_INTERVAL,
	},
	loader: FUNCTION,
	loadTimeout: POSITIVE_SECONDS,
};

export function ttlRule({ maxTtl, label }: Backend): Rule {
	if (maxTtl === math.huge) return SECONDS;
	return {
		expected: `a number of seconds from 0 to ${maxTtl}, the most that ${label} keeps, or math.huge`,
		accepts: (value) => SECONDS.accepts(value) && (value === math.huge || (value as number) <= maxTtl),
	};
}
