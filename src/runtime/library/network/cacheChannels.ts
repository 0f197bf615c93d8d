// The link that carries reads of the cache with a given name, in both directions.
import { check, type Rule, wholeNumber } from "../util/check";
import { Channel, type ChannelKind } from "./Channel";
import { inboxInspectable } from "./Inbox";
import { REMOTE_NAME } from "./networkRules";

/** A request is the operation and perhaps a key. */
export type ReadOperation = "get" | "has" | "all";

export interface ReadReply {
	readonly result?: unknown;
	readonly refusal?: "arguments" | "size" | "count" | "value";
}

export const DEFAULT_MAX_BYTES = 65_536;
export const MAX_BYTES = wholeNumber(1);
/** Reading everything runs the filter on every entry, so a reader must not be able to ask it of a large cache. */
export const MAX_ENTRIES_READ = 1000;
const MAX_KEY_BYTES = 1000;

export const REMOTE_KEY: Rule = {
	expected: `a number other than NaN, a boolean, an Instance or a string of at most ${MAX_KEY_BYTES} bytes`,
	accepts: (key) => {
		if (typeIs(key, "string")) return key.size() <= MAX_KEY_BYTES;
		return typeIs(key, "number") ? key === key : typeIs(key, "boolean") || typeIs(key, "Instance");
	},
};

const CACHE_CHANNEL: ChannelKind = {
	folderName: "CacheInspectorCaches",
	inspectable: inboxInspectable("Remote cache"),
	takesFires: false,
	openedBy: "RemoteCache.expose",
	answeredBy: "RemoteCache.expose",
};

const channels = new Map<string, Channel>();

export function cacheChannel(call: string, name: string): Channel {
	check(call, "name", name, REMOTE_NAME);
	const channel = channels.get(name) ?? new Channel(CACHE_CHANNEL, name);
	channels.set(name, channel);
	return channel;
}
