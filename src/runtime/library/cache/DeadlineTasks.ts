import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import type { Listenable } from "../signal/Listenable";
import { Signal } from "../signal/Signal";
import { inspector, type Registration } from "../studioLink";
import { runtimeThread } from "../threads/runtimeThreads";
import { check, checkOptional, checkOptions, checkSelf, FUNCTION, KEY, NAME, SECONDS } from "../util/check";
import { callReporting, raise } from "../util/errors";
import { iterate } from "./queries";
import { Store } from "./Store";
import { stateEntries } from "./storeInspection";

export interface DeadlineTasksOptions {
	/** Shown in the widget. Defaults to the script and line that made the list. */
	readonly name?: string;
}

export type TaskEnding = "deadline" | "closed";
export type TaskCallback<K> = (key: K, ending: TaskEnding) => void;

interface Task<K> {
	readonly onEnd: TaskCallback<K> | undefined;
	/** Set while its job is under way. */
	thread?: thread;
	hasEnded?: boolean;
}

/** A running task must end even if nobody holds its list any more. */
const busyLists = new Set<object>();

/** Keyed tasks that each end exactly once: at their deadline, or earlier by Close. */
export class DeadlineTasks<K = string> {
	private static readonly inspectable: Inspectable<DeadlineTasks<unknown>> = {
		typeName: "Deadline tasks",
		stats: (tasks) => ({ kind: "signal", count: tasks.running.entries.size, unit: "tasks", fires: tasks.starts }),
		entries: stateEntries(
			(tasks) => tasks.running,
			() => "running",
		),
		clear: (tasks) => `Closed ${counted(tasks.CloseAll(), "task")}`,
	};

	/** Fires with the key and its seconds. */
	public readonly Started: Listenable<[key: K, seconds: number]>;
	public readonly Ended: Listenable<[key: K, ending: TaskEnding]>;

	private readonly started: Signal<[K, number]>;
	private readonly ended: Signal<[K, TaskEnding]>;
	private readonly running: Store<K, Task<K>>;
	private readonly registration: Registration | undefined;
	private starts = 0;
	private isDestroyed = false;

	public constructor(options?: DeadlineTasksOptions) {
		const { name } = checkOptions("DeadlineTasks.new", options, { name: NAME });
		this.running = new Store({
			onRemoved: (key, ended, reason) => this.finish(key, ended, reason === "expired" ? "deadline" : "closed"),
		});
		this.registration = inspector?.register(this as DeadlineTasks<unknown>, DeadlineTasks.inspectable, name);
		const label = this.registration?.name ?? "Deadline tasks";
		this.started = new Signal({ name: `${label} (Started)` });
		this.ended = new Signal({ name: `${label} (Ended)` });
		this.Started = this.started.ListenOnly();
		this.Ended = this.ended.ListenOnly();
	}

	/** Starts a task that ends in `seconds`. Gives false, and changes nothing, if that key's task is still running. */
	public Start(key: K, seconds: number, onEnd?: TaskCallback<K>): boolean {
		checkStart("DeadlineTasks:Start", this, key, seconds, onEnd);
		return this.begin(key, seconds, { onEnd });
	}

	/**
	 * Like Start, and runs `job` on a thread of its own, which is cancelled when the task ends. A job that returns or throws
	 * closes its task.
	 */
	public Run(key: K, seconds: number, job: (key: K) => unknown, onEnd?: TaskCallback<K>): boolean {
		checkStart("DeadlineTasks:Run", this, key, seconds, onEnd);
		check("DeadlineTasks:Run", "job", job, FUNCTION);
		const running: Task<K> = { onEnd };
		if (!this.begin(key, seconds, running)) return false;
		// A listener of Started may have closed it.
		if (running.hasEnded) return true;
		running.thread = runtimeThread(() => {
			callReporting(job, key);
			running.thread = undefined;
			if (!running.hasEnded) this.running.delete(key);
		});
		task.spawn(running.thread);
		return true;
	}

	/** Ends a task now, and says whether it was running. */
	public Close(key: K): boolean {
		checkKeyed("DeadlineTasks:Close", this, key);
		return this.running.delete(key);
	}

	/** Ends every running task now, and gives their number. */
	public CloseAll(): number {
		checkSelf("DeadlineTasks:CloseAll", this, DeadlineTasks);
		this.running.sweep();
		let closed = 0;
		for (const [key] of iterate(this.running)) {
			if (this.running.delete(key)) closed += 1;
		}
		return closed;
	}

	/** Seconds until the task's deadline, or 0 if it is not running. */
	public TimeLeft(key: K): number {
		checkKeyed("DeadlineTasks:TimeLeft", this, key);
		return this.running.timeLeft(key);
	}

	public Count(): number {
		checkSelf("DeadlineTasks:Count", this, DeadlineTasks);
		return this.running.entries.liveCount();
	}

	/** Closes every task, then disconnects the events. Starting a task is then an error. */
	public Destroy(): void {
		checkSelf("DeadlineTasks:Destroy", this, DeadlineTasks);
		this.isDestroyed = true;
		this.CloseAll();
		this.running.destroy();
		this.started.Destroy();
		this.ended.Destroy();
		busyLists.delete(this);
		inspector?.unregister(this.registration);
	}

	private begin(key: K, seconds: number, running: Task<K>): boolean {
		this.running.dropIfExpired(key);
		if (this.running.entries.slots.has(key) || this.isDestroyed) return false;
		this.running.put(key, running, seconds);
		this.starts += 1;
		busyLists.add(this);
		this.started.Fire(key, seconds);
		return true;
	}

	private finish(key: K, ended: Task<K>, ending: TaskEnding): void {
		ended.hasEnded = true;
		stopJob(ended);
		if (this.running.entries.size === 0) busyLists.delete(this);
		if (ended.onEnd) task.spawn(ended.onEnd, key, ending);
		this.ended.Fire(key, ending);
	}
}

function checkKeyed(call: string, tasks: unknown, key: unknown): void {
	checkSelf(call, tasks, DeadlineTasks);
	check(call, "key", key, KEY);
}

function checkStart<K>(call: string, tasks: DeadlineTasks<K>, key: K, seconds: unknown, onEnd: unknown): void {
	checkKeyed(call, tasks, key);
	check(call, "seconds", seconds, SECONDS);
	checkOptional(call, "onEnd", onEnd, FUNCTION);
	if (tasks["isDestroyed"]) raise(`${call}: this list has been destroyed`);
}

/** A job that ended its own task cannot be cancelled until it yields. */
function stopJob<K>(ended: Task<K>): void {
	const { thread } = ended;
	if (!thread || coroutine.status(thread) === "dead") return;
	if (coroutine.status(thread) === "suspended") task.cancel(thread);
	else task.defer(runtimeThread(() => stopJob(ended)));
}
