import { runtimeThread } from "../threads/runtimeThreads";
import { checkSelf } from "../util/check";
import { captureFailure, countFailure, type Failure, type FailureTally, reportFailure } from "../util/errors";
import { callWith, type Packed } from "../util/varargs";
import type { Job } from "./ThreadPool";

export interface Employer extends FailureTally {
	/** Takes back a worker whose job is over. False tells it to end. */
	rehire(worker: Worker): boolean;
}

interface Assignment {
	readonly callback: Callback;
	readonly args: Packed;
	readonly job: WorkerJob;
}

/** What the user holds. It lets go of the thread as the job ends, so a late Cancel cannot hit the thread's next job. */
class WorkerJob implements Job {
	public constructor(public thread: thread | undefined) {}

	public Cancel(): boolean {
		checkSelf("Job:Cancel", this, WorkerJob);
		const thread = this.thread;
		if (!thread || coroutine.status(thread) !== "suspended") return false;
		this.thread = undefined;
		task.cancel(thread);
		return true;
	}
}

/** A thread that runs one job each time it is resumed. */
export class Worker {
	public readonly thread: thread;
	public idleSince = 0;
	private assignment: Assignment | undefined;

	public constructor(private readonly employer: Employer) {
		this.thread = runtimeThread(() => {
			while (this.work()) coroutine.yield();
		});
	}

	/** Sets what the thread does when it is next resumed. */
	public assign(callback: Callback, args: Packed): Job {
		const job = new WorkerJob(this.thread);
		this.assignment = { callback, args, job };
		return job;
	}

	/** A call of its own, so that the job leaves the stack before the thread goes idle. */
	private work(): boolean {
		const assigned = this.assignment;
		// An earlier job may have kept this thread, and anyone may resume it.
		if (!assigned) return true;
		this.assignment = undefined;
		const [succeeded, failure] = xpcall(callWith, captureFailure, assigned.callback, assigned.args);
		assigned.job.thread = undefined;
		if (!succeeded) {
			countFailure(this.employer, failure as Failure);
			reportFailure(failure as Failure);
		}
		return this.employer.rehire(this);
	}
}
