import { applyChange, type Change } from "./Change";
import {
	type KeyValue,
	readRecord,
	type Receipt,
	RECORD_FORMAT,
	RETENTION_SECONDS,
	type StoredRecord,
	unixMilliseconds,
} from "./StoredRecord";
import type { Outcome } from "./Write";

const MOST_RECEIPTS = 128;

export interface BatchResult {
	/** One for each change, in order. */
	readonly outcomes: ReadonlyArray<Outcome>;
	/** What the store holds afterwards, unless that is no record. */
	readonly record?: StoredRecord;
	readonly wasWritten: boolean;
}

/** Who is writing. Attempts are numbered across all of a writer's batches. */
export interface Author {
	readonly id: string;
	attempts: number;
}

function nextRecord(current: StoredRecord, result: KeyValue, author: Author): StoredRecord {
	const now = unixMilliseconds();
	const version = math.max(current.version + 1, now);
	const others = new Array<[string, Receipt]>();
	for (const [writer, receipt] of current.receipts) {
		if (writer !== author.id) others.push([writer, receipt]);
	}
	others.sort(([, left], [, right]) => left[1] > right[1]);

	const receipts = new Map<string, Receipt>([[author.id, [author.attempts, version]]]);
	let forgotten = current.forgotten;
	others.forEach(([writer, receipt], index) => {
		if (index + 1 < MOST_RECEIPTS && receipt[1] > now - RETENTION_SECONDS * 1000) receipts.set(writer, receipt);
		else forgotten = math.max(forgotten ?? 0, receipt[1]);
	});
	const { value, writtenAt, expiresAt } = result;
	return { format: RECORD_FORMAT, version, writtenAt, expiresAt, value, receipts, forgotten };
}

/**
 * Changes to one key that go to the store in one request. A request that throws may have been stored all the same, so
 * each record that the batch proposes carries a receipt, and a retry looks for one before it applies anything.
 */
export class Batch {
	/** What it means if the request under way returns. */
	public result: BatchResult | undefined;
	private readonly proposals = new Map<number, ReadonlyArray<Outcome>>();
	/** The lowest version proposed by a request that threw. */
	private doubtfulVersion = math.huge;

	public constructor(
		public readonly changes: ReadonlyArray<Change>,
		private readonly author: Author,
		private readonly maxValueBytes: number,
	) {}

	/** The store's transform. It runs again if another server writes first, and nil cancels the request. */
	public propose(stored: unknown): StoredRecord | undefined {
		const current = readRecord(stored);
		if (typeIs(current, "string")) {
			this.result = { outcomes: this.abandon(current), wasWritten: false };
			return undefined;
		}
		const landed = this.outcomesIn(current);
		if (landed) {
			this.result = { outcomes: landed, record: current, wasWritten: true };
			return undefined;
		}
		if ((current.forgotten ?? 0) >= this.doubtfulVersion) {
			const outcomes = this.abandon(
				"a request threw, and too many servers have written since to tell if it was stored",
			);
			this.result = { outcomes, record: current, wasWritten: true };
			return undefined;
		}

		let value: KeyValue = current;
		const outcomes = this.changes.map((change) => {
			const { result, outcome } = applyChange(value, change, this.maxValueBytes);
			value = result;
			return outcome;
		});
		if (value === current) {
			this.result = { outcomes, record: current, wasWritten: false };
			return undefined;
		}
		this.proposals.set(++this.author.attempts, outcomes);
		const record = nextRecord(current, value, this.author);
		this.result = { outcomes, record, wasWritten: true };
		return record;
	}

	/** The outcomes of this batch, if the record shows that it was stored. */
	public outcomesIn(record: StoredRecord): ReadonlyArray<Outcome> | undefined {
		const receipt = record.receipts.get(this.author.id);
		return receipt && this.proposals.get(receipt[0]);
	}

	public noteRequestFailed(mayHaveLanded: boolean): void {
		if (mayHaveLanded && this.result?.wasWritten)
			this.doubtfulVersion = math.min(this.doubtfulVersion, this.result.record!.version);
		this.result = undefined;
	}

	/** Whether it may be in the store. Until that is settled it must be retried as it is, with nothing merged in. */
	public isInDoubt(): boolean {
		return this.doubtfulVersion < math.huge || this.result?.wasWritten === true;
	}

	/** The outcomes if nothing more is tried. */
	public abandon(reason: string): Array<Outcome> {
		const outcome: Outcome = { status: this.isInDoubt() ? "unknown" : "failed", reason };
		return this.changes.map(() => outcome);
	}
}
