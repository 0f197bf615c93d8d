import { runtimeThread } from "../threads/runtimeThreads";
import { WaitList } from "../threads/WaitList";
import { describeValue, raise } from "../util/errors";

/** Nothing tells of a thread being cancelled, so a job that is yielding is looked at this often. */
const WATCH_SECONDS = 1;

type Outcome<V> =
	{ readonly succeeded: true; readonly value: V } | { readonly succeeded: false; readonly problem: unknown };

export interface FlightPlan<V> {
	readonly work: () => V;
	/** Gets the result before any waiter does, unless the flight was overtaken. */
	readonly land: (value: V) => void;
	/** Hears of a failure that reached no waiter. */
	readonly onUnheard?: (problem: unknown) => void;
	/** Whether the starter is about to wait, and so will hear of a failure that comes before it can. */
	readonly isAwaited?: boolean;
}

/** One run of a yielding job, whose outcome any number of threads can wait for. */
export interface Flight<V> {
	readonly plan: FlightPlan<V>;
	readonly thread: thread;
	readonly waiters: WaitList<true>;
	/** Set once the job has yielded. */
	watcher?: thread;
	outcome?: Outcome<V>;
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
			if (flight.watcher) task.cancel(flight.watcher);
			this.finish(key, flight, succeeded ? { succeeded, value: result } : { succeeded, problem: result });
		});
		const flight: Flight<V> = { plan, thread, waiters: new WaitList() };
		if (!this.current.has(key)) this.size += 1;
		this.current.set(key, flight);
		task.spawn(thread);
		if (!flight.outcome) flight.watcher = task.spawn(runtimeThread(() => this.watch(key, flight)));
		return flight;
	}

	/** Yields until the flight is over. Gives its result or throws its error. */
	public wait(call: string, key: K, flight: Flight<V>): V {
		if (flight.thread === coroutine.running()) {
			raise(`${call}: the loader for ${describeValue(key)} asked for that same key, which would never finish`);
		}
		while (!flight.outcome) flight.waiters.wait(call);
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

	/** A loader is cancelled when, for example, a signal that it is waiting on is destroyed. */
	private watch(key: K, flight: Flight<V>): void {
		do task.wait(WATCH_SECONDS);
		while (coroutine.status(flight.thread) !== "dead");
		this.finish(key, flight, { succeeded: false, problem: "the loader's thread was cancelled" });
	}

	private finish(key: K, flight: Flight<V>, outcome: Outcome<V>): void {
		const { plan, waiters, watcher } = flight;
		flight.outcome = outcome;
		if (this.current.get(key) === flight) {
			this.overtake(key);
			if (outcome.succeeded) plan.land(outcome.value);
		}
		const isHeard = waiters.wakeAll(true) || (plan.isAwaited === true && !watcher);
		if (!outcome.succeeded && !isHeard) plan.onUnheard?.(outcome.problem);
	}
}
