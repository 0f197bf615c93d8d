import { runtimeThread } from "../threads/runtimeThreads";
import { Waiter } from "../threads/Waiter";
import { backoffSeconds } from "./backoffSeconds";
import { type Author, Batch } from "./Batch";
import { type Change, overwrites } from "./Change";
import { announceVersion } from "./invalidations";
import type { KeyState } from "./KeyState";
import type { Link } from "./Link";
import { randomId } from "./randomId";
import { Rank } from "./RequestQueue";
import { CLOSING, isClosing, type Unfinished, unfinished } from "./shutdown";
import { roomFor } from "./storable";
import { WRITE_LIFETIME_SECONDS } from "./StoredRecord";
import type { Verdict } from "./verdictOn";
import { type Outcome, PendingWrite } from "./Write";

const MOST_PENDING = 10_000;
const ANSWER_SECONDS = 20;
const CLOSING_RETRY_SECONDS = 1;
/** A write is never refused sooner, or a script that retries until it succeeds would freeze the server. */
const NEXT_FRAME = 0;

export type ChangeRequest = Omit<Change, "giveUpAt" | "write">;

/**
 * Carries a cache's changes to the store. Each key with changes has a thread, which sends all that have gathered in one
 * request and then rests, so a key has one request under way at most and its changes land in order.
 */
export class StoreWriter implements Unfinished {
	public pending = 0;
	private readonly writing = new Set<KeyState>();
	private author: Author | undefined;

	public constructor(
		private readonly link: Link,
		private readonly interval: number,
	) {}

	public submit(state: KeyState, request: ChangeRequest): PendingWrite {
		const merged = overwrites(request) ? state.mergeable() : undefined;
		const write = merged?.write ?? new PendingWrite();
		if (!merged && this.pending >= MOST_PENDING) {
			const outcome: Outcome = { status: "failed", reason: `${MOST_PENDING} writes are already pending` };
			task.delay(
				NEXT_FRAME,
				runtimeThread(() => this.conclude(state, write, outcome)),
			);
			return write;
		}
		if (merged) state.changes.pop();
		else this.pending += 1;
		unfinished.add(this);
		if (!state.isWriting) {
			state.isWriting = true;
			this.writing.add(state);
			// Deferred, so that the rest of this frame's changes to the key go in the same request.
			task.defer(runtimeThread(() => this.drain(state)));
		}
		state.append({ ...request, write, giveUpAt: os.clock() + WRITE_LIFETIME_SECONDS });
		this.link.copy.file(state);
		// A smaller value need not sit out the wait that a larger one earned.
		if (state.refusal && !state.isTurnedAway()) state.pause?.wake(true);
		return write;
	}

	/** Why the store, although it is working, turns one of the pending writes away. */
	public refusal(): string | undefined {
		for (const { refusal } of this.writing) {
			if (refusal) return refusal.reason;
		}
	}

	/** Says whether every write that is pending now was settled in time, and none of them lost. */
	public flush(timeout: number): boolean {
		const deadline = os.clock() + timeout;
		const writes = new Array<PendingWrite>();
		for (const state of this.writing) {
			for (const change of state.changes) writes.push(change.write);
		}
		this.hurry();
		for (const write of writes) {
			if (os.clock() < deadline) write.Wait(math.max(deadline - os.clock(), 0));
		}
		return !writes.some(({ Status }) => Status === "pending" || Status === "failed" || Status === "unknown");
	}

	public hurry(): void {
		for (const state of table.clone(this.writing)) {
			state.isUrgent = !state.changes.isEmpty();
			if (state.isUrgent || isClosing()) state.pause?.wake(true);
		}
	}

	public abandon(reason: string): void {
		for (const state of table.clone(this.writing)) this.giveUp(state, math.huge, reason);
	}

	private drain(state: KeyState): void {
		const requests = this.link.backend.writes;
		const rank = (): Rank => {
			if (state.isTurnedAway()) return Rank.TurnedAway;
			return requests.isFull() && state.fitsInPlace() ? Rank.FreesRoom : Rank.Ordinary;
		};
		let [failures, failuresWhileClosing] = [0, 0];
		while (!state.changes.isEmpty()) {
			if (requests.enter(state.changes[0].giveUpAt, rank) && this.send(state)) {
				failures = 0;
				if (!isClosing() && !state.isUrgent) this.rest(state, this.interval);
				continue;
			}
			failures += 1;
			const isHopeless = requests.isRefused || (isClosing() && ++failuresWhileClosing >= CLOSING.attempts);
			this.giveUp(state, isHopeless ? math.huge : os.clock(), state.refusal?.reason ?? requests.obstacle());
			if (state.changes.isEmpty()) state.refusal = undefined;
			// A Flush can cut a rest short, but must not this wait.
			if (isHopeless || (state.refusal && !state.isTurnedAway())) task.wait(NEXT_FRAME);
			else this.rest(state, math.min(backoffSeconds(failures), isClosing() ? CLOSING_RETRY_SECONDS : math.huge));
		}
		state.isWriting = false;
		this.writing.delete(state);
		this.link.copy.release(state);
	}

