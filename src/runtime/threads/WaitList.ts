import { checkCanYield, Waiter } from "./Waiter";

/** Threads that wait for the same thing, and are woken in the order they came. */
export class WaitList<T extends defined> {
	private waiters = new Array<Waiter<T>>();

	/** Gives what `wakeAll` is given, or nil after `timeout` seconds. */
	public wait(call: string, timeout: number | undefined): T | undefined {
		checkCanYield(call);
		const waiter: Waiter<T> = new Waiter(() => this.remove(waiter));
		this.waiters.push(waiter);
		return waiter.sleep(timeout);
	}

	public wakeAll(answer: T | undefined): void {
		const waiters = this.waiters;
		this.waiters = [];
		for (const waiter of waiters) waiter.wake(answer);
	}

	private remove(waiter: Waiter<T>): void {
		const index = this.waiters.indexOf(waiter);
		if (index >= 0) this.waiters.remove(index);
	}
}
