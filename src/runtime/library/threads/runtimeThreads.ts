// Threads and timers for work that other scripts depend on. A thread stops when the script that created it is destroyed,
// so these are created by a coroutine that was itself made as the runtime loaded. A thread also inherits the phase of
// whoever started it, and in an Actor's parallel phase most of the engine's API throws.
import { raise } from "../util/errors";

let wanted: Callback | undefined;
let made: thread | undefined;

// It speaks through the variables above, because a parked coroutine would keep its arguments and results alive.
const maker = coroutine.create(() => {
	for (;;) {
		makeWantedThread();
		coroutine.yield();
	}
});

function makeWantedThread(): void {
	made = coroutine.create(wanted!);
}

/** A thread for `work`, not yet started, that outlives the calling script wherever the engine allows it. */
export function runtimeThread(work: Callback): thread {
	wanted = work;
	if (coroutine.status(maker) === "suspended") coroutine.resume(maker);
	const created = made ?? coroutine.create(work);
	wanted = undefined;
	made = undefined;
	return created;
}

/** Runs `work` now on a thread of the runtime's, so that it and its connections outlive the calling script. */
export function runDetached(work: () => void): void {
	task.spawn(runtimeThread(work));
}

const RunService = game.GetService("RunService");

function callUnsafeMethod(): void {
	RunService.IsRunning();
}

/** No API tells the phase, so this tries a harmless method that is barred in parallel. */
export function isParallel(): boolean {
	return !pcall(callUnsafeMethod)[0];
}

/** For the runtime's own threads, which inherit the phase of whoever started them. Yields only in parallel. */
export function leaveParallelPhase(): void {
	if (isParallel()) task.synchronize();
}

/** For a call that the engine would stop halfway. */
export function checkSerial(call: string): void {
	if (isParallel()) raise(`${call}: it cannot run in an Actor's parallel phase; call task.synchronize() first`);
}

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
