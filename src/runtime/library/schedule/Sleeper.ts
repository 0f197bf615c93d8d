import { leaveParallelPhase } from "../util/phase";
import { runtimeThread } from "./runtimeThread";

/** A timer this late is taken to have died with its script. */
const LOST_AFTER_SECONDS = 1;

/**
 * Calls `wake` once, on the first frame after a chosen time, and costs nothing until then. The engine does not say
 * which script owns a timer set inside a module, so there are two: the runtime's and the caller's. Either will do.
 */
export class Sleeper {
	private wakeAt = math.huge;
	private timers = new Array<thread>();

	public constructor(private readonly wake: () => void) {}

	/** Replaces any earlier request. An infinite time only cancels. */
	public sleepUntil(time: number): void {
		for (const timer of this.timers) {
			if (coroutine.status(timer) === "suspended") task.cancel(timer);
		}
		this.wakeAt = time;
		this.timers = [];
		if (time === math.huge) return;
		const seconds = math.max(time - os.clock(), 0);
		const onTimer = (): void => {
			this.sleepUntil(math.huge);
			leaveParallelPhase();
			this.wake();
		};
		this.timers = [task.delay(seconds, runtimeThread(onTimer)), task.delay(seconds, onTimer)];
		this.wakeAt = math.max(time, os.clock());
	}

	/** Whether a living timer is set for `time` or earlier. */
	public wakesBy(time: number): boolean {
		const now = os.clock();
		if ((this.wakeAt > time && this.wakeAt > now) || now > this.wakeAt + LOST_AFTER_SECONDS) return false;
		for (const timer of this.timers) {
			if (coroutine.status(timer) === "suspended") return true;
		}
		return false;
	}
}