	private rest(state: KeyState, seconds: number): void {
		state.pause = new Waiter(() => (state.pause = undefined));
		state.pause.sleep(seconds);
	}

	/** Says whether the request returned. */
	private send(state: KeyState): boolean {
		if (state.changes.isEmpty() || state.changes[0].giveUpAt <= os.clock()) return false;
		const { backend, storeName, id, maxStaleness } = this.link;
		this.author ??= { id: randomId(), attempts: 0 };
		if (!state.batch) state.isUrgent = false;
		const batch = (state.batch ??= new Batch(table.clone(state.changes), this.author, backend.maxValueBytes));
		const longestTtl = batch.changes.reduce((longest, change) => math.max(longest, change.ttl), 0);
		const askedAt = os.clock();
		let isAwaited = true;
		let runs = 0;
		const transform = (stored: unknown): unknown => {
			if (++runs > 1) backend.writes.spend();
			// A request that was left behind must not write what has since been retried or reported as lost.
			return isAwaited && state.batch === batch ? batch.propose(stored) : undefined;
		};
		const verdict = backend.writes.run(
			() => backend.update(storeName, state.key, transform, longestTtl),
			ANSWER_SECONDS,
		);
		isAwaited = false;
		if (state.batch !== batch) return false;
		state.refusal = undefined;
		if (verdict !== "returned" || !batch.result) {
			this.noteFailure(state, batch, verdict);
			return false;
		}

		const { outcomes, record, wasWritten } = batch.result;
		state.batch = undefined;
		if (record) state.adopt(record, askedAt);
		if (record && wasWritten) announceVersion(id, state.key, record.version, maxStaleness);
		this.settle(state, state.take(outcomes.size()), outcomes);
		return true;
	}

	private noteFailure(state: KeyState, batch: Batch, verdict: Verdict): void {
		const reason = this.link.backend.writes.lastError!;
		if (verdict === "busy") state.refusal = { reason, bytes: 0 };
		if (verdict === "full") {
			state.refusal = { reason, bytes: roomFor(batch.result?.record?.value) };
			this.link.advise("full");
		}
		batch.noteRequestFailed(verdict !== "full");
		if (!batch.isInDoubt()) {
			state.batch = undefined;
		} else if (verdict === "full" && state.mergeable()) {
			// It cannot be settled while the store is full, and the Set or Delete behind it undoes it anyway.
			state.batch = undefined;
			this.settle(state, state.take(batch.changes.size()), batch.abandon(reason));
		}
	}

	/** Gives up the changes whose time ran out by `time`. A batch goes as a whole. */
	private giveUp(state: KeyState, time: number, reason: string): void {
		const landed = state.landedOutcomes();
		if (landed) {
			state.batch = undefined;
			this.settle(state, state.take(landed.size()), landed);
		}
		if (state.changes.isEmpty() || state.changes[0].giveUpAt > time) return;
		const outcomes = state.batch?.abandon(reason) ?? [];
		state.batch = undefined;
		while (outcomes.size() < state.changes.size() && state.changes[outcomes.size()].giveUpAt <= time) {
			outcomes.push({ status: "failed", reason });
		}
		const changes = state.take(outcomes.size());
		state.keepLocally(changes);
		this.settle(state, changes, outcomes);
	}

	private settle(state: KeyState, changes: ReadonlyArray<Change>, outcomes: ReadonlyArray<Outcome>): void {
		state.refreshShown();
		this.link.copy.file(state);
		this.pending -= changes.size();
		if (this.pending === 0) unfinished.delete(this);
		changes.forEach(({ write, hasDefaultTtl }, index) => {
			if (hasDefaultTtl && outcomes[index].status === "stored") this.link.advise("noTtl");
			this.conclude(state, write, outcomes[index]);
		});
	}

	private conclude(state: KeyState, write: PendingWrite, outcome: Outcome): void {
		write.settle(outcome);
		if (outcome.status === "failed" || outcome.status === "unknown") {
			this.link.report("write", state.key, outcome.reason!);
		}
	}
}
