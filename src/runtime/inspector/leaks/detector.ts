// The leak detector's rounds. Every list takes turns on a fixed budget.
import { collectNow, requestCollection } from "./collector";
import { findKeys } from "./findKeys";
import { leaksRevision } from "./groups";
import { allHolds, isAlive } from "./holds";
import { updateInstanceOwners } from "./instanceOwners";
import { judgeOrphan, judgeSuspect, needsCollection } from "./judge";
import { orphans } from "./Owner";
import { meetEveryone, updatePlayers } from "./players";
import { suspectTurns } from "./suspects";

/** Turns for each sixtieth of a second. */
const TURNS = { owners: 10, keyLookups: 100, holds: 2, orphans: 20, suspects: 2 };
const SUSPECT_INTERVAL_SECONDS = 0.25;
const RECHECK_SECONDS = [5, 60];

/** Or a line that leaks at each departure would force collections as often. */
const RECHECK_REST_SECONDS = 60;
const recheck = { revision: 0, from: 0, done: RECHECK_SECONDS.size(), restUntil: -math.huge };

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

/** A leak ends when the game drops its container, so a change to the report is followed by two more collections. */
function recheckReport(): void {
	if (recheck.revision !== leaksRevision()) {
		recheck.revision = leaksRevision();
		recheck.from = math.max(os.clock(), recheck.restUntil);
		recheck.done = 0;
	}
	if (os.clock() < recheck.from + (RECHECK_SECONDS[recheck.done] ?? math.huge)) return;
	recheck.done += 1;
	if (!isAnyInDoubt()) return;
	requestCollection();
	recheck.restUntil = os.clock() + RECHECK_REST_SECONDS;
}

/** `ticks` is the time since the last call in sixtieths of a second, so that slow frames do not delay reports. */
export function updateDetector(ticks: number): void {
	updatePlayers();
	updateInstanceOwners(TURNS.owners * ticks);
	findKeys(TURNS.keyLookups * ticks);
	allHolds.sweep(TURNS.holds * ticks, isAlive);
	orphans.takeTurns(TURNS.orphans * ticks, judgeOrphan);
	const judgedBefore = os.clock() - SUSPECT_INTERVAL_SECONDS;
	suspectTurns.takeTurns(
		TURNS.suspects * ticks,
		(suspect) => suspect.judgedAt <= judgedBefore && judgeSuspect(suspect),
	);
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
