import { type Hold, inspector } from "../studioLink";
import type { Waiter } from "../threads/Waiter";
import { checkSelf } from "../util/check";
import type { Packed } from "../util/varargs";

/** A listener's link to a signal. */
export interface Connection {
	/** False once it has been disconnected, by any means. */
	readonly Connected: boolean;
	/** Stops the listener at once, even in the middle of a fire. Calling it again does nothing. */
	Disconnect(): void;
	/** The same as Disconnect, for cleanup libraries that look for this name. */
	Destroy(): void;
}

/** A connection as its signal sees it. An ordinary one has two fields, since a third doubles a table's size. */
export interface Listener extends Connection {
	Connected: boolean;
	/** False once disconnected, so that a connection that someone keeps pins nothing. */
	callback: Callback | false;
	/** These two are set while it is connected and inspected. */
	hold?: Hold;
	countedBy?: ListenerList;
	runsLast?: true;
	/** Set when the listener stands for a call of Wait. */
	waiter?: Waiter<Packed>;
	hasTimeout?: boolean;
}

/**
 * A fire walks `listeners` up to the length it had at the start. So that fires under way see no change, the array is only
 * ever appended to, and anything else is done by swapping in a new one. A disconnected listener stays as a gap, until a
 * fire meets many gaps or Connect finds that the array has doubled.
 */
export interface ListenerList {
	listeners: Array<Listener>;
	/** The length at which Connect next closes the gaps. */
	capacity: number;
	/** The number of connected listeners, kept only while inspecting. */
	inspectedCount: number;
}

/** So that a signal with few listeners does not rebuild its array at every other Connect. */
export const SPARE_CAPACITY = 24;
/** Such an array is then allocated once, where growing it would take five steps. */
const INITIAL_SLOTS = 32;

function connectedListeners(list: ListenerList): Array<Listener> {
	const connected = new Array<Listener>(INITIAL_SLOTS);
	for (const listener of list.listeners) {
		if (listener.Connected) connected.push(listener);
	}
	return connected;
}

export function countListeners(list: ListenerList): number {
	if (inspector) return list.inspectedCount;
	return list.listeners.reduce((count, listener) => (listener.Connected ? count + 1 : count), 0);
}

function replaceListeners(list: ListenerList, connected: Array<Listener>): void {
	list.listeners = connected;
	list.capacity = connected.size() * 2 + SPARE_CAPACITY;
}

export function closeGaps(list: ListenerList): void {
	replaceListeners(list, connectedListeners(list));
}

/** Puts a listener at the start, or else at the end but ahead of those that run last. */
export function insertListener(list: ListenerList, listener: Listener, atStart: boolean): void {
	const listeners = connectedListeners(list).filter((other) => other !== listener);
	let index = atStart ? 0 : listeners.size();
	while (index > 0 && listeners[index - 1].runsLast && !listener.runsLast) index -= 1;
	listeners.insert(index, listener);
	replaceListeners(list, listeners);
}

function stopInspecting(listener: Listener): void {
	const { hold, countedBy } = listener;
	if (!hold || !countedBy) return;
	listener.hold = undefined;
	listener.countedBy = undefined;
	countedBy.inspectedCount -= 1;
	inspector!.endHold(hold);
}

function disconnect(listener: Listener): void {
	if (!listener) checkSelf("Connection:Disconnect", listener, LISTENER_METATABLE);
	listener.Connected = false;
	listener.callback = false;
	if (inspector) stopInspecting(listener);
}

export const LISTENER_METATABLE = {
	__index: { Disconnect: disconnect, Destroy: disconnect },
} as unknown as LuaMetatable<object>;

/** A thread whose Wait can no longer be answered times out now, or ends if it has no timeout. */
function releaseWaiter({ waiter, hasTimeout }: Listener): void {
	if (hasTimeout) waiter?.wake(undefined);
	else waiter?.cancel();
}

export function dropListener(listener: Listener): void {
	listener.Disconnect();
	releaseWaiter(listener);
}

/** Disconnects every listener before any waiting thread runs, and gives their number. */
export function dropListeners(list: ListenerList): number {
	const dropped = connectedListeners(list);
	for (const listener of dropped) listener.Disconnect();
	replaceListeners(list, []);
	for (const listener of dropped) releaseWaiter(listener);
	return dropped.size();
}
