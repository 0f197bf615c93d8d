// Finds departed players' entries whose writes were not seen. Those are blamed on the line that made the container.
import { isRegistered, type Registration, turns } from "../inspection/registry";
import { Rotation } from "../inspection/Rotation";
import { keyOwners } from "./accounts";
import { hasLastingEntry, noteKeyAt } from "./ownerKeys";
import { newlyGoneKeys } from "./players";

const watched = new Rotation<Registration>();
let lookupsOwed = 0;

/** Keeps searching a container that does not report its writes, since one may come long after its player left. */
export function keepSearching(container: Registration): void {
	watched.add(container);
}

/** A walk of the heap finds these containers' entries, and knows better whom to blame. */
export const leftToWalk = setmetatable(new Set<Registration>(), { __mode: "k" });

function noteIfPresent(container: Registration, key: unknown): void {
	if (hasLastingEntry(container, key)) noteKeyAt(undefined, container, key);
}

function searchForNewlyGone(): void {
	if (newlyGoneKeys.isEmpty()) return;
	const keys = table.clone(newlyGoneKeys);
	newlyGoneKeys.clear();
	for (const container of turns.pruning.list()) {
		if (!container.inspectable.entries || leftToWalk.has(container)) continue;
		for (const key of keys) noteIfPresent(container, key);
	}
}

function searchForAllGone(container: Registration): void {
	lookupsOwed += 1;
	if (!isRegistered(container)) return watched.delete(container);
	for (const [key, owner] of keyOwners) {
		lookupsOwed += 1;
		if (owner.goneAt !== undefined) noteIfPresent(container, key);
	}
}

/** Spends about this many lookups on watched containers; a longer search is paid off over the next frames. */
export function findKeys(lookups: number): void {
	searchForNewlyGone();
	lookupsOwed = math.max(lookupsOwed - lookups, 0);
	for (const _ of $range(1, watched.size())) {
		if (lookupsOwed >= lookups) return;
		watched.takeTurns(1, searchForAllGone);
	}
}
