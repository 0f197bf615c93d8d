// How signals and their listeners look to the inspector.
import type { Fact, SignalStats } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import type { HoldKind } from "../studioLink";
import type { Emitter } from "./fire";
import type { FireQueue } from "./FireQueue";
import { countListeners, dropListener, dropListeners, type Listener } from "./Listener";

export interface SignalState extends Emitter {
	isPaused: boolean;
	isEnabled: boolean;
	queue: FireQueue | undefined;
}

export const LISTENER_HOLD: HoldKind<Listener> = {
	rule: "leaked-connection",
	describe: (listener) => (listener.waiter ? "waiter" : "listener"),
	isAlive: (listener) => listener.Connected && (listener.waiter?.isWaiting() ?? true),
	release: dropListener,
};

export function signalStats(signal: SignalState): SignalStats {
	const { fires, errors, lastError } = signal;
	return { kind: "signal", count: countListeners(signal), unit: "listeners", fires, errors, lastError };
}

export const SIGNAL_INSPECTABLE: Inspectable<SignalState> = {
	typeName: "Signal",
	stats: signalStats,
	facts: ({ isEnabled, isPaused, queue }) => {
		const facts = new Array<Fact>();
		if (!isEnabled) facts.push({ label: "State", value: "disabled" });
		else if (isPaused) facts.push({ label: "State", value: "paused" });
		if (queue && isPaused) facts.push({ label: "Queued fires", value: tostring(queue.size()) });
		if (queue && queue.dropped > 0) facts.push({ label: "Dropped fires", value: tostring(queue.dropped) });
		return facts;
	},
	clear: (signal) => `Disconnected ${counted(dropListeners(signal), "listener")}`,
};
