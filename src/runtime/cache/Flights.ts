import { runtimeThread } from "../schedule/runtimeThread";
import { checkCanYield, Waiter } from "../threads/Waiter";
import { describeValue } from "../util/describeValue";
import { raise } from "../util/raise";

/** One run of a yielding job, whose outcome any number of threads can wait for. */
export interface Flight<V> {
	readonly thread: thread;
	readonly waiters: Array<Waiter<true>>;
	outcome?:
		{ readonly succeeded: true; readonly value: V } | { readonly succeeded: false; readonly problem: unknown };
}

export interface FlightPlan<V> {
	readonly work: () => V;
	/** Gets the result before any waiter does, unless the flight was overtaken. */
	readonly land: (value: V) => void;
	/** Hears of a failure that reached no waiter. */
	readonly onUnheard?: (problem: unknown) => void;
	/** Whether the starter is about to wait, and so will hear of a failure that comes before it can. */
	readonly isAwaited?: boolean;
}

/** At most one job per key. Each runs on a thread of its own, so cancelling the caller that began it strands nobody. */
export class Flights<K, V> {
	public size = 0;
	private current = new Map<K, Flight<V>>();

	public find(key: K): Flight<V> | undefined {
		return this.current.get(key);
	}

	/** Runs the job up to its first yield. */
	public start(key: K, plan: FlightPlan<V>): Flight<V> {
		let isHeard = plan.isAwaited === true;
		const flight: Flight<V> = {
			waiters: [],
			thread: runtimeThread(() => {
				const [succeeded, result] = pcall(plan.work);
				flight.outcome = succeeded ? { succeeded, value: result } : { succeeded, problem: result };
				if (this.current.get(key) === flight) {
					this.overtake(key);
					if (succeeded) plan.land(result);
				}
				for (const waiter of flight.waiters) {
					isHeard ||= waiter.isWaiting();
					waiter.wake(true);
				}
				if (!succeeded && !isHeard) plan.onUnheard?.(result);
			}),
		};
		this.current.set(key, flight);
		this.size += 1;
		task.spawn(flight.thread);
		isHeard = false;
		return flight;
	}

	/** Yields until the flight is over. Gives its result or throws its error. */
	public wait(call: string, key: K, flight: Flight<V>): V {
		if (flight.thread === coroutine.running()) {
			raise(`${call}: the loader for ${describeValue(key)} asked for that same key, which would never finish`);
		}
		while (!flight.outcome) {
			checkCanYield(call);
			const waiter = new Waiter<true>(() => {});
			flight.waiters.push(waiter);
			waiter.sleep();
		}
		if (!flight.outcome.succeeded) error(flight.outcome.problem, 0);
		return flight.outcome.value;
	}

	/** Lets the key's job finish for its waiters alone. Whoever asks next starts another. */
	public overtake(key: K): void {
		if (!this.current.has(key)) return;
		this.current.delete(key);
		this.size -= 1;
	}

	public overtakeAll(): void {
		this.current = new Map();
		this.size = 0;
	}
}
