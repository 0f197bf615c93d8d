import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import { Alarm } from "../schedule/Alarm";
import { inspector, type Registration } from "../studioLink";
import { check, checkSelf, FUNCTION, SECONDS } from "../util/check";
import { raise } from "../util/errors";
import { addMethods, type Packed, variadic } from "../util/varargs";
import type { Job, ThreadPoolOptions, ThreadPoolStats } from "./ThreadPool";
import { type Employer, Worker } from "./Worker";

const DEFAULT_IDLE_LIFETIME = 30;

const INSPECTABLE: Inspectable<ThreadPoolObject> = {
	typeName: "Thread pool",
	hasNoRows: true,
	stats: ({ idle, jobs, errors, lastError }) => ({
		kind: "signal",
		count: idle.size(),
		unit: "idle threads",
		fires: jobs,
		errors,
		lastError,
	}),
	facts: ({ created, reused }) => [
		{ label: "Created", value: tostring(created) },
		{ label: "Reused", value: tostring(reused) },
	],
	clean: (pool) => `Let go of ${counted(pool.Clean(), "idle thread")}`,
};

function expireIdle(pool: ThreadPoolObject): void {
	const { idle, idleLifetime } = pool;
	const surplus = idle.size() - pool.size;
	let expired = 0;
	while (expired < surplus && idle[expired].idleSince + idleLifetime <= os.clock()) expired += 1;
	pool.idle = idle.move(expired, idle.size() - 1, 0, []);
	if (expired < surplus) pool.alarm.ringBy(idle[expired].idleSince + idleLifetime);
}

/** The workings of a ThreadPool, whose interface documents the methods. */
export class ThreadPoolObject implements Employer {
	/** The longest idle comes first, and the last is used next, so that a burst's spare threads get to expire. */
	public idle = new Array<Worker>();
	public jobs = 0;
	public created = 0;
	public reused = 0;
	public errors = 0;
	public lastError: string | undefined;
	public isDestroyed = false;
	public readonly size: number;
	public readonly idleLifetime: number;
	public readonly alarm: Alarm<ThreadPoolObject> = new Alarm<ThreadPoolObject>(this, expireIdle);
	private readonly registration: Registration | undefined;

	public constructor({ name, size = 0, idleLifetime = DEFAULT_IDLE_LIFETIME }: ThreadPoolOptions) {
		this.size = size;
		this.idleLifetime = idleLifetime;
		for (const _ of $range(1, size)) this.rehire(new Worker(this));
		this.created = size;
		this.registration = inspector?.register<ThreadPoolObject>(this, INSPECTABLE, name);
	}

	public Stats(): ThreadPoolStats {
		checkSelf("ThreadPool:Stats", this, ThreadPoolObject);
		return { idle: this.idle.size(), created: this.created, reused: this.reused };
	}

	public Clean(): number {
		checkSelf("ThreadPool:Clean", this, ThreadPoolObject);
		const count = this.idle.size();
		this.idle = [];
		this.alarm.cancel();
		return count;
	}

	public Destroy(): void {
		checkSelf("ThreadPool:Destroy", this, ThreadPoolObject);
		this.isDestroyed = true;
		this.Clean();
		inspector?.unregister(this.registration);
	}

	public rehire(worker: Worker): boolean {
		if (this.isDestroyed) return false;
		worker.idleSince = os.clock();
		if (this.idle.push(worker) > this.size) this.alarm.ringBy(this.idle[0].idleSince + this.idleLifetime);
		return true;
	}
}

function hire(call: string, pool: ThreadPoolObject, callback: unknown): Worker {
	checkSelf(call, pool, ThreadPoolObject);
	check(call, "callback", callback, FUNCTION);
	if (pool.isDestroyed) raise(`${call}: this thread pool has been destroyed`);
	pool.jobs += 1;
	for (let worker = pool.idle.pop(); worker; worker = pool.idle.pop()) {
		// An earlier job may have kept the thread and cancelled it since.
		if (coroutine.status(worker.thread) !== "suspended") continue;
		pool.reused += 1;
		return worker;
	}
	pool.created += 1;
	return new Worker(pool);
}

function startWith(call: string, start: (thread: thread) => unknown): Callback {
	return variadic(2, (pool: ThreadPoolObject, callback: Callback, args: Packed): Job => {
		const worker = hire(call, pool, callback);
		const job = worker.assign(callback, args);
		start(worker.thread);
		return job;
	});
}

function delayJob(pool: ThreadPoolObject, seconds: number, callback: Callback, args: Packed): Job {
	checkSelf("ThreadPool:Delay", pool, ThreadPoolObject);
	check("ThreadPool:Delay", "seconds", seconds, SECONDS);
	const worker = hire("ThreadPool:Delay", pool, callback);
	task.delay(seconds, worker.thread);
	return worker.assign(callback, args);
}

addMethods(ThreadPoolObject, {
	Spawn: startWith("ThreadPool:Spawn", task.spawn),
	Defer: startWith("ThreadPool:Defer", task.defer),
	Delay: variadic(3, delayJob),
});
