import { checkCanYield, Waiter } from "./Waiter";

/** Threads that wait for the same thing, and are woken in the order they came. */
export class WaitList<T extends defined> {
	private waiters = new Array<Waiter<T>>();

	/** Gives what `wakeAll` is given, or nil after `timeout` seconds. */
	public wait(call: string, timeout?: number): T | undefined {
		checkCanYield(call);
		const waiter: Waiter<T> = new Waiter(() => this.remove(waiter));
		this.waiters.push(waiter);
		return waiter.sleep(timeout);
	}

	/** Says whether any thread was still waiting. */
	public wakeAll(answer: T | undefined): boolean {
		const waiters = this.waiters;
		const isHeard = waiters.some((waiter) => waiter.isWaiting());
		this.waiters = [];
		for (const waiter of waiters) waiter.wake(answer);
		return isHeard;
	}

	private remove(waiter: Waiter<T>): void {
		const index = this.waiters.indexOf(waiter);
		if (index >= 0) this.waiters.remove(index);
	}
}
