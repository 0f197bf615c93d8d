import type { Connection } from "./Listener";

/**
 * The listening half of a signal. An `owner` is the Player, character or other Instance that the listener should not
 * outlive. It is a label for leak reports, and disconnects nothing.
 */
export interface Listenable<T extends Array<unknown> = []> {
	/** Listeners run in the order they were connected. One connected during a fire first runs on the next. */
	Connect(callback: (...args: T) => void, owner?: Instance): Connection;
	/** Runs before every listener connected so far. */
	ConnectFirst(callback: (...args: T) => void, owner?: Instance): Connection;
	/** Runs after every ordinary listener, even those connected later. */
	ConnectLast(callback: (...args: T) => void, owner?: Instance): Connection;
	/** Connects each callback in order, and gives their connections. */
	ConnectMany(callbacks: ReadonlyArray<(...args: T) => void>, owner?: Instance): Array<Connection>;
	/** Disconnects just before its first call. */
	Once(callback: (...args: T) => void, owner?: Instance): Connection;
	/** Like Once, for the first fire whose arguments pass `condition`. */
	OnceWhen(condition: (...args: T) => unknown, callback: (...args: T) => void, owner?: Instance): Connection;
	/** Yields until the next fire, and gives its arguments. */
	Wait(): LuaTuple<T>;
	/** The same, but gives nothing after `timeout` seconds. */
	Wait(timeout: number | undefined): LuaTuple<Partial<T>>;
	/** Like Wait, but first gives whether the signal fired, which tells a timeout from a fire with no arguments. */
	TryWait(timeout: number): LuaTuple<[fired: boolean, ...args: Partial<T>]>;
}
