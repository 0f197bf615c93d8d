// A signal, cache or pool that the game has dropped leaks nothing, but looks alive until the garbage collector reaches it.
// Scripts cannot ask for a collection, so this allocates, a slice a frame, until weakly held sentinels vanish.

/** The first sentinel may fall to a cycle that had already marked what was dropped. The second cannot. */
const SENTINELS = 2;
/** The collector takes one small step per allocation, however large, so small allocations waste the least memory. */
const ALLOCATION_BYTES = 1000;
/** In multiples of the heap's size. A collection takes about four. */
const HEAPS_PER_SECOND = 6;
const GIVE_UP_AFTER_HEAPS = 40;
const LONGEST_FRAME_SECONDS = 0.25;
const REST_SECONDS = 1;

interface Collection {
	readonly heapKilobytes: number;
	allocated: number;
	sentinelsLeft: number;
}

const sentinel = setmetatable(new Map<number, object>(), { __mode: "v" });
let current: Collection | undefined;
let started = 0;
let finished = 0;
let isWanted = false;
let restUntil = -math.huge;

/** Gives a ticket for `hasCollected`. */
export function requestCollection(): number {
	isWanted = true;
	return started + 1;
}

/** Whether everything that was unreachable when the ticket was given has been collected. */
export function hasCollected(ticket: number): boolean {
	return finished >= ticket;
}

function plantSentinel(): void {
	sentinel.set(1, {});
}

/** Apart from the loop, so that no register of a running function holds the sentinel while the collector steps. */
function hasSentinel(): boolean {
	return sentinel.has(1);
}

function begin(): Collection {
	started += 1;
	isWanted = false;
	sentinel.clear();
	return { heapKilobytes: gcinfo(), allocated: 0, sentinelsLeft: SENTINELS };
}

function allocate(collection: Collection, heaps: number): void {
	const { heapKilobytes } = collection;
	const giveUpAt = heapKilobytes * GIVE_UP_AFTER_HEAPS;
	const pauseAt = collection.allocated + heapKilobytes * heaps;
	while (collection.allocated < giveUpAt) {
		if (!hasSentinel()) {
			if (collection.sentinelsLeft === 0) break;
			collection.sentinelsLeft -= 1;
			plantSentinel();
		}
		if (collection.allocated >= pauseAt) return;
		buffer.create(ALLOCATION_BYTES);
		collection.allocated += 1;
	}
	current = undefined;
	finished = started;
	restUntil = os.clock() + REST_SECONDS;
}

export function updateCollector(frameSeconds: number): void {
	if (!current && isWanted && os.clock() >= restUntil) current = begin();
	if (current) allocate(current, HEAPS_PER_SECOND * math.min(frameSeconds, LONGEST_FRAME_SECONDS));
}

/** Collects without pausing. */
export function collectNow(): void {
	current = begin();
	allocate(current, math.huge);
}
