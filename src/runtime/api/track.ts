import { checkOptional, INSTANCE, refuse } from "../library/util/check";
import { connectionShapeOf } from "../library/util/connections";
import { tools } from "./tools";

/** A thread, an engine connection or another library's connection. */
export type Trackable = thread | RBXScriptConnection | { Disconnect(): void } | { disconnect(): void };

function isTrackable(value: unknown): boolean {
	if (typeIs(value, "table")) return connectionShapeOf(value) !== undefined;
	return typeIs(value, "RBXScriptConnection") || typeIs(value, "thread") || typeOf(value) === "userdata";
}

/**
 * Reports a connection or thread as a leak if it is still alive ten seconds after its owner left, respawned or was
 * destroyed. With no owner it can only be suspected. Returns its first argument, and outside Studio does nothing else.
 */
export function track<T extends Trackable>(connectionOrThread: T, owner?: Instance): T {
	if (!isTrackable(connectionOrThread)) {
		refuse("Inspector.track", "the first argument", "a connection or a thread", connectionOrThread);
	}
	checkOptional("Inspector.track", "owner", owner, INSTANCE);
	tools?.track(connectionOrThread, owner);
	return connectionOrThread;
}
