import type { Waiter } from "../threads/Waiter";
import type { Batch } from "./Batch";
import { applyChange, type Change, overwrites } from "./Change";
import { roomFor } from "./storable";
import { type KeyValue, NO_RECORD, type StoredRecord, unixMilliseconds } from "./StoredRecord";
import type { Outcome } from "./Write";

/** The store's reason for turning a request away although it is working. */
export interface Refusal {
	readonly reason: string;
	/** A value that takes less room may still be accepted. */
	readonly bytes: number;
}

/** All that this server knows of one key: the store's last word on it, and its own changes that are not yet stored. */
export class KeyState {
	/** The record with the changes applied, which is what Get gives. */
	public shown: KeyValue = NO_RECORD;
	/** The value that the local copy last filed, which is the one its events have told of. */
	public filedValue: unknown;
	/** Oldest first. The batch's changes lead. */
	public changes = new Array<Change>();
	public batch: Batch | undefined;
	public isReading = false;
	public isWriting = false;
	/** Set from a Flush until the changes that it found have been sent. */
	public isUrgent = false;
	/** Set while the writer waits between requests. */
	public pause: Waiter<true> | undefined;
	/** Set while the last write request for the key was turned away. */
	public refusal: Refusal | undefined;
	/** Set when a read was turned away, with the `os.clock` before which the key is left alone. */
	public readRefusal: { readonly reason: string; readonly endsAt: number } | undefined;

	private record = NO_RECORD;
	private measured: { readonly shown: KeyValue; readonly bytes: number; readonly storedBytes: number } | undefined;
	/** When the request that last confirmed the record began, and when the record was last replaced, by `os.clock`. */
	private checkedAt = -math.huge;
	private learnedAt = -math.huge;
	private announcedVersion = 0;
	private announcedAt = -math.huge;

	public constructor(
		public readonly key: string,
		private readonly maxValueBytes: number,
	) {}

	public isFresh(maxStaleness: number): boolean {
		return os.clock() < this.checkedAt + maxStaleness && this.announcedVersion <= this.record.version;
	}

	/** Whether a pending Set or Delete makes the record beside the point. */
	public isOverwritten(): boolean {
		return this.changes.some(overwrites);
	}

	/** Whether the changes are no likelier to be accepted than those that were turned away. */
	public isTurnedAway(): boolean {
		return this.refusal !== undefined && (this.refusal.bytes === 0 || this.measure().bytes >= this.refusal.bytes);
	}

	/** Whether the changes, as far as is known here, need no more room than the key has. */
	public fitsInPlace(): boolean {
		const { bytes, storedBytes } = this.measure();
		return bytes <= storedBytes;
	}

	/** The time to give a write called now. It follows every write known here, even one from a clock that runs ahead. */
	public nextWriteTime(): number {
		return math.max(unixMilliseconds(), this.record.writtenAt + 1, this.shown.writtenAt);
	}

	/** Says whether this is news. */
	public noteVersion(version: number): boolean {
		if (version <= math.max(this.announcedVersion, this.record.version)) return false;
		this.announcedVersion = version;
		this.announcedAt = os.clock();
		return true;
	}

	public markStale(): void {
		this.checkedAt = -math.huge;
	}

	/** Takes the answer to a request that began at `askedAt`, unless a later answer has overtaken it. */
	public adopt(record: StoredRecord, askedAt: number): void {
		// A version falls when its record expires, or is restored from a backup.
		if (record.version >= this.record.version || askedAt > this.learnedAt) {
			this.record = record;
			this.learnedAt = os.clock();
		}
		this.checkedAt = math.max(this.checkedAt, askedAt);
		// The store has the last word, even against a message that claimed a version it does not have.
		if (askedAt > this.announcedAt) this.announcedVersion = 0;
	}

	/** The last change, if it is a Set or Delete that has not been sent and can give way to another. */
	public mergeable(): Change | undefined {
		if (this.changes.size() <= (this.batch?.changes.size() ?? 0)) return undefined;
		const last = this.changes[this.changes.size() - 1];
		return overwrites(last) ? last : undefined;
	}

	public append(change: Change): void {
		this.changes.push(change);
		this.shown = applyChange(this.shown, change, this.maxValueBytes).result;
	}

	/** Takes off the first `count` changes. */
	public take(count: number): Array<Change> {
		const taken = this.changes.move(0, count - 1, 0, []);
		this.changes = this.changes.move(count, this.changes.size() - 1, 0, []);
		return taken;
	}

	/** Keeps the effect of changes that could not be stored, for as long as the store cannot be asked either. */
	public keepLocally(changes: ReadonlyArray<Change>): void {
		const { value, expiresAt } = this.replay(changes, 0);
		this.replaceLocally(value, expiresAt);
	}

	public replaceLocally(value: unknown, expiresAt: number | undefined): void {
		const { format, version, writtenAt, receipts } = this.record;
		this.record = { format, version, writtenAt, receipts, value, expiresAt };
		this.markStale();
	}

	/** The batch's outcomes, if a read has seen it in the store although its own request has not returned, or threw. */
	public landedOutcomes(): ReadonlyArray<Outcome> | undefined {
		return this.batch?.outcomesIn(this.record);
	}

	public refreshShown(): void {
		this.shown = this.replay(this.changes, this.landedOutcomes()?.size() ?? 0);
	}

	private measure(): NonNullable<KeyState["measured"]> {
		const { shown, record } = this;
		if (this.measured?.shown !== shown) {
			this.measured = { shown, bytes: roomFor(shown.value), storedBytes: roomFor(record.value) };
		}
		return this.measured;
	}

	private replay(changes: ReadonlyArray<Change>, first: number): KeyValue {
		let result: KeyValue = this.record;
		for (const index of $range(first, changes.size() - 1)) {
			result = applyChange(result, changes[index], this.maxValueBytes).result;
		}
		return result;
	}
}
