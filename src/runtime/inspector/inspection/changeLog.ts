// Which objects changed after which revision. One counter orders everything that a viewer can be told.

interface Change {
	readonly id: number;
	readonly revision: number;
	/** The revision before which no viewer can have heard of the object. */
	readonly born: number;
	readonly isRemoval: boolean;
}

export interface ChangePage {
	readonly changed: Array<number>;
	readonly removed: Array<number>;
	readonly revision: number;
	readonly more: boolean;
}

const FEWEST_TO_COMPACT = 256;

let revision = 1;
/** Removals up to here have been forgotten. */
let horizon = 0;
/** Oldest first. An object's earlier changes stay until the next compaction. */
let log = new Array<Change>();
let compactAt = FEWEST_TO_COMPACT;
const latest = new Map<number, Change>();

export function nextRevision(): number {
	return ++revision;
}

export function currentRevision(): number {
	return revision;
}

/** Whether a viewer at this revision can be brought up to date without starting again. */
export function canContinueFrom(since: number): boolean {
	return since > 0 && since >= horizon && since <= revision;
}

function append(id: number, isRemoval: boolean): void {
	revision += 1;
	const change = { id, revision, born: latest.get(id)?.born ?? revision, isRemoval };
	latest.set(id, change);
	log.push(change);
}

/** Drops the older half of the removals. Objects from before them are logged again, so no page ends before the horizon. */
function forgetRemovals(removals: ReadonlyArray<Change>): void {
	horizon = removals[math.floor(removals.size() / 2)].revision;
	const passed = log.filter((change) => change.revision <= horizon);
	log = log.filter((change) => change.revision > horizon);
	for (const { id, isRemoval } of passed) {
		if (isRemoval) latest.delete(id);
		else append(id, false);
	}
}

function compact(): void {
	log = log.filter((change) => latest.get(change.id) === change);
	const removals = log.filter((change) => change.isRemoval);
	if (removals.size() > math.max(log.size() / 2, FEWEST_TO_COMPACT)) forgetRemovals(removals);
	compactAt = math.max(log.size() * 1.5, FEWEST_TO_COMPACT);
}

export function logChange(id: number, isRemoval = false): void {
	append(id, isRemoval);
	if (log.size() >= compactAt) compact();
}

function firstIndexAfter(since: number): number {
	let low = 0;
	let high = log.size();
	while (low < high) {
		const middle = math.floor((low + high) / 2);
		if (log[middle].revision > since) high = middle;
		else low = middle + 1;
	}
	return low;
}

/** The ids that changed after `since`, stopping once `limit` of them need a summary. */
export function changesSince(since: number, limit: number): ChangePage {
	const changed = new Array<number>();
	const removed = new Array<number>();
	for (const index of $range(firstIndexAfter(since), log.size() - 1)) {
		const change = log[index];
		if (latest.get(change.id) !== change) continue;
		if (changed.size() === limit) return { changed, removed, revision: change.revision - 1, more: true };
		if (!change.isRemoval) changed.push(change.id);
		else if (change.born <= since) removed.push(change.id);
	}
	return { changed, removed, revision, more: false };
}
