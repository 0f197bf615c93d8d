import { checkSelf } from "../util/check";
import type { Listenable } from "./Listenable";
import type { Connection } from "./Listener";

/** Lets others listen to a signal, but not fire, pause or clear it. */
export class SignalView<T extends Array<unknown>> implements Listenable<T> {
	public constructor(private readonly source: Listenable<T>) {}

	public Connect(callback: (...args: T) => void, owner?: Instance): Connection {
		return sourceOf("Signal:Connect", this).Connect(callback, owner);
	}

	public ConnectFirst(callback: (...args: T) => void, owner?: Instance): Connection {
		return sourceOf("Signal:ConnectFirst", this).ConnectFirst(callback, owner);
	}

	public ConnectLast(callback: (...args: T) => void, owner?: Instance): Connection {
		return sourceOf("Signal:ConnectLast", this).ConnectLast(callback, owner);
	}

	public ConnectMany(callbacks: ReadonlyArray<(...args: T) => void>, owner?: Instance): Array<Connection> {
		return sourceOf("Signal:ConnectMany", this).ConnectMany(callbacks, owner);
	}

	public Once(callback: (...args: T) => void, owner?: Instance): Connection {
		return sourceOf("Signal:Once", this).Once(callback, owner);
	}

	public OnceWhen(condition: (...args: T) => unknown, callback: (...args: T) => void, owner?: Instance): Connection {
		return sourceOf("Signal:OnceWhen", this).OnceWhen(condition, callback, owner);
	}

	public Wait(): LuaTuple<T>;
	public Wait(timeout: number | undefined): LuaTuple<Partial<T>>;
	public Wait(timeout?: number): LuaTuple<Partial<T>> {
		return sourceOf("Signal:Wait", this).Wait(timeout);
	}

	public TryWait(timeout: number): LuaTuple<[boolean, ...Partial<T>]> {
		return sourceOf("Signal:TryWait", this).TryWait(timeout);
	}
}

function sourceOf<T extends Array<unknown>>(call: string, view: SignalView<T>): Listenable<T> {
	checkSelf(call, view, SignalView);
	return view["source"];
}
