// How to judge and end the things that `track` accepts.
import { callMethod, peekMember } from "../watch/members";
import type { HoldKind } from "./holds";

const CONNECTED_FLAGS = ["Connected", "_connected", "connected", "_Connected", "_isConnected"];
const DISCONNECT_METHODS = ["Disconnect", "disconnect", "Destroy"];
const LONGEST_LIST_SEARCHED = 256;

const ENGINE_CONNECTION: HoldKind<RBXScriptConnection> = {
	rule: "leaked-connection",
	describe: () => "connection",
	isAlive: (connection) => connection.Connected,
	release: (connection) => connection.Disconnect(),
	keepsSubject: true,
};

/** Held weakly: a thread that nothing can resume is garbage, not a leak. */
const THREAD: HoldKind<thread> = {
	rule: "endless-loop",
	describe: () => "thread",
	isAlive: (thread) => coroutine.status(thread) !== "dead",
	release: (thread) => task.cancel(thread),
};

/** GoodSignal's DisconnectAll drops its list but leaves each connection's flag set. */
function wasDroppedFromList(connection: object): boolean {
	const signal = rawget(connection, "_signal");
	if (!typeIs(signal, "table") || rawget(connection, "_connected") !== true) return false;
	let node = rawget(signal, "_handlerListHead");
	if (node === undefined) return false;
	for (const _ of $range(1, LONGEST_LIST_SEARCHED)) {
		if (!typeIs(node, "table")) return true;
		if (rawequal(node, connection)) return false;
		node = rawget(node, "_next");
	}
	return false;
}

export function disconnectMethodOf(connection: object): string | undefined {
	return DISCONNECT_METHODS.find((name) => typeIs(peekMember(connection, name), "function"));
}

const LIBRARY_CONNECTIONS = CONNECTED_FLAGS.map((flag) => {
	const kind: HoldKind<object> = {
		rule: "leaked-connection",
		describe: () => "connection",
		isAlive: (connection) => peekMember(connection, flag) === true && !wasDroppedFromList(connection),
		release: (connection) => callMethod(connection, disconnectMethodOf(connection) ?? "Disconnect"),
	};
	return { flag, kind };
});

/** Nil for a value whose state cannot be read without running its code. */
export function trackedKindOf(subject: unknown): HoldKind<never> | undefined {
	if (typeIs(subject, "RBXScriptConnection")) return ENGINE_CONNECTION;
	if (typeIs(subject, "thread")) return THREAD;
	if (!typeIs(subject, "table")) return undefined;
	return LIBRARY_CONNECTIONS.find(({ flag }) => typeIs(peekMember(subject, flag), "boolean"))?.kind;
}
