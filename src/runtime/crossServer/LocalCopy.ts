import { Store } from "../cache/Store";
import { KeyState } from "./KeyState";
import { liveValue, unixMilliseconds } from "./StoredRecord";

/** The store has the real thing, so a departed player's value is let go in the end even if it never expires. */
const LONGEST_KEPT_SECONDS = 6 * 3600;

/** The keys that this server knows about, within a size limit. */
export class LocalCopy {
	/** The keys that have a value, stale or not: a stale one still serves while the store is down. */
	public readonly store: Store<string, KeyState>;
	/** The keys known to have none, so that asking again costs no request. */
	private readonly absent: Store<string, KeyState>;
	/** The keys with a request or a change under way, which no limit may push out. */
	private readonly busy = new Map<string, KeyState>();

	public constructor(
		maxSize: number,
		private readonly maxStaleness: number,
		private readonly maxValueBytes: number,
	) {
		this.store = new Store({ maxSize });
		this.absent = new Store({ maxSize });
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

		if (liveValue(shown) === undefined) {
			this.store.delete(key);
			this.absent.put(key, state, this.maxStaleness);
		} else {
			this.absent.delete(key);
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
		return this.store.clear();
	}

	public resize(maxSize: number): number {
		this.absent.resize(maxSize);
		return this.store.resize(maxSize);
	}
}
