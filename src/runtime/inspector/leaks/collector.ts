// A signal, cache or pool that the game has dropped leaks nothing, but looks alive until the garbage collector reaches it.
// A weakly held sentinel tells when the collector has been round. Scripts cannot ask for that, so when nothing else can
// settle a question this hurries it by allocating, a slice a frame.

export interface Ticket {
	readonly cycle: number;
	readonly givenAt: number;
}

/** How long a report waits for a collection before it is made without one, as suspected. */
const PATIENCE_SECONDS = 3.5;
/** Hurrying a collection can double the heap and takes seconds of work for each gigabyte, so a larger one is left alone. */
const LARGEST_HURRIED_KILOBYTES = 200 * 1024;
/** The rest after hurrying the largest. It falls with the square of the heap's size. */
const LONGEST_REST_SECONDS = 60;
const SHORTEST_REST_SECONDS = 1;
/** The collector takes one small step per allocation, however large, so small allocations waste the least memory. */
const ALLOCATION_BYTES = 1000;
const ALLOCATIONS_BETWEEN_CLOCKS = 16;
const SLICE_SECONDS = 0.001;
/** In multiples of the heap's size. A collection takes about four. */
const HEAPS_PER_SECOND = 6;
const GIVE_UP_AFTER_HEAPS = 40;

interface Hurry {
	readonly heapKilobytes: number;
	readonly cycle: number;
	allocated: number;
}

const sentinel = setmetatable(new Map<number, object>(), { __mode: "v" });
let cycles = 0;
let wantedCycle = 0;
let current: Hurry | undefined;
let restUntil = -math.huge;

/** Apart from the loop, so that no register of a running function holds the sentinel while the collector steps. */
function countCycle(): void {
	if (sentinel.has(1)) return;
	cycles += 1;
	sentinel.set(1, {});
}

/** Gives a ticket that the collector's own rounds will satisfy in time. */
export function awaitCollection(): Ticket {
	countCycle();
	// The first may be a cycle that had already marked what was dropped. The second cannot.
	return { cycle: cycles + 2, givenAt: os.clock() };
}

/** Like `awaitCollection`, and hurries the collector if that is cheap enough. */
export function requestCollection(): Ticket {
	const ticket = awaitCollection();
	wantedCycle = ticket.cycle;
	return ticket;
}

/** Whether everything that was unreachable when the ticket was given has been collected. */
export function hasCollected({ cycle }: Ticket): boolean {
	return cycles >= cycle;
}

export function isOverdue({ givenAt }: Ticket): boolean {
	return os.clock() >= givenAt + PATIENCE_SECONDS;
}

function begin(cycle: number): Hurry | undefined {
	const heapKilobytes = gcinfo();
	if (heapKilobytes > LARGEST_HURRIED_KILOBYTES) return undefined;
	return { heapKilobytes, cycle, allocated: 0 };
}

function allocate(hurry: Hurry, heaps: number, seconds: number): void {
	const { heapKilobytes } = hurry;
	const pauseAt = hurry.allocated + heapKilobytes * heaps;
	const deadline = os.clock() + seconds;
	while (cycles < hurry.cycle && hurry.allocated < heapKilobytes * GIVE_UP_AFTER_HEAPS) {
		if (hurry.allocated >= pauseAt || os.clock() >= deadline) return;
		for (const _ of $range(1, ALLOCATIONS_BETWEEN_CLOCKS)) buffer.create(ALLOCATION_BYTES);
		hurry.allocated += ALLOCATIONS_BETWEEN_CLOCKS;
		countCycle();
	}
	current = undefined;
	const rest = LONGEST_REST_SECONDS * (heapKilobytes / LARGEST_HURRIED_KILOBYTES) ** 2;
	restUntil = os.clock() + math.max(rest, SHORTEST_REST_SECONDS);
}

export function updateCollector(frameSeconds: number): void {
	countCycle();
	if (!current && cycles < wantedCycle && os.clock() >= restUntil) current = begin(wantedCycle);
	if (current) allocate(current, HEAPS_PER_SECOND * frameSeconds, SLICE_SECONDS);
}

/** Collects without pausing, unless the heap is too large. */
export function collectNow(): void {
	const hurry = begin(awaitCollection().cycle);
	if (hurry) allocate(hurry, math.huge, math.huge);
}
