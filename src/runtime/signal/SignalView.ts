import type { Listenable } from "./Listenable";
import type { Connection } from "./Listener";

/** Lets others listen to a signal, but not fire, pause or clear it. */
export class SignalView<T extends Array<unknown>> implements Listenable<T> {
	public constructor(private readonly source: Listenable<T>) {}

	public Connect(callback: (...args: T) => void, owner?: Instance): Connection {
		return this.source.Connect(callback, owner);
	}

	public ConnectFirst(callback: (...args: T) => void, owner?: Instance): Connection {
		return this.source.ConnectFirst(callback, owner);
	}

	public ConnectLast(callback: (...args: T) => void, owner?: Instance): Connection {
		return this.source.ConnectLast(callback, owner);
	}

	public ConnectMany(callbacks: ReadonlyArray<(...args: T) => void>, owner?: Instance): Array<Connection> {
		return this.source.ConnectMany(callbacks, owner);
	}

	public Once(callback: (...args: T) => void, owner?: Instance): Connection {
		return this.source.Once(callback, owner);
	}

	public OnceWhen(condition: (...args: T) => unknown, callback: (...args: T) => void, owner?: Instance): Connection {
		return this.source.OnceWhen(condition, callback, owner);
	}

	public Wait(): LuaTuple<T>;
	public Wait(timeout: number | undefined): LuaTuple<Partial<T>>;
	public Wait(timeout?: number): LuaTuple<Partial<T>> {
		return this.source.Wait(timeout);
	}

	public TryWait(timeout: number): LuaTuple<[boolean, ...Partial<T>]> {
		return this.source.TryWait(timeout);
	}
}
