// Turns what has outlived its owner, and lines that follow arrivals but not departures, into reports.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { isInUse } from "./activity";
import { awaitCollection, hasCollected, isOverdue, requestCollection, type Ticket } from "./collector";
import { reportHold, reportSuspected } from "./groups";
import { acquit, type Hold, isAlive } from "./holds";
import { LONGEST_LAG_SECONDS } from "./matchArrivals";
import { orphans } from "./Owner";
import { countExcess, dismissSuspect, type Suspect } from "./suspects";

/** When a hold becomes a leak. One that began after its owner had gone gets the whole grace period too. */
export function dueTime(hold: Hold): number | undefined {
	const goneAt = hold.owner?.goneAt;
	return goneAt === undefined ? undefined : math.max(goneAt, hold.since) + LEAK_GRACE_SECONDS;
}

/** Whether only a garbage collection can tell that the game has not dropped it. */
export function needsCollection({ kind, container, isWalked }: Hold): boolean {
	return !kind.keepsSubject && (!isWalked || kind.rule === "endless-loop") && !isInUse(container);
}

/** Containers that have outlived a collection. That is evidence enough not to hurry another for them. */
const survivors = setmetatable(new Set<object>(), { __mode: "k" });

function ticketFor({ container }: Hold): Ticket {
	return container !== undefined && survivors.has(container) ? awaitCollection() : requestCollection();
}

/** `isUrgent` does not wait for a collection that is still to come. */
export function judgeOrphan(hold: Hold, isUrgent = false): void {
	if (hold.isWalked || !isAlive(hold)) return;
	const due = dueTime(hold);
	if (due === undefined) orphans.delete(hold);
	const isInDoubt = needsCollection(hold);
	// Its player may have come back, and may even have left again, since its last turn.
	if (due === undefined || os.clock() < due) return acquit(hold);
	if (hold.verdict === "cleared" || hold.isProven) return;
	if (hold.verdict === undefined && hold.isExcused?.(hold)) return acquit(hold);
	if (isInDoubt) hold.ticket ??= ticketFor(hold);
	const isWaiting = isInDoubt && !hasCollected(hold.ticket!);
	if (isWaiting && !isUrgent && !isOverdue(hold.ticket!)) return;
	if (isInDoubt && !isWaiting && hold.container) survivors.add(hold.container);
	if (!isWaiting && !hold.kind.isUnprovable) hold.isProven = true;
	else if (hold.verdict !== undefined) return;
	hold.verdict = "leaked";
	reportHold(hold);
}

function confirmExcess(suspect: Suspect, isUrgent: boolean): void {
	let excess = countExcess(suspect);
	if (excess > suspect.confirmed) {
		for (const [hold] of suspect.holds) isAlive(hold);
		excess = countExcess(suspect);
	}
	const { awaited, example } = suspect;
	if (awaited && (isUrgent || isOverdue(awaited.ticket) || (hasCollected(awaited.ticket) && !example.isWalked))) {
		suspect.confirmed = math.max(suspect.confirmed, awaited.count);
		suspect.awaited = undefined;
	}
	suspect.confirmed = math.min(suspect.confirmed, excess);
	if (excess === suspect.confirmed || suspect.awaited) return;
	// The wait also gives a walk of the heap the time to drop what is garbage.
	if (needsCollection(example)) suspect.awaited = { ticket: ticketFor(example), count: excess };
	else if (example.isWalked) suspect.awaited = { ticket: awaitCollection(), count: excess };
	else suspect.confirmed = excess;
}

export function judgeSuspect(suspect: Suspect, isUrgent = false): void {
	suspect.judgedAt = os.clock();
	confirmExcess(suspect, isUrgent);
	suspect.forgotten = math.min(suspect.forgotten, suspect.confirmed);
	reportSuspected(suspect.example, suspect.confirmed - suspect.forgotten);

	const { holds, bursts } = suspect;
	if (holds.isEmpty() && os.clock() - bursts[bursts.size() - 1].at > LONGEST_LAG_SECONDS) dismissSuspect(suspect);
}
