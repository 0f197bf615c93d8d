import { type CacheEventName, CacheEvents, EVENT_OF_REMOVAL } from "../cache/CacheEvents";
import { Store } from "../cache/Store";
import { runtimeThread } from "../threads/runtimeThreads";
import { KeyState } from "./KeyState";
import { copyValue, isSameValue } from "./storable";
import { liveValue, unixMilliseconds } from "./StoredRecord";

/** The store has the real thing, so a departed player's value is let go in the end even if it never expires. */
const LONGEST_KEPT_SECONDS = 6 * 3600;

/** The keys that this server knows about, within a size limit. */
export class LocalCopy {
	/** The keys that have a value, stale or not: a stale one still serves while the store is down. */
	public readonly store: Store<string, KeyState>;
	/** Nil until someone asks for an event. */
	public events: CacheEvents<string, unknown> | undefined;
	/** The keys known to have none, so that asking again costs no request. */
	private readonly absent: Store<string, KeyState>;
	/** The keys with a request or a change under way, which no limit may push out. */
	private readonly busy = new Map<string, KeyState>();

	public constructor(
		private readonly name: string,
		maxSize: number,
		private readonly maxStaleness: number,
		private readonly maxValueBytes: number,
	) {
		this.store = new Store({
			maxSize,
			onRemoved: (key, state, reason) => this.tell(EVENT_OF_REMOVAL[reason], key, state.filedValue),
		});
		this.absent = new Store({ maxSize });
	}

	public getEvents(): CacheEvents<string, unknown> {
		return (this.events ??= new CacheEvents(this.name, false));
	}

	public find(key: string): KeyState | undefined {
		return this.busy.get(key) ?? this.store.peek(key) ?? this.absent.peek(key);
	}

	public open(key: string): KeyState {
		return this.find(key) ?? new KeyState(key, this.maxValueBytes);
	}

	/** Files a key after any change to its state, as the most recently used. */
	public file(state: KeyState): void {
		const { key, shown } = state;
		if (state.isReading || state.isWriting) this.busy.set(key, state);
		else this.release(state);

		const value = liveValue(shown);
		if (value === undefined) {
			this.store.delete(key);
			this.absent.put(key, state, this.maxStaleness);
		} else {
			this.absent.delete(key);
			this.store.dropIfExpired(key);
			if (this.events && !isSameValue(value, this.store.peek(key)?.filedValue)) this.tell("set", key, value);
			state.filedValue = value;
			const secondsLeft = ((shown.expiresAt ?? math.huge) - unixMilliseconds()) / 1000;
			this.store.put(key, state, math.min(secondsLeft, LONGEST_KEPT_SECONDS));
		}
	}

	/** Lets the size limit apply again to a key with nothing under way. */
	public release({ key, isReading, isWriting }: KeyState): void {
		if (!isReading && !isWriting) this.busy.delete(key);
	}

	/** Pending changes still go to the store. */
	public forget(key: string): void {
		this.busy.get(key)?.markStale();
		this.store.delete(key);
		this.absent.delete(key);
	}

	public clear(): number {
		for (const [, state] of this.busy) state.markStale();
		this.absent.clear();
		this.tell("clear");
		return this.store.clear();
	}

	public resize(maxSize: number): number {
		this.absent.resize(maxSize);
		return this.store.resize(maxSize);
	}

	/** Deferred, because the copy changes in the middle of reads and writes, which a listener must not interrupt. */
	private tell(name: CacheEventName | undefined, key?: string, value?: unknown): void {
		const events = this.events;
		if (events && name !== undefined) task.defer(runtimeThread(() => events.emit(name, key, copyValue(value))));
	}
}
