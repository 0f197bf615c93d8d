import type { Inspectable } from "../Inspectable";
import { inspector, type Registration } from "../studioLink";
import { Sleeper } from "../threads/runtimeThreads";
import { checkCanYield, Waiter } from "../threads/Waiter";
import { check, checkOptional, checkOptions, checkSelf, COUNT, FUNCTION, INSTANCE, LIST, SECONDS } from "../util/check";
import { raise } from "../util/errors";
import { SharedByName } from "../util/SharedByName";
import { addMethods, callWith, pack, type Packed, prepend, unpackAll, variadic } from "../util/varargs";
import { fire, firePacked } from "./fire";
import { FireQueue } from "./FireQueue";
import type { Listenable } from "./Listenable";
import {
	closeGaps,
	countListeners,
	dropListeners,
	insertListener,
	type Listener,
	LISTENER_METATABLE,
	SPARE_CAPACITY,
} from "./Listener";
import type { PauseOptions, Signal } from "./Signal";
import { LISTENER_HOLD, SIGNAL_INSPECTABLE, type SignalState } from "./signalInspection";
import { SignalView } from "./SignalView";

type Values = Array<unknown>;

const DEFAULT_MAX_QUEUED = 1000;
const PAUSE_RULES = { maxQueued: COUNT, timeout: SECONDS };

export const sharedSignals = new SharedByName<SignalObject>();

function checkUsable(call: string, signal: { isDestroyed: boolean }): void {
	checkSelf(call, signal, SignalObject);
	if (signal.isDestroyed) raise(`${call}: this signal has been destroyed`);
}

function checkListener(call: string, signal: { isDestroyed: boolean }, callback: unknown, owner: unknown): void {
	checkUsable(call, signal);
	check(call, "callback", callback, FUNCTION);
	checkOptional(call, "owner", owner, INSTANCE);
}

/** The workings of a Signal, whose interface documents the methods. */
export class SignalObject<T extends Values = Values> implements Signal<T>, SignalState {
	public listeners = new Array<Listener>();
	public capacity = SPARE_CAPACITY;
	public inspectedCount = 0;
	public isOpen = true;
	public isPaused = false;
	public isEnabled = true;
	public isDestroyed = false;
	public fires = 0;
	public errors = 0;
	public lastError: string | undefined;
	public queue: FireQueue | undefined;
	private pauseTimer: Sleeper | undefined;
	private view: Listenable<T> | undefined;
	/** Whether Connect has only to append: the signal is not inspected or destroyed, and no listener ever ran last. */
	private appendsOnly: boolean;
	protected readonly registration: Registration | undefined;

	declare public Fire: (this: Signal<T>, ...args: T) => void;
	declare public FireThenDisconnect: (this: Signal<T>, ...args: T) => void;

	public constructor(name: string | undefined, inspectable: Inspectable<never> = SIGNAL_INSPECTABLE) {
		this.registration = inspector?.register(this, inspectable as Inspectable<object>, name);
		this.appendsOnly = this.registration === undefined;
	}

	public Connect(callback: (...args: T) => void, owner?: Instance): Listener {
		const listener = setmetatable({ Connected: true, callback }, LISTENER_METATABLE) as unknown as Listener;
		if (type(callback) === "function" && owner === undefined && this.appendsOnly) {
			const listeners = this.listeners;
			listeners.push(listener);
			if (listeners.size() >= this.capacity) closeGaps(this);
			return listener;
		}
		checkListener("Signal:Connect", this, callback, owner);
		const { listeners, registration } = this;
		if (listeners[listeners.size() - 1]?.runsLast) insertListener(this, listener, false);
		else if (listeners.push(listener) >= this.capacity) closeGaps(this);
		if (registration) {
			listener.hold = inspector!.beginHold(LISTENER_HOLD, listener, owner, registration);
			listener.countedBy = this;
			this.inspectedCount += 1;
		}
		return listener;
	}

	public ConnectFirst(callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:ConnectFirst", this, callback, owner);
		const listener = this.Connect(callback, owner);
		insertListener(this, listener, true);
		return listener;
	}

