// The one expiry loop that every cache, limiter and pool shares. It rings alarms in deadline order within a budget per
// frame, and holds no thread or connection while none is set.
import { Sleeper } from "../threads/runtimeThreads";
import { DeadlineHeap } from "./DeadlineHeap";

const FRAME_BUDGET_SECONDS = 0.001;
/** Each such span spent behind adds one more budget, so that entries cannot pile up faster than they are dropped. */
const CATCH_UP_SECONDS = 10;
const FEWEST_ALARMS_TO_PRUNE = 64;

/**
 * Handles what is due, and sets the alarm again if more is to come. Long work should stop once `os.clock()` passes
 * `stopAt`. It must not capture the target, or the target can never be collected.
 */
export type AlarmHandler<T> = (target: T, stopAt: number) => void;

const queue = new DeadlineHeap<Alarm<object>>();
const targets = setmetatable(new Map<Alarm<object>, object>(), { __mode: "v" });
const sleeper = new Sleeper(() => Alarm.ringDue());
let isRinging = false;
let behindSince: number | undefined;
let pruneAtSize = FEWEST_ALARMS_TO_PRUNE;

/** The alarms of collected targets would otherwise wait for deadlines that may be days away. */
function pruneOrphans(): void {
	const orphans = new Array<Alarm<object>>();
	queue.forEachDue(math.huge, (alarm) => {
		if (!targets.has(alarm)) orphans.push(alarm);
	});
	for (const alarm of orphans) queue.remove(alarm);
	pruneAtSize = math.max(queue.size * 2, FEWEST_ALARMS_TO_PRUNE);
}

/** A reusable wake-up call for one object, which it does not keep alive. Times are by `os.clock`. */
export class Alarm<T extends object> {
	private readonly handler: AlarmHandler<object>;

	public constructor(target: T, handler: AlarmHandler<T>) {
		this.handler = handler as AlarmHandler<object>;
		targets.set(this, target);
	}

	/** One frame's work. Only the loop calls this. */
	public static ringDue(): void {
		const now = os.clock();
		const stopAt = now + FRAME_BUDGET_SECONDS * (1 + (now - (behindSince ?? now)) / CATCH_UP_SECONDS);
		// An alarm that is set again for a time already past waits for the next frame.
		const rung = new Set<Alarm<object>>();
		isRinging = true;
		while (queue.firstTime() <= now && !rung.has(queue.first()!)) {
			const alarm = queue.first()!;
			const target = targets.get(alarm);
			queue.remove(alarm);
			rung.add(alarm);
			if (target) task.spawn(alarm.handler, target, stopAt);
			if (os.clock() >= stopAt) break;
		}
		isRinging = false;
		behindSince = queue.firstTime() <= now ? (behindSince ?? now) : undefined;
		sleeper.sleepUntil(queue.firstTime());
	}

	/** Rings once, on the first frame after `time`. An alarm that is already set for earlier stays so. */
	public ringBy(time: number): void {
		if (time === math.huge) return;
		if (queue.queueBy(this, time) && queue.size >= pruneAtSize) pruneOrphans();
		if (!isRinging && !sleeper.wakesBy(time)) sleeper.sleepUntil(queue.firstTime());
	}

	public cancel(): void {
		queue.remove(this);
		if (queue.size > 0 || isRinging) return;
		behindSince = undefined;
		sleeper.sleepUntil(math.huge);
	}
}
