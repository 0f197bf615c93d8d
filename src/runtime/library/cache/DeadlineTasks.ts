import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import type { Listenable } from "../signal/Listenable";
import { Signal } from "../signal/Signal";
import { inspector, type Registration } from "../studioLink";
import { check, checkOptional, checkOptions, checkSelf, FUNCTION, KEY, NAME, SECONDS } from "../util/check";
import { raise } from "../util/errors";
import { iterate } from "./queries";
import { Store } from "./Store";
import { stateEntries } from "./storeInspection";

export interface DeadlineTasksOptions {
	/** Shown in the widget. Defaults to the script and line that made the list. */
	readonly name?: string;
}

export type TaskEnding = "deadline" | "closed";
export type TaskCallback<K> = (key: K, ending: TaskEnding) => void;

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
	private readonly running: Store<K, TaskCallback<K> | false>;
	private readonly registration: Registration | undefined;
	private starts = 0;
	private isDestroyed = false;

	public constructor(options?: DeadlineTasksOptions) {
		const { name } = checkOptions("DeadlineTasks.new", options, { name: NAME });
		this.running = new Store({
			onRemoved: (key, onEnd, reason) => this.finish(key, onEnd, reason === "expired" ? "deadline" : "closed"),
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
		const call = "DeadlineTasks:Start";
		checkKeyed(call, this, key);
		check(call, "seconds", seconds, SECONDS);
		checkOptional(call, "onEnd", onEnd, FUNCTION);
		if (this.isDestroyed) raise(`${call}: this list has been destroyed`);
		this.running.dropIfExpired(key);
		if (this.running.entries.slots.has(key) || this.isDestroyed) return false;
		this.running.put(key, onEnd ?? false, seconds);
		this.starts += 1;
		busyLists.add(this);
		this.started.Fire(key, seconds);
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

	private finish(key: K, onEnd: TaskCallback<K> | false, ending: TaskEnding): void {
		if (this.running.entries.size === 0) busyLists.delete(this);
		if (onEnd) task.spawn(onEnd, key, ending);
		this.ended.Fire(key, ending);
	}
}

function checkKeyed(call: string, tasks: unknown, key: unknown): void {
	checkSelf(call, tasks, DeadlineTasks);
	check(call, "key", key, KEY);
}
