// What a signal keeps once it has more to do than call one listener, and how that looks to the inspector.
import type { Fact, SignalStats } from "../../../protocol/objects";
import type { Inspectable } from "../Inspectable";
import type { Registration } from "../studioLink";
import type { Sleeper } from "../threads/runtimeThreads";
import type { FailureTally } from "../util/errors";
import type { Packed } from "../util/varargs";
import {
	connectedListeners,
	countListeners,
	dropListeners,
	type Listened,
	type Listener,
	type ListenerList,
} from "./Listener";

interface QueuedFire {
	readonly args: Packed;
	readonly disconnectsAfter: boolean;
}

/** The fires held back by a paused signal, oldest first. */
export class FireQueue {
	/** How many fires were pushed out by newer ones. */
	public dropped = 0;
	private readonly fires = new Map<number, QueuedFire>();
	private oldest = 1;
	private newest = 0;
	private limit = 0;

	public size(): number {
		return this.newest - this.oldest + 1;
	}

	public setLimit(limit: number): void {
		this.limit = limit;
		this.trim();
	}

	public push(args: Packed, disconnectsAfter: boolean): void {
		this.fires.set(++this.newest, { args, disconnectsAfter });
		this.trim();
	}

	public shift(): QueuedFire | undefined {
		const fire = this.fires.get(this.oldest);
		if (fire) this.fires.delete(this.oldest++);
		return fire;
	}

	private trim(): void {
		while (this.size() > this.limit) {
			this.shift();
			this.dropped += 1;
		}
	}
}

export interface SignalState extends ListenerList, FailureTally {
	/** False sends fires to `divert` in place of the listeners. */
	isOpen: boolean;
	/** Whether Connect has only to append: the signal is not inspected or destroyed, and no listener ever ran last. */
	appendsOnly: boolean;
	/** Counted only while inspecting. */
	fires: number;
	isPaused?: boolean;
	isDisabled?: boolean;
	isDestroyed?: boolean;
	queue?: FireQueue;
	pauseTimer?: Sleeper;
	/** How many calls of FireDeferred have yet to be delivered. */
	deferredFires?: number;
	/** The connection to the event that the signal wraps. */
	source?: RBXScriptConnection;
	view?: object;
	registration?: Registration;
	divert(args: Packed, disconnectsAfter: boolean): void;
}

export interface Emitter extends Listened {
	state: SignalState | false;
}

function divert(this: SignalState, args: Packed, disconnectsAfter: boolean): void {
	if (!this.isDisabled) this.queue!.push(args, disconnectsAfter);
}

export function stateOf(signal: Emitter): SignalState {
	if (signal.state) return signal.state;
	const listeners: Array<Listener> = connectedListeners(signal);
	return (signal.state = {
		listeners,
		gaps: 0,
		isOpen: true,
		appendsOnly: true,
		fires: 0,
		errors: 0,
		lastError: undefined,
		divert,
	});
}

export function setDisabled(signal: Emitter, isDisabled: boolean): void {
	const state = stateOf(signal);
	state.isDisabled = isDisabled;
	state.isOpen = !isDisabled && !state.isPaused;
	signal.only = false;
}

export function setPaused(signal: Emitter, isPaused: boolean): void {
	const state = stateOf(signal);
	state.pauseTimer?.sleepUntil(math.huge);
	state.pauseTimer = undefined;
	state.isPaused = isPaused;
	setDisabled(signal, state.isDisabled === true);
}

export function signalStats(signal: Emitter): SignalStats {
	const { fires, errors, lastError } = stateOf(signal);
	return { kind: "signal", count: countListeners(signal), unit: "listeners", fires, errors, lastError };
}

export const SIGNAL_INSPECTABLE: Inspectable<Emitter> = {
	typeName: "Signal",
	stats: signalStats,
	facts: (signal) => {
		const { isDisabled, isPaused, queue } = stateOf(signal);
		const facts = new Array<Fact>();
		if (isDisabled) facts.push({ label: "State", value: "disabled" });
		else if (isPaused) facts.push({ label: "State", value: "paused" });
		if (queue && isPaused) facts.push({ label: "Queued fires", value: tostring(queue.size()) });
		if (queue && queue.dropped > 0) facts.push({ label: "Dropped fires", value: tostring(queue.dropped) });
		return facts;
	},
	clear: (signal) => {
		const count = dropListeners(signal);
		return `Disconnected ${count} ${count === 1 ? "listener" : "listeners"}`;
	},
};
