// Signal, its view and its constructors. They share a module so that a game which wants only Signal loads few.
import type { Inspectable } from "../Inspectable";
import { inspector } from "../studioLink";
import { runtimeThread, Sleeper } from "../threads/runtimeThreads";
import { SharedByName } from "../threads/SharedByName";
import { checkCanYield, Waiter } from "../threads/Waiter";
import {
	check,
	checkOptional,
	checkOptions,
	checkSelf,
	COUNT,
	FUNCTION,
	INSTANCE,
	LIST,
	NAME,
	refuse,
	SECONDS,
} from "../util/check";
import { raise } from "../util/errors";
import { addMethods, callWith, pack, type Packed, prepend, unpackAll, variadic } from "../util/varargs";
import { deliver, fire, firePacked, limitToOnce } from "./fire";
import type { Listenable } from "./Listenable";
import {
	connectedListeners,
	countListeners,
	dropListeners,
	type Listener,
	LISTENER_HOLD,
	LISTENER_METATABLE,
	placeListener,
} from "./Listener";
import type { PauseOptions, Signal, SignalConstructor, SignalOptions } from "./Signal";
import {
	type Emitter,
	FireQueue,
	setDisabled,
	setPaused,
	SIGNAL_INSPECTABLE,
	type SignalState,
	stateOf,
} from "./SignalState";

type Values = Array<unknown>;

const DEFAULT_MAX_QUEUED = 1000;
const OPTION_RULES = { name: NAME };
const PAUSE_RULES = { maxQueued: COUNT, timeout: SECONDS };

const sharedSignals = new SharedByName<SignalObject>();

function checkUsable(call: string, signal: Emitter): void {
	checkSelf(call, signal, SignalObject);
	if (signal.state && signal.state.isDestroyed) raise(`${call}: this signal has been destroyed`);
}

function checkListener(call: string, signal: Emitter, callback: unknown, owner: unknown): void {
	checkUsable(call, signal);
	check(call, "callback", callback, FUNCTION);
	checkOptional(call, "owner", owner, INSTANCE);
}

function checkedState(call: string, signal: Emitter): SignalState {
	checkSelf(call, signal, SignalObject);
	return stateOf(signal);
}

/**
 * The workings of a Signal, whose interface documents the methods. A new one has two fields, as a third would add 64 bytes:
 * `only`, and Fire, which is called sooner from there than from the class. Until it has a `state`, the class's false shows.
 */
export class SignalObject<T extends Values = Values> implements Signal<T>, Emitter {
	public only: Listener | false = false;

	declare public state: SignalState | false;
	declare public Fire: (this: Signal<T>, ...args: T) => void;
	declare public FireDeferred: (this: Signal<T>, ...args: T) => void;
	declare public FireThenDisconnect: (this: Signal<T>, ...args: T) => void;

	public constructor(name: string | undefined, inspectable: Inspectable<never> = SIGNAL_INSPECTABLE) {
		addMethods(this, { Fire: fire });
		if (!inspector) return;
		const state = stateOf(this);
		state.appendsOnly = false;
		state.registration = inspector.register(this, inspectable as Inspectable<object>, name);
	}

	public Connect(callback: (...args: T) => void, owner?: Instance): Listener {
		const listener = setmetatable(
			{ Connected: true, callback, signal: this },
			LISTENER_METATABLE,
		) as unknown as Listener;
		if (type(callback) === "function" && owner === undefined) {
			const state = this.state;
			if (state === false && !this.only) {
				// As a field of its own, it is read sooner.
				this.state = false;
				this.only = listener;
				return listener;
			}
			if (state && state.appendsOnly) {
				state.listeners.push(listener);
				this.only = false;
				return listener;
			}
		}
		checkListener("Signal:Connect", this, callback, owner);
		if (!this.state && !this.only) return (this.only = listener);
		const state = stateOf(this);
		const { listeners, registration } = state;
		if (listeners[listeners.size() - 1]?.runsLast) placeListener(state, listener, false);
		else listeners.push(listener);
		this.only = false;
		if (registration) listener.hold = inspector!.beginHold(LISTENER_HOLD, listener, owner, registration);
		return listener;
	}

	public ConnectFirst(callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:ConnectFirst", this, callback, owner);
		const listener = this.Connect(callback, owner);
		placeListener(stateOf(this), listener, true);
		return listener;
	}

