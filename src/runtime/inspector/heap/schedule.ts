// When the heap is walked, and how much of it in one frame.
import { describeError } from "../inspection/preview";
import { SlicedJob, type Spend } from "../inspection/SlicedJob";
import { reportFindings } from "../leaks/groups";
import { traffic } from "../leaks/players";
import { meetNewResources } from "../trace/Resource";
import { isAnythingTraced, wakeNextHook } from "../trace/Run";
import { type Walked, walkHeap } from "./walkHeap";

/** A unit is about one table entry. A frame's slice ends with its time or its units, whichever run out first. */
const SLICE_SECONDS = 0.0009;
const UNITS_PER_TICK = 5000;
const UNITS_BETWEEN_CLOCKS = 120;
const FIRST_WALK_SECONDS = 2;
/** The rest after a walk grows with its size, so that the cost over time does not. A departure cuts it short. */
const ROUTINE = { shortestSeconds: 5, longestSeconds: 300, unitsPerSecond: 2000 };
const LONGEST_BACKOFF = 12;
const PROMPTED = { shortestSeconds: 1, longestSeconds: 60, unitsPerSecond: 20_000 };

let job: SlicedJob<Walked | undefined> | undefined;
let last: { readonly endedAt: number; readonly units: number; readonly isWaiting: boolean } | undefined;
let firstSeenAt: number | undefined;
let settledAtStart = 0;
/** How many walks in a row have found nothing to report or to look at again. Each doubles the rest. */
let quietWalks = 0;
let hasWarned = false;

function walkSafely(spend: Spend): Walked | undefined {
	settledAtStart = traffic.settled;
	const [succeeded, result] = pcall(walkHeap, spend);
	if (succeeded) return result;
	if (!hasWarned) warn(`Cache Inspector could not walk the heap, so leaks may be missed: ${describeError(result)}`);
	hasWarned = true;
	return undefined;
}

function finish(walked: Walked | undefined, units: number): void {
	if (walked) reportFindings(walked.findings);
	quietWalks = walked?.isQuiet === false ? 0 : quietWalks + 1;
	job = undefined;
	last = { endedAt: os.clock(), units, isWaiting: walked?.isWaiting ?? false };
}

function isDue(): boolean {
	firstSeenAt ??= os.clock();
	if (!last) return os.clock() >= firstSeenAt + FIRST_WALK_SECONDS;
	const isPrompted = last.isWaiting || traffic.settled !== settledAtStart;
	const pace = isPrompted ? PROMPTED : ROUTINE;
	const backoff = isPrompted ? 1 : math.min(2 ** (quietWalks - 1), LONGEST_BACKOFF);
	const rest = math.max(last.units / pace.unitsPerSecond, pace.shortestSeconds) * math.max(backoff, 1);
	return os.clock() >= last.endedAt + math.min(rest, pace.longestSeconds);
}

export function startWalkIfDue(): void {
	if (!isAnythingTraced()) return;
	wakeNextHook();
	meetNewResources();
	if (!job && isDue()) job = new SlicedJob(walkSafely);
}

/** `ticks` is the frame's length in sixtieths of a second. */
export function continueWalk(ticks: number): void {
	if (!job) return;
	const deadline = os.clock() + SLICE_SECONDS;
	const lastUnit = job.spent + UNITS_PER_TICK * ticks;
	do {
		if (job.advance(UNITS_BETWEEN_CLOCKS)) return finish(job.result, job.spent);
	} while (job.spent < lastUnit && os.clock() < deadline);
}

/** Walks without pausing, in place of any walk under way. */
export function walkNow(): void {
	if (!isAnythingTraced()) return;
	meetNewResources();
	let units = 0;
	const walked = walkSafely((spent) => (units += spent));
	finish(walked, units);
}
