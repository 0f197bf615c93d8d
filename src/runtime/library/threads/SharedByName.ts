import { check, checkOptional, NAME, SECONDS } from "../util/check";
import { checkCanYield, Waiter } from "./Waiter";

/** The objects of one class that scripts share by name. Each is kept until its Destroy calls `forget`. */
export class SharedByName<T extends { Destroy(): void }> {
	private readonly objects = new Map<string, T>();
	private readonly names = new Map<T, string>();
	private readonly waiters = new Map<Waiter<T>, string>();

	/** The object with this name. The first call makes it with `create`. */
	public get(call: string, name: string, create: () => T): T {
		check(call, "name", name, NAME);
		const existing = this.objects.get(name);
		if (existing) return existing;

		const created = create();
		// `create` may have yielded, and another script may have got there first.
		const rival = this.objects.get(name);
		if (rival) {
			created.Destroy();
			return rival;
		}
		this.objects.set(name, created);
		this.names.set(created, name);
		for (const [waiter, wanted] of table.clone(this.waiters)) {
			if (wanted === name) waiter.wake(created);
		}
		return created;
	}

	public find(name: string): T | undefined {
		return this.objects.get(name);
	}

	/** Yields until some script has made the object. Gives nil after `timeout` seconds. */
	public waitFor(call: string, name: string, timeout?: number): T | undefined {
		check(call, "name", name, NAME);
		checkOptional(call, "timeout", timeout, SECONDS);
		const existing = this.objects.get(name);
		if (existing) return existing;

		checkCanYield(call);
		for (const [earlier] of this.waiters) {
			if (!earlier.isWaiting()) this.waiters.delete(earlier);
		}
		const waiter: Waiter<T> = new Waiter(() => this.waiters.delete(waiter));
		this.waiters.set(waiter, name);
		return waiter.sleep(timeout);
	}

	/** Frees the object's name, if it has one here. */
	public forget(object: T): void {
		const name = this.names.get(object);
		if (name === undefined) return;
		this.names.delete(object);
		this.objects.delete(name);
	}
}
