import { check, checkOptions, checkSelf, LIST } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { pack } from "../util/varargs";
import {
	cacheChannel,
	DEFAULT_MAX_BYTES,
	MAX_BYTES,
	MAX_ENTRIES_READ,
	type ReadOperation,
	type ReadReply,
	REMOTE_KEY,
} from "./cacheChannels";
import type { Channel } from "./Channel";
import { DEFAULT_TIMEOUT, TIMEOUT } from "./networkRules";
import { findObstacle } from "./sendable";

export interface ReaderOptions {
	/** Seconds to wait for each answer. Default 10. */
	readonly timeout?: number;
	/** A reply estimated at more bytes than this is an error. Default 65,536 from a client, and any from the server. */
	readonly maxBytes?: number;
}

const OPTION_RULES = { timeout: TIMEOUT, maxBytes: MAX_BYTES };

const REFUSALS = new Map<unknown, string>([
	["arguments", "wrong arguments"],
	["size", "the reply would be over its size limit"],
	["count", `it has more than ${MAX_ENTRIES_READ} entries, so they must be read one at a time`],
	["value", "a value in it cannot cross a remote"],
]);

/** Reads a cache on the other side. Every method yields, and throws on a timeout or a refusal. */
export class CacheReader<K, V> {
	private readonly channel: Channel;
	private readonly timeout: number;
	private readonly maxBytes: number;

	/** `player` is whose cache to read, or nil for the server's. */
	public constructor(
		call: string,
		private readonly player: Player | undefined,
		name: string,
		options: ReaderOptions | undefined,
	) {
		const { timeout, maxBytes } = checkOptions(call, options, OPTION_RULES);
		this.timeout = timeout ?? DEFAULT_TIMEOUT;
		this.maxBytes = maxBytes ?? (player ? DEFAULT_MAX_BYTES : math.huge);
		this.channel = cacheChannel(call, name);
	}

	/** A copy of the key's value, or `fallback` if there is none that this reader may see. */
	public Get(key: K): V | undefined;
	public Get<Fallback>(key: K, fallback: Fallback): V | Fallback;
	public Get(key: K, fallback?: unknown): unknown {
		checkSelf("RemoteCache:Get", this, CacheReader);
		check("RemoteCache:Get", "key", key, REMOTE_KEY);
		return this.read("RemoteCache:Get", "get", key) ?? fallback;
	}

	public Has(key: K): boolean {
		checkSelf("RemoteCache:Has", this, CacheReader);
		check("RemoteCache:Has", "key", key, REMOTE_KEY);
		return this.read("RemoteCache:Has", "has", key) === true;
	}

	/** Every entry that this reader may see, of a cache that holds at most 1,000. */
	public GetAll(): Map<K, V> {
		const call = "RemoteCache:GetAll";
		checkSelf(call, this, CacheReader);
		const reply = this.read(call, "all", undefined);
		if (!LIST.accepts(reply)) this.fail(call, "sent a malformed reply");
		const entries = new Map<K, V>();
		for (const entry of reply as Array<{ key: K; value: V }>) {
			if (!typeIs(entry, "table")) this.fail(call, "sent a malformed reply");
			// An Instance that this side cannot see arrives as nil.
			if (REMOTE_KEY.accepts(entry.key)) entries.set(entry.key, entry.value);
		}
		return entries;
	}

	private read(call: string, operation: ReadOperation, key: K | undefined): unknown {
		const [reply] = this.channel.invoke(call, this.player, pack<Array<unknown>>(operation, key), this.timeout);
		if (!typeIs(reply, "table")) this.fail(call, "sent a malformed reply");
		const { result, refusal } = reply as ReadReply;
		if (refusal !== undefined)
			this.fail(call, `was refused: ${REFUSALS.get(refusal) ?? "no known reason was given"}`);
		if (findObstacle(result, this.maxBytes))
			this.fail(call, "sent a reply that is over the size limit or malformed");
		return result;
	}

	private fail(call: string, problem: string): never {
		raise(`${call}: ${describeValue(this.channel.inbox.name)} ${problem}`);
	}
}
