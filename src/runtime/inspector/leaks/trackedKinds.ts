// How to judge and end the things that `track` accepts.
import { type ConnectionShape, connectionShapeOf } from "../../library/util/connections";
import type { HoldKind } from "./holds";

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

const libraryKinds = new Map<ConnectionShape, HoldKind<defined>>();

/** Nil for a value whose state cannot be read. */
export function trackedKindOf(subject: unknown): HoldKind<never> | undefined {
	if (typeIs(subject, "RBXScriptConnection")) return ENGINE_CONNECTION;
	if (typeIs(subject, "thread")) return THREAD;
	const shape = connectionShapeOf(subject);
	if (!shape?.isConnected) return undefined;
	const { isConnected: isAlive, disconnect: release } = shape;
	if (!libraryKinds.has(shape))
		libraryKinds.set(shape, { rule: "leaked-connection", describe: () => "connection", isAlive, release });
	return libraryKinds.get(shape);
}
