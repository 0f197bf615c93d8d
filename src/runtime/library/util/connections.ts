// The connections that the engine and other libraries give out: how to tell whether one lives, and how to end it.
import { peekMember } from "./peekMember";

/** There is one of these per kind of connection, so it captures none. */
export interface ConnectionShape {
	/** Never throws or yields. Missing where nothing tells, as for a disconnect function. */
	readonly isConnected?: (connection: defined) => boolean;
	readonly disconnect: (connection: defined) => void;
}

const FLAGS = [
	"Connected",
	"_connected",
	"connected",
	"_Connected",
	"_isConnected",
	"is_connected",
	"isConnected",
	"IsConnected",
];
const QUERIES = ["IsConnected", "isConnected", "is_connected"];
const ENDINGS = ["Disconnect", "disconnect", "Unsubscribe", "unsubscribe", "Destroy"];
const LONGEST_LIST_SEARCHED = 256;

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

function methodOf(connection: unknown, names: ReadonlyArray<string>): Callback | undefined {
	for (const name of names) {
		const member = peekMember(connection, name);
		if (typeIs(member, "function")) return member;
	}
	return undefined;
}

/** The method that ends a connection, if it can be found without running the connection's code. */
export function disconnectMethodOf(connection: unknown): Callback | undefined {
	return methodOf(connection, ENDINGS);
}

/** The last resort also serves a userdata, and a table whose methods come from an `__index` function. */
function disconnect(connection: defined): void {
	const ending = disconnectMethodOf(connection);
	if (ending) ending(connection);
	else (connection as RBXScriptConnection).Disconnect();
}

/** On a thread of its own, since it is another library's code. Some strip a connection of its methods as it ends. */
function askIfConnected(connection: defined): boolean {
	const query = methodOf(connection, QUERIES);
	if (!query) return false;
	const [succeeded, answer] = coroutine.resume(coroutine.create(query), connection);
	return succeeded && answer !== undefined && answer !== false && !wasDroppedFromList(connection);
}

const ENGINE: ConnectionShape = {
	isConnected: (connection) => (connection as RBXScriptConnection).Connected,
	disconnect,
};
const QUERIED: ConnectionShape = { isConnected: askIfConnected, disconnect };
const SILENT: ConnectionShape = { disconnect };
const FUNCTION: ConnectionShape = { disconnect: (connection) => (connection as Callback)() };
const FLAGGED = FLAGS.map((flag): ConnectionShape => ({
	isConnected: (connection) => peekMember(connection, flag) === true && !wasDroppedFromList(connection),
	disconnect,
}));

/** Nil for a value that shows no sign of being a connection. It runs none of the value's code. */
export function connectionShapeOf(value: unknown): ConnectionShape | undefined {
	if (typeIs(value, "RBXScriptConnection")) return ENGINE;
	if (typeIs(value, "function")) return FUNCTION;
	if (!typeIs(value, "table")) return typeOf(value) === "userdata" ? SILENT : undefined;
	const flag = FLAGS.findIndex((name) => typeIs(peekMember(value, name), "boolean"));
	if (flag >= 0) return FLAGGED[flag];
	if (methodOf(value, QUERIES)) return QUERIED;
	return disconnectMethodOf(value) || getmetatable(value) !== undefined ? SILENT : undefined;
}

/** A disconnect function as a connection, which knows whether it has ended and calls the function at most once. */
export class FunctionConnection {
	public Connected = true;

	public constructor(private ending: Callback | undefined) {}

	public Disconnect(): void {
		const { ending } = this;
		this.Connected = false;
		this.ending = undefined;
		ending?.();
	}
}
