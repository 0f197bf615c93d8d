import { type Hold, type HoldKind, inspector } from "../studioLink";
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

/** A connection as its signal sees it. Once disconnected it has no callback or signal, so keeping it pins nothing. */
export interface Listener extends Connection {
	Connected: boolean;
	callback: Callback;
	signal: Listened | false;
	hold?: Hold;
	runsLast?: true;
	/** Set when the listener stands for a call of Wait. */
	waiter?: Waiter<Packed>;
	hasTimeout?: boolean;
}

/**
 * A fire walks `listeners` up to the length it had at the start. So that fires under way see no change, the array is only
 * ever appended to, and anything else is done by swapping in a new one. A disconnected listener stays a while as a gap.
 */
export interface ListenerList {
	listeners: Array<Listener>;
	gaps: number;
}

/** Most signals never have a second listener, and so never get a list. */
export interface Listened {
	/** With no list, the listener if there is one. With a list, a fire's note that there is nothing to do but call this. */
	only: Listener | false;
	state: ListenerList | false;
}

/** So that a signal with few listeners does not rebuild its array at every other Disconnect. */
const SPARE_GAPS = 48;

function ignore(): void {}

/** A new array. */
export function connectedListeners({ only, state }: Listened): Array<Listener> {
	if (state) return state.listeners.filter((listener) => listener.Connected);
	return only ? [only] : [];
}

export function countListeners({ only, state }: Listened): number {
	if (state) return state.listeners.size() - state.gaps;
	return only ? 1 : 0;
}

/** The new array has `room` slots from the start, where growing to that would take several steps. */
export function closeGaps(list: ListenerList, room: number): Array<Listener> {
	const connected = new Array<Listener>(room);
	for (const listener of list.listeners) {
		if (listener.Connected) connected.push(listener);
	}
	list.gaps = 0;
	list.listeners = connected;
	return connected;
}

/** Moves a listener to the start, or else to the end but ahead of those that run last. */
export function placeListener(list: ListenerList, listener: Listener, atStart: boolean): void {
	const listeners = list.listeners.filter((other) => other.Connected && other !== listener);
	let index = atStart ? 0 : listeners.size();
	while (index > 0 && listeners[index - 1].runsLast && !listener.runsLast) index -= 1;
	listeners.insert(index, listener);
	list.gaps = 0;
	list.listeners = listeners;
}

export function disconnect(listener: Listener): void {
	if (!listener) checkSelf("Connection:Disconnect", listener, LISTENER_METATABLE);
	const signal = listener.signal;
	if (!signal) return;
	listener.Connected = false;
	listener.callback = ignore;
	listener.signal = false;
	signal.only = false;
	const list = signal.state;
	if (!list) return;
	const gaps = list.gaps + 1;
	list.gaps = gaps;
	if (gaps > SPARE_GAPS && gaps * 2 > list.listeners.size()) closeGaps(list, list.listeners.size());
	if (inspector && listener.hold) {
		inspector.endHold(listener.hold);
		listener.hold = undefined;
	}
}

export const LISTENER_METATABLE = {
	__index: { Disconnect: disconnect, Destroy: disconnect },
} as unknown as LuaMetatable<object>;

/** A thread whose Wait can no longer be answered times out now, or ends if it has no timeout. */
function releaseWaiter({ waiter, hasTimeout }: Listener): void {
	if (hasTimeout) waiter?.wake(undefined);
	else waiter?.cancel("Signal:Wait: the signal was destroyed or disconnected, so this thread will never go on");
}

/** Disconnects every listener before any waiting thread runs, and gives their number. */
export function dropListeners(signal: Listened): number {
	const dropped = connectedListeners(signal);
	for (const listener of dropped) disconnect(listener);
	if (signal.state) closeGaps(signal.state, 0);
	for (const listener of dropped) releaseWaiter(listener);
	return dropped.size();
}

export const LISTENER_HOLD: HoldKind<Listener> = {
	rule: "leaked-connection",
	describe: (listener) => (listener.waiter ? "waiter" : "listener"),
	isAlive: (listener) => listener.Connected && (listener.waiter?.isWaiting() ?? true),
	release: (listener) => {
		disconnect(listener);
		releaseWaiter(listener);
	},
};
