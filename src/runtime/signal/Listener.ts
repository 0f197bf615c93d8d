import { INSPECTING } from "../inspection/inspecting";
import { endHold, type Hold } from "../leaks/holds";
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

/** A connection as its signal sees it. It is made with four fields at most, since a fifth doubles a table's size. */
export interface Listener extends Connection {
	Connected: boolean;
	/** False once disconnected, as is `list`: a connection that someone keeps then pins nothing. */
	callback: Callback | false;
	list: ListenerList | false;
	hold?: Hold;
	runsLast?: true;
	/** Set when the listener stands for a call of Wait. */
	waiter?: Waiter<Packed>;
	hasTimeout?: boolean;
}

/**
 * A fire walks `listeners` up to the length it had at the start. So that fires under way see no change, the array is only
 * ever appended to: a disconnected listener stays as a gap, and anything else is done by swapping in a new array.
 */
export interface ListenerList {
	listeners: Array<Listener>;
	/** How many gaps this array may have before it is rebuilt, and how many of those it does not have yet. */
	gapLimit: number;
	gapsLeft: number;
}

/** So that a signal with few listeners does not rebuild its array at every other Disconnect. */
export const SPARE_GAPS = 16;

function gapLimitFor(count: number): number {
	return count.idiv(2) + SPARE_GAPS;
}

function connectedListeners(list: ListenerList): Array<Listener> {
	// With room for the gaps to come, so that the array is allocated once.
	const count = countListeners(list);
	const connected = new Array<Listener>(count + gapLimitFor(count));
	for (const listener of list.listeners) {
		if (listener.Connected) connected.push(listener);
	}
	return connected;
}

export function countListeners(list: ListenerList): number {
	return list.listeners.size() - (list.gapLimit - list.gapsLeft);
}

function replaceListeners(list: ListenerList, connected: Array<Listener>): void {
	list.listeners = connected;
	list.gapLimit = gapLimitFor(connected.size());
	list.gapsLeft = list.gapLimit;
}

/** Puts a listener at the start, or else at the end but ahead of those that run last. */
export function insertListener(list: ListenerList, listener: Listener, atStart: boolean): void {
	const listeners = connectedListeners(list).filter((other) => other !== listener);
	let index = atStart ? 0 : listeners.size();
	while (index > 0 && listeners[index - 1].runsLast && !listener.runsLast) index -= 1;
	listeners.insert(index, listener);
	replaceListeners(list, listeners);
}

function disconnect(this: Listener): void {
	const list = this.list;
	if (!list) {
		if (list === undefined) checkSelf("Connection:Disconnect", this, LISTENER_METATABLE);
		return;
	}
	this.Connected = false;
	this.callback = false;
	this.list = false;
	const gapsLeft = list.gapsLeft - 1;
	list.gapsLeft = gapsLeft;
	if (gapsLeft === 0) replaceListeners(list, connectedListeners(list));
	if (INSPECTING) endHold(this.hold!);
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
