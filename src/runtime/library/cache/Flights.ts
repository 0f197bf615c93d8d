import { runtimeThread } from "../threads/runtimeThreads";
import { WaitList } from "../threads/WaitList";
import { describeValue, raise } from "../util/errors";

/** Nothing tells of a thread being cancelled, so a job that is yielding is looked at this often. */
const WATCH_SECONDS = 1;
export const STUCK_SECONDS = 15;

type Outcome<V> =
	{ readonly succeeded: true; readonly value: V } | { readonly succeeded: false; readonly problem: unknown };

export interface FlightPlan<V> {
	readonly work: () => V;
	/** Gets the result before any waiter does, unless the flight was overtaken. */
	readonly land: (value: V) => void;
	/** Hears of a failure that reached no waiter. */
	readonly onUnheard?: (problem: unknown) => void;
	/** Hears of every failure, before any waiter does, unless the flight was overtaken. */
	readonly onFailure?: () => void;
	/** Hears once that the job has gone `STUCK_SECONDS` without an answer. */
	readonly onStuck?: (job: thread) => void;
	/** Seconds after which the flight fails. The job runs on, and its result is dropped. */
	readonly timeout?: number;
	/** Whether the starter is about to wait, and so will hear of a failure that comes before it can. */
	readonly isAwaited?: boolean;
}

/** One run of a yielding job, whose outcome any number of threads can wait for. */
export interface Flight<V> {
	readonly key: unknown;
	readonly plan: FlightPlan<V>;
	readonly thread: thread;
	readonly waiters: WaitList<true>;
	/** Set once the job has yielded. */
	watcher?: thread;
	outcome?: Outcome<V>;
	isStuck?: boolean;
	/** The flight that the job is waiting for, of this cache or another. */
	awaited?: Flight<never>;
}

/** A flight is kept alive by its own thread. */
const flightsByThread = setmetatable(new Map<thread, Flight<never>>(), { __mode: "kv" });

export function describeTimeout(key: unknown, seconds: number): string {
	return `the loader for ${describeValue(key)} timed out after ${seconds} s`;
}

/** Throws if `flight` is itself waiting for `asker`, however indirectly. */
function checkNoCircle(call: string, asker: Flight<never>, flight: Flight<never>): void {
	const keys = [describeValue(asker.key)];
	let link: Flight<never> | undefined = flight;
	while (link && !link.outcome) {
		keys.push(describeValue(link.key));
		if (link === asker) break;
		link = link.awaited;
	}
	if (link !== asker || asker.outcome) return;
	if (link === flight) raise(`${call}: the loader for ${keys[0]} asked for that same key, which would never finish`);
	raise(`${call}: these loaders wait for each other, and would never finish: ${keys.join(" needs ")}`);
}

/** At most one job per key. Each runs on a thread of its own, so cancelling the caller that began it strands nobody. */
export class Flights<K, V> {
	public size = 0;
	private current = new Map<K, Flight<V>>();

	public find(key: K): Flight<V> | undefined {
		const flight = this.current.get(key);
		return flight && coroutine.status(flight.thread) !== "dead" ? flight : undefined;
	}

	/** Runs the job up to its first yield. */
	public start(key: K, plan: FlightPlan<V>): Flight<V> {
		const thread = runtimeThread(() => {
			const [succeeded, result] = pcall(plan.work);
			if (flight.outcome) return;
			if (flight.watcher) task.cancel(flight.watcher);
			this.finish(key, flight, succeeded ? { succeeded, value: result } : { succeeded, problem: result });
		});
		const flight: Flight<V> = { key, plan, thread, waiters: new WaitList() };
		flightsByThread.set(thread, flight as unknown as Flight<never>);
		if (!this.current.has(key)) this.size += 1;
		this.current.set(key, flight);
		task.spawn(thread);
		if (!flight.outcome) flight.watcher = task.spawn(runtimeThread(() => this.watch(key, flight)));
		return flight;
	}

	/** Yields until the flight is over. Gives its result or throws its error. */
	public wait(call: string, flight: Flight<V>): V {
		const asker = flightsByThread.get(coroutine.running());
		if (asker) {
			checkNoCircle(call, asker, flight as unknown as Flight<never>);
			asker.awaited = flight as unknown as Flight<never>;
		}
		while (!flight.outcome) flight.waiters.wait(call);
		if (asker) asker.awaited = undefined;
		if (!flight.outcome.succeeded) error(flight.outcome.problem, 0);
		return flight.outcome.value;
	}

	/** Lets the key's job finish for its waiters alone. Whoever asks next starts another. */
	public overtake(key: K): void {
		if (this.current.delete(key)) this.size -= 1;
	}

	public overtakeAll(): void {
		this.current = new Map();
		this.size = 0;
	}

	public stuckCount(): number {
		let count = 0;
		for (const [, flight] of this.current) count += flight.isStuck ? 1 : 0;
		return count;
	}

	/** A loader is cancelled when, for example, a signal that it is waiting on is destroyed. */
	private watch(key: K, flight: Flight<V>): void {
		const { timeout = math.huge, onStuck } = flight.plan;
		let waited = 0;
		do {
			if (waited >= timeout)
				return this.finish(key, flight, { succeeded: false, problem: describeTimeout(key, timeout) });
			if (waited >= STUCK_SECONDS && !flight.isStuck) {
				flight.isStuck = true;
				onStuck?.(flight.thread);
			}
			waited += task.wait(math.min(WATCH_SECONDS, timeout - waited));
		} while (coroutine.status(flight.thread) !== "dead");
		this.finish(key, flight, { succeeded: false, problem: "the loader's thread was cancelled" });
	}

	private finish(key: K, flight: Flight<V>, outcome: Outcome<V>): void {
		const { plan, waiters, watcher } = flight;
		flight.outcome = outcome;
		if (this.current.get(key) === flight) {
			this.overtake(key);
			if (outcome.succeeded) plan.land(outcome.value);
			else plan.onFailure?.();
		}
		const isHeard = waiters.wakeAll(true) || (plan.isAwaited === true && !watcher);
		if (!outcome.succeeded && !isHeard) plan.onUnheard?.(outcome.problem);
	}
}
