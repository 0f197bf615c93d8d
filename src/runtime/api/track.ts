import { checkOptional, INSTANCE, refuse } from "../library/util/check";
import { connectionShapeOf } from "../library/util/connections";
import { tools } from "./tools";

/** A thread, an engine connection or another library's connection. */
export type Trackable = thread | RBXScriptConnection | { Disconnect(): void } | { disconnect(): void };

function isTrackable(value: unknown): boolean {
	return typeIs(value, "thread") || connectionShapeOf(value) !== undefined;
}

/**
 * Reports a connection or thread as a leak if it is still alive ten seconds after its owner left, respawned or was
 * destroyed. With no owner it can only be suspected. Returns its first argument, and outside Studio does nothing else.
 */
export function track<T extends Trackable>(connectionOrThread: T, owner?: Instance): T;
/** For a disconnect function, call the function that this returns: nothing else tells that it has ended. */
export function track<T extends Callback>(disconnect: T, owner?: Instance): T;
export function track(subject: Trackable | Callback, owner?: Instance): unknown {
	if (!isTrackable(subject)) refuse("Inspector.track", "the first argument", "a connection or a thread", subject);
	checkOptional("Inspector.track", "owner", owner, INSTANCE);
	if (tools && typeIs(subject, "function")) return tools.trackFunction(subject, owner);
	tools?.track(subject, owner);
	return subject;
}