	public ConnectLast(callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:ConnectLast", this, callback, owner);
		const listener = this.Connect(callback, owner);
		listener.runsLast = true;
		stateOf(this).appendsOnly = false;
		placeListener(stateOf(this), listener, false);
		return listener;
	}

	public ConnectMany(callbacks: ReadonlyArray<(...args: T) => void>, owner?: Instance): Array<Listener> {
		const call = "Signal:ConnectMany";
		checkUsable(call, this);
		check(call, "callbacks", callbacks, LIST);
		callbacks.forEach((callback, index) => check(call, `callbacks[${index + 1}]`, callback, FUNCTION));
		checkOptional(call, "owner", owner, INSTANCE);
		return callbacks.map((callback) => this.Connect(callback, owner));
	}

	public Once(callback: (...args: T) => void, owner?: Instance): Listener {
		const state = type(callback) === "function" && owner === undefined ? this.state : undefined;
		if (state === false && !this.only) {
			const listener = setmetatable(
				{ Connected: true, callback, signal: this },
				LISTENER_METATABLE,
			) as unknown as Listener;
			this.state = false;
			this.only = listener;
			return limitToOnce(listener);
		}
		if (state !== false && !state?.appendsOnly) checkListener("Signal:Once", this, callback, owner);
		return limitToOnce(this.Connect(callback, owner));
	}

	public OnceWhen(condition: (...args: T) => unknown, callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:OnceWhen", this, callback, owner);
		check("Signal:OnceWhen", "condition", condition, FUNCTION);
		const onFire = (args: Packed): void => {
			const verdict = callWith(condition, args)[0];
			// The condition may have yielded or fired, and a later fire may have won meanwhile.
			if (verdict === undefined || verdict === false || !listener.Connected) return;
			listener.Disconnect();
			callWith(callback, args);
		};
		const listener = this.Connect(variadic(0, onFire), owner);
		return listener;
	}

	public Wait(): LuaTuple<T>;
	public Wait(timeout: number | undefined): LuaTuple<Partial<T>>;
	public Wait(timeout?: number): LuaTuple<Partial<T>> {
		checkUsable("Signal:Wait", this);
		checkOptional("Signal:Wait", "timeout", timeout, SECONDS);
		return unpackAll(this.awaitFire("Signal:Wait", timeout) ?? pack()) as LuaTuple<T>;
	}

	public TryWait(timeout: number): LuaTuple<[boolean, ...Partial<T>]> {
		checkUsable("Signal:TryWait", this);
		check("Signal:TryWait", "timeout", timeout, SECONDS);
		const args = this.awaitFire("Signal:TryWait", timeout);
		return unpackAll(args ? prepend(true, args) : pack(false)) as LuaTuple<[boolean, ...Partial<T>]>;
	}

	public ListenerCount(): number {
		checkSelf("Signal:ListenerCount", this, SignalObject);
		return countListeners(this);
	}

	public ListenOnly(): Listenable<T> {
		return (checkedState("Signal:ListenOnly", this).view ??= new SignalView<T>(this)) as Listenable<T>;
	}

	public Pause(options?: PauseOptions): void {
		checkUsable("Signal:Pause", this);
		const { maxQueued, timeout } = checkOptions("Signal:Pause", options, PAUSE_RULES);
		const state = stateOf(this);
		(state.queue ??= new FireQueue()).setLimit(maxQueued ?? DEFAULT_MAX_QUEUED);
		setPaused(this, true);
		if (timeout === undefined) return;
		state.pauseTimer = new Sleeper(() => this.Resume());
		state.pauseTimer.sleepUntil(os.clock() + timeout);
	}

	public Resume(): void {
		const state = checkedState("Signal:Resume", this);
		setPaused(this, false);
		while (!state.isPaused) {
			const queued = state.queue?.shift();
			if (!queued) break;
			firePacked(this, queued.args);
			if (queued.disconnectsAfter) dropListeners(this);
		}
	}

	public IsPaused(): boolean {
		return checkedState("Signal:IsPaused", this).isPaused === true;
	}

	public Disable(): void {
		checkSelf("Signal:Disable", this, SignalObject);
		setDisabled(this, true);
	}

