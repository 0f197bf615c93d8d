import type { Listenable } from "../signal/Listenable";
import { Signal } from "../signal/Signal";
import { oneOf } from "../util/check";
import { describeValue } from "../util/errors";
import type { RemovalReason } from "./Entries";

/** Each event's arguments. */
export interface CacheEventArguments<K, V> {
	set: [key: K, value: V];
	/** By Delete. */
	remove: [key: K, value: V];
	expire: [key: K, value: V];
	/** To stay within the size limit. */
	evict: [key: K, value: V];
	clear: [];
}

export type CacheEventName = keyof CacheEventArguments<unknown, unknown>;

export const EVENT_NAME = oneOf("set", "remove", "expire", "evict", "clear");

export const EVENT_OF_REMOVAL: Partial<Record<RemovalReason, CacheEventName>> = {
	deleted: "remove",
	expired: "expire",
	evicted: "evict",
};

/** One cache's events and debug log. A signal is made only when asked for, so unused ones stay out of the widget. */
export class CacheEvents<K, V> {
	private readonly signals = new Map<CacheEventName, Signal<Array<unknown>>>();

	public constructor(
		private readonly cacheName: string,
		private readonly isLogging: boolean,
	) {}

	public get<Name extends CacheEventName>(name: Name): Listenable<CacheEventArguments<K, V>[Name]> {
		const signal = this.signals.get(name) ?? new Signal<Array<unknown>>({ name: `${this.cacheName} (${name})` });
		this.signals.set(name, signal);
		return signal.ListenOnly() as unknown as Listenable<CacheEventArguments<K, V>[Name]>;
	}

	public emit(name: CacheEventName, key?: K, value?: V): void {
		if (this.isLogging) this.log(name, key, value);
		const signal = this.signals.get(name);
		if (key === undefined) signal?.Fire();
		else signal?.Fire(key, value);
	}

	public log(action: string, key?: K, value?: V): void {
		const subject = key === undefined ? "" : ` ${describeValue(key)}`;
		print(`[${this.cacheName}] ${action}${subject}${value === undefined ? "" : ` = ${describeValue(value)}`}`);
	}

	public destroy(): void {
		for (const [, signal] of this.signals) signal.Destroy();
	}
}
