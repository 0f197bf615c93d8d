// Turns what has outlived its owner, and lines that follow arrivals but not departures, into reports.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { hasCollected, requestCollection } from "./collector";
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

export function judgeOrphan(hold: Hold): void {
	if (!isAlive(hold)) return;
	const due = dueTime(hold);
	if (due === undefined) orphans.delete(hold);
	// Its player may have come back, and may even have left again, since its last turn.
	if (due === undefined || os.clock() < due) return acquit(hold);
	if (hold.verdict !== undefined) return;
	if (hold.isExcused?.(hold)) return acquit(hold);
	if (!hold.kind.keepsSubject) {
		hold.ticket ??= requestCollection();
		if (!hasCollected(hold.ticket)) return;
	}
	hold.verdict = "leaked";
	reportHold(hold);
}

function confirmExcess(suspect: Suspect): void {
	let excess = countExcess(suspect);
	if (excess > suspect.confirmed) {
		for (const [hold] of suspect.holds) isAlive(hold);
		excess = countExcess(suspect);
	}
	const { awaited } = suspect;
	if (awaited && hasCollected(awaited.ticket)) {
		suspect.confirmed = math.max(suspect.confirmed, awaited.count);
		suspect.awaited = undefined;
	}
	suspect.confirmed = math.min(suspect.confirmed, excess);
	if (excess > suspect.confirmed) suspect.awaited ??= { ticket: requestCollection(), count: excess };
}

export function judgeSuspect(suspect: Suspect): void {
	suspect.judgedAt = os.clock();
	confirmExcess(suspect);
	suspect.forgotten = math.min(suspect.forgotten, suspect.confirmed);
	reportSuspected(suspect.example, suspect.confirmed - suspect.forgotten);

	const { holds, bursts } = suspect;
	if (holds.isEmpty() && os.clock() - bursts[bursts.size() - 1].at > LONGEST_LAG_SECONDS) dismissSuspect(suspect);
}
