// What one key looks like in the store. Times are Unix milliseconds. See docs/internals/cross-server.md.
import { describeValue } from "../util/errors";

export const RECORD_FORMAT = 1;
/** A write that has not been stored by this age is given up. */
export const WRITE_LIFETIME_SECONDS = 300;
/** How long a record must remember a write or a delete: past the life of any older write, with a margin for clocks. */
export const RETENTION_SECONDS = 420;

/** A key's value and where it stands among writes. A deleted key has no value. */
export interface KeyValue {
	readonly value?: unknown;
	/** When the write that gave this value was called. A Set called earlier than this is not applied. */
	readonly writtenAt: number;
	readonly expiresAt?: number;
}

export type Receipt = readonly [attempt: number, version: number];

export interface StoredRecord extends KeyValue {
	readonly format: number;
	/** Rises with every write, and is never below the clock, so it also rises across the record's own expiry. */
	readonly version: number;
	/** Each recent writer's latest write, by which it can tell whether a request that threw was stored all the same. */
	readonly receipts: ReadonlyMap<string, Receipt>;
	/** The highest version whose receipt was dropped to make room. */
	readonly forgotten?: number;
}

/** Stands for a key that the store does not have. */
export const NO_RECORD: StoredRecord = { format: RECORD_FORMAT, version: 0, writtenAt: 0, receipts: new Map() };

export function unixMilliseconds(): number {
	return DateTime.now().UnixTimestampMillis;
}

export function liveValue({ value, expiresAt }: KeyValue): unknown {
	return expiresAt === undefined || expiresAt > unixMilliseconds() ? value : undefined;
}

function isWellFormed(record: Record<keyof StoredRecord, unknown>): boolean {
	const { version, writtenAt, expiresAt = 0, forgotten = 0, receipts } = record;
	if (!typeIs(version, "number") || !typeIs(writtenAt, "number") || !typeIs(receipts, "table")) return false;
	if (!typeIs(expiresAt, "number") || !typeIs(forgotten, "number")) return false;
	for (const [writer, receipt] of receipts as Map<unknown, unknown>) {
		if (!typeIs(writer, "string") || !typeIs(receipt, "table")) return false;
		const [attempt, receiptVersion] = receipt as Array<unknown>;
		if (!typeIs(attempt, "number") || !typeIs(receiptVersion, "number")) return false;
	}
	return true;
}

/** Gives the record, or as text the reason why it must be neither read nor overwritten. */
export function readRecord(stored: unknown): StoredRecord | string {
	if (stored === undefined) return NO_RECORD;
	const record = (typeIs(stored, "table") ? stored : {}) as Record<keyof StoredRecord, unknown>;
	if (typeIs(record.format, "number") && record.format > RECORD_FORMAT) {
		return `its record has format ${record.format} and this runtime knows only ${RECORD_FORMAT}; update Cache Inspector`;
	}
	if (record.format === RECORD_FORMAT && isWellFormed(record)) return record as StoredRecord;
	return `the store holds ${describeValue(stored)} there that is not a cache record`;
}