	public ConnectLast(callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:ConnectLast", this, callback, owner);
		const listener = this.Connect(callback, owner);
		listener.runsLast = true;
		this.appendsOnly = false;
		insertListener(this, listener, false);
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
		checkListener("Signal:Once", this, callback, owner);
		return this.connectOnce(undefined, callback, owner);
	}

	public OnceWhen(condition: (...args: T) => unknown, callback: (...args: T) => void, owner?: Instance): Listener {
		checkListener("Signal:OnceWhen", this, callback, owner);
		check("Signal:OnceWhen", "condition", condition, FUNCTION);
		return this.connectOnce(condition, callback, owner);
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
		checkSelf("Signal:ListenOnly", this, SignalObject);
		return (this.view ??= new SignalView<T>(this));
	}

	public Pause(options?: PauseOptions): void {
		checkUsable("Signal:Pause", this);
		const { maxQueued, timeout } = checkOptions("Signal:Pause", options, PAUSE_RULES);
		(this.queue ??= new FireQueue()).setLimit(maxQueued ?? DEFAULT_MAX_QUEUED);
		this.setPaused(true);
		if (timeout === undefined) return;
		this.pauseTimer = new Sleeper(() => this.Resume());
		this.pauseTimer.sleepUntil(os.clock() + timeout);
	}

	public Resume(): void {
		checkSelf("Signal:Resume", this, SignalObject);
		this.setPaused(false);
		while (!this.isPaused) {
			const queued = this.queue?.shift();
			if (!queued) break;
			firePacked(this, queued.args);
			if (queued.disconnectsAfter) dropListeners(this);
		}
	}

	public IsPaused(): boolean {
		checkSelf("Signal:IsPaused", this, SignalObject);
		return this.isPaused;
	}

	public Disable(): void {
		checkSelf("Signal:Disable", this, SignalObject);
		this.isEnabled = false;
		this.isOpen = false;
	}

	public Enable(): void {
		checkSelf("Signal:Enable", this, SignalObject);
		this.isEnabled = !this.isDestroyed;
		this.isOpen = this.isEnabled && !this.isPaused;
	}

	public IsEnabled(): boolean {
		checkSelf("Signal:IsEnabled", this, SignalObject);
		return this.isEnabled;
	}

	public DisconnectAll(): void {
		checkSelf("Signal:DisconnectAll", this, SignalObject);
		dropListeners(this);
	}

	public Destroy(): void {
		checkSelf("Signal:Destroy", this, SignalObject);
		this.isDestroyed = true;
		this.appendsOnly = false;
		this.queue = undefined;
		this.setPaused(false);
		this.Disable();
		sharedSignals.forget(this as unknown as SignalObject);
		dropListeners(this);
		inspector?.unregister(this.registration);
	}

	public divert(args: Packed): void {
		if (this.isEnabled) this.queue!.push(args, false);
	}

	private setPaused(isPaused: boolean): void {
		this.pauseTimer?.sleepUntil(math.huge);
		this.pauseTimer = undefined;
		this.isPaused = isPaused;
		this.isOpen = this.isEnabled && !isPaused;
	}

	private connectOnce(condition: Callback | undefined, callback: Callback, owner: Instance | undefined): Listener {
		const onFire = (args: Packed): void => {
			const verdict = condition ? callWith(condition, args)[0] : true;
			// The condition may have yielded or fired, and a later fire may have won meanwhile.
			if (verdict === undefined || verdict === false || !listener.Connected) return;
			listener.Disconnect();
			callWith(callback, args);
		};
		const listener = this.Connect(variadic(0, onFire), owner);
		return listener;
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

function fireThenDisconnect(signal: SignalObject, args: Packed): void {
	checkSelf("Signal:FireThenDisconnect", signal, SignalObject);
	if (signal.isPaused && signal.isEnabled) return signal.queue!.push(args, true);
	firePacked(signal, args);
	dropListeners(signal);
}

addMethods(SignalObject, { Fire: fire, FireThenDisconnect: variadic(1, fireThenDisconnect) });
