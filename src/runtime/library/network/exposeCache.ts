import { Cache, coreOf } from "../cache/Cache";
import type { Store } from "../cache/Store";
import type { Connection } from "../signal/Listener";
import { checkOptions, FUNCTION, refuse, TABLE } from "../util/check";
import { describeValue, raise } from "../util/errors";
import {
	cacheChannel,
	DEFAULT_MAX_BYTES,
	MAX_BYTES,
	MAX_ENTRIES_READ,
	type ReadReply,
	REMOTE_KEY,
} from "./cacheChannels";
import { checkRateLimit, type RateLimit } from "./MessageFilter";
import { isServer } from "./networkRules";
import { findObstacle } from "./sendable";

export interface ExposeOptions<K, V> {
	/**
	 * Says whether an entry may be read; one that may not looks absent. `player` is the reader, or on a client the local
	 * player. It may yield. Default every entry, to everyone.
	 */
	readonly filter?: (player: Player, key: K, value: V) => boolean;
	/** Reads by one player past this rate are refused. Default 30 in 1 second. */
	readonly rateLimit?: RateLimit;
	/** A reply estimated at more bytes than this is refused. Default 65,536. */
	readonly maxBytes?: number;
}

interface Exposure {
	readonly store: Store<unknown, unknown>;
	readonly filter: ExposeOptions<unknown, unknown>["filter"];
	readonly maxBytes: number;
}

const DEFAULT_RATE_LIMIT: RateLimit = { limit: 30, window: 1 };
const OPTION_RULES = { filter: FUNCTION, rateLimit: TABLE, maxBytes: MAX_BYTES };
/** The guards only cap the number of arguments. `answerRead` judges them together. */
const ANY_KEY = (): boolean => true;

/** It only peeks: a reader must not keep an entry alive, change what is evicted or start a load. */
function readEntry({ store, filter }: Exposure, player: Player, key: unknown): unknown {
	const value = store.peek(key);
	if (value === undefined || (filter && filter(player, key, value) !== true)) return undefined;
	return value;
}

/** As pairs, because a remote would turn a table's number and Instance keys into text. */
function readAll(exposure: Exposure, player: Player): Array<{ key: unknown; value: unknown }> {
	const entries = new Array<{ key: unknown; value: unknown }>();
	for (const [key] of table.clone(exposure.store.entries.slots)) {
		const value = REMOTE_KEY.accepts(key) ? readEntry(exposure, player, key) : undefined;
		if (value !== undefined) entries.push({ key, value });
	}
	return entries;
}

function answerRead(exposure: Exposure, player: Player, operation: unknown, key: unknown): ReadReply {
	let result: unknown;
	if (operation === "all" && key === undefined) {
		if (exposure.store.entries.size > MAX_ENTRIES_READ) return { refusal: "count" };
		result = readAll(exposure, player);
	} else if ((operation === "get" || operation === "has") && REMOTE_KEY.accepts(key)) {
		const value = readEntry(exposure, player, key);
		result = operation === "get" ? value : value !== undefined;
	} else {
		return { refusal: "arguments" };
	}
	const obstacle = findObstacle(result, exposure.maxBytes);
	if (!obstacle) return { result };
	return { refusal: obstacle.isSize ? "size" : "value" };
}

export function exposeCache(name: string, cache: Cache<unknown>, given?: ExposeOptions<unknown, unknown>): Connection {
	const call = "RemoteCache.expose";
	if (!typeIs(cache, "table") || getmetatable(cache) !== Cache) refuse(call, "cache", "a Cache", cache);
	const { filter, rateLimit, maxBytes = DEFAULT_MAX_BYTES } = checkOptions(call, given, OPTION_RULES);
	checkRateLimit(call, rateLimit);
	const channel = cacheChannel(call, name);
	if (channel.inbox.findHandler()) raise(`${call}: a cache is already exposed as ${describeValue(name)}`);

	channel.configure({ rateLimit: rateLimit ?? DEFAULT_RATE_LIMIT, guards: ["string", ANY_KEY] });
	const exposure: Exposure = { store: coreOf(call, cache).store, filter, maxBytes };
	const handler = isServer()
		? (player: Player, operation: unknown, key: unknown): ReadReply => answerRead(exposure, player, operation, key)
		: (operation: unknown, key: unknown): ReadReply =>
				answerRead(exposure, game.GetService("Players").LocalPlayer, operation, key);
	return channel.inbox.handle(call, handler, undefined);
}
