// The leak detector's share of each frame. Every list takes turns on a fixed budget.
import { advanceFrame } from "./arrivals";
import { collectNow, requestCollection, updateCollector } from "./collector";
import { findKeys } from "./findKeys";
import { leaksRevision } from "./groups";
import { allHolds, isAlive } from "./holds";
import { updateInstanceOwners } from "./instanceOwners";
import { judgeOrphan, judgeSuspect, needsCollection } from "./judge";
import { orphans } from "./Owner";
import { examineUnknownKeys } from "./ownerKeys";
import { meetEveryone, updatePlayers } from "./players";
import { type Suspect, suspectTurns } from "./suspects";

/** Turns for each sixtieth of a second. */
const TURNS = { owners: 10, keyLookups: 100, holds: 10, orphans: 50, suspects: 4 };
const SUSPECT_INTERVAL_SECONDS = 0.25;
const FIRST_RECHECK_SECONDS = 5;
const RECHECKS = 4;

const recheck = { revision: 0, from: 0, done: RECHECKS };

/** Whether a collection could change anything that is reported, or that is about to be. */
function isAnyInDoubt(): boolean {
	return (
		orphans
			.list()
			.some((hold) => (hold.verdict === "leaked" || hold.ticket !== undefined) && needsCollection(hold)) ||
		suspectTurns
			.list()
			.some(
				({ confirmed, awaited, example }) =>
					(confirmed > 0 || awaited !== undefined) && needsCollection(example),
			)
	);
}

/** A leak ends when the game drops its container, so a change to the report is followed by a few more collections. */
function recheckReport(): void {
	if (recheck.revision !== leaksRevision()) {
		recheck.revision = leaksRevision();
		recheck.from = os.clock();
		recheck.done = 0;
	}
	if (recheck.done === RECHECKS || os.clock() < recheck.from + FIRST_RECHECK_SECONDS * 2 ** recheck.done) return;
	recheck.done += 1;
	if (isAnyInDoubt()) requestCollection();
}

function judgeSuspectIfDue(suspect: Suspect): void {
	if (os.clock() - suspect.judgedAt >= SUSPECT_INTERVAL_SECONDS) judgeSuspect(suspect);
}

/** `ticks` is the frame's length in sixtieths of a second, so that slow frames do not delay reports. */
export function updateDetector(frameSeconds: number, ticks: number): void {
	updatePlayers();
	advanceFrame();
	examineUnknownKeys();
	updateInstanceOwners(TURNS.owners * ticks);
	findKeys(TURNS.keyLookups * ticks);
	updateCollector(frameSeconds);
	allHolds.sweep(TURNS.holds * ticks, isAlive);
	orphans.takeTurns(TURNS.orphans * ticks, judgeOrphan);
	suspectTurns.takeTurns(TURNS.suspects * ticks, judgeSuspectIfDue);
	recheckReport();
}

function judgeEverything(isUrgent: boolean): void {
	for (const hold of orphans.list()) judgeOrphan(hold, isUrgent);
	for (const suspect of suspectTurns.list()) judgeSuspect(suspect, isUrgent);
}

/** Brings the report fully up to date, however long that takes. */
export function detectNow(walkHeap: () => void): void {
	meetEveryone();
	updatePlayers();
	updateInstanceOwners(math.huge);
	findKeys(math.huge);
	for (const hold of allHolds.list()) isAlive(hold);
	walkHeap();
	judgeEverything(false);
	if (isAnyInDoubt()) {
		collectNow();
		walkHeap();
	}
	for (const suspect of suspectTurns.list()) {
		for (const [hold] of suspect.holds) isAlive(hold);
		if (suspect.awaited) suspect.awaited = { ...suspect.awaited, count: math.huge };
	}
	judgeEverything(true);
}