	public Enable(): void {
		setDisabled(this, checkedState("Signal:Enable", this).isDestroyed === true);
	}

	public IsEnabled(): boolean {
		return !checkedState("Signal:IsEnabled", this).isDisabled;
	}

	public DisconnectAll(): void {
		checkSelf("Signal:DisconnectAll", this, SignalObject);
		dropListeners(this);
	}

	public Destroy(): void {
		const state = checkedState("Signal:Destroy", this);
		state.isDestroyed = state.isDisabled = true;
		state.appendsOnly = false;
		state.queue = undefined;
		state.source?.Disconnect();
		setPaused(this, false);
		sharedSignals.forget(this as unknown as SignalObject);
		if ((state.deferredFires ?? 0) === 0) dropListeners(this);
		inspector?.unregister(state.registration);
	}

	private awaitFire(call: string, timeout: number | undefined): Packed | undefined {
		checkCanYield(call);
		const waiter = new Waiter<Packed>(() => listener.Disconnect());
		const listener = this.Connect(variadic(0, (args: Packed) => waiter.wake(args)));
		listener.waiter = waiter;
		listener.hasTimeout = timeout !== undefined;
		return waiter.sleep(timeout);
	}
}

function fireDeferred(signal: SignalObject, args: Packed): void {
	const state = checkedState("Signal:FireDeferred", signal);
	if (!state.isOpen) return state.divert(args, false);
	const listeners = connectedListeners(signal);
	const deliverLater = (): void => {
		deliver(signal, listeners, args);
		state.deferredFires! -= 1;
		if (state.isDestroyed && state.deferredFires === 0) dropListeners(signal);
	};
	task.defer(runtimeThread(deliverLater));
	state.fires += 1;
	state.deferredFires = (state.deferredFires ?? 0) + 1;
}

function fireThenDisconnect(signal: SignalObject, args: Packed): void {
	const state = checkedState("Signal:FireThenDisconnect", signal);
	if (state.isPaused && !state.isDisabled) return state.divert(args, true);
	firePacked(signal, args);
	dropListeners(signal);
}

rawset(SignalObject, "state", false);
addMethods(SignalObject, {
	Fire: fire,
	FireDeferred: variadic(1, fireDeferred),
	FireThenDisconnect: variadic(1, fireThenDisconnect),
});

/** Lets others listen to a signal, but not fire, pause or clear it. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- The loop below adds the methods.
export class SignalView<T extends Values> {
	public constructor(private readonly source: Listenable<T>) {}
}
export interface SignalView<T extends Values> extends Listenable<T> {
	TryWait(timeout: number): LuaTuple<[boolean, ...Partial<T>]>;
}

for (const name of [
	"Connect",
	"ConnectFirst",
	"ConnectLast",
	"ConnectMany",
	"Once",
	"OnceWhen",
	"Wait",
	"TryWait",
] as const) {
	const call = `Signal:${name}`;
	const forward = (view: SignalView<Values>, first: unknown, second: unknown, third: unknown): LuaTuple<Values> => {
		checkSelf(call, view, SignalView);
		const source = view["source"] as unknown as Record<string, (...args: Values) => LuaTuple<Values>>;
		return source[name](source, first, second, third);
	};
	addMethods(SignalView, { [name]: forward });
}

function createSignal(options?: SignalOptions): object {
	if (options !== undefined || inspector)
		return new SignalObject(checkOptions("Signal.new", options, OPTION_RULES).name);
	return setmetatable({ Fire: fire, only: false }, SignalObject as LuaMetatable<object>);
}

function wrap(event: RBXScriptSignal, options?: SignalOptions): object {
	if (!typeIs(event, "RBXScriptSignal")) refuse("Signal.Wrap", "event", "an engine event", event);
	const signal = new SignalObject(checkOptions("Signal.Wrap", options, OPTION_RULES).name);
	stateOf(signal).source = event.Connect(variadic(0, (args: Packed) => firePacked(signal, args)));
	return signal;
}

export const SIGNAL_CLASS = {
	new: createSignal,
	Wrap: wrap,
	shared: (name: string) => sharedSignals.get("Signal.shared", name, () => new SignalObject(name)),
	waitFor: (name: string, timeout?: number) => sharedSignals.waitFor("Signal.waitFor", name, timeout),
} as unknown as SignalConstructor;
