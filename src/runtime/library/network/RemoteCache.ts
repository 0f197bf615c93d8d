import type { Cache } from "../cache/Cache";
import type { Connection } from "../signal/Listener";
import { check } from "../util/check";
import { CacheReader, type ReaderOptions } from "./CacheReader";
import { exposeCache, type ExposeOptions } from "./exposeCache";
import { checkSide, PLAYER } from "./networkRules";

/** Read-only access to a cache across the network. No cache can be read until it is exposed. */
export interface RemoteCacheLibrary {
	/** Lets the other side read `cache` as `name`, until the connection is disconnected. */
	readonly expose: <K, V>(name: string, cache: Cache<K, V>, options?: ExposeOptions<K, V>) => Connection;
	/** On a client: the cache that the server exposes as `name`. It does not yield. */
	readonly fromServer: <K = string, V = unknown>(name: string, options?: ReaderOptions) => CacheReader<K, V>;
	/** On the server: the cache that this player's client exposes as `name`. A client can answer anything it likes. */
	readonly fromClient: <K = string>(player: Player, name: string, options?: ReaderOptions) => CacheReader<K, unknown>;
}

function fromServer(name: string, options?: ReaderOptions): unknown {
	checkSide("RemoteCache.fromServer", "client", "RemoteCache.fromClient");
	return new CacheReader("RemoteCache.fromServer", undefined, name, options);
}

function fromClient(player: Player, name: string, options?: ReaderOptions): unknown {
	checkSide("RemoteCache.fromClient", "server", "RemoteCache.fromServer");
	check("RemoteCache.fromClient", "player", player, PLAYER);
	return new CacheReader("RemoteCache.fromClient", player, name, options);
}

export const RemoteCache = { expose: exposeCache, fromServer, fromClient } as RemoteCacheLibrary;
