// Most libraries do not keep their own size. A small object is counted when asked; a large one is counted across frames,
// and less often the larger it is, so that watching it costs the same.
import { SlicedJob } from "../inspection/SlicedJob";

export type Walk = (object: object, visit: (member: unknown) => void) => void;

interface Tally {
	count: number;
	/** By `os.clock`. Infinite while it is being counted. */
	staleAt: number;
}

const SMALL = 500;
const COUNTED_PER_FRAME = 2000;
const COUNTED_PER_SECOND = 10_000;

const tallies = setmetatable(new Map<object, Tally>(), { __mode: "k" });
const recounts = new Array<{ readonly tally: Tally; readonly job: SlicedJob<number> }>();

function staleTime(count: number): number {
	return os.clock() + count / COUNTED_PER_SECOND;
}

/** Exact, whatever the size. */
export function countNow(object: object, walk: Walk): number {
	let count = 0;
	walk(object, () => (count += 1));
	if (count > SMALL) tallies.set(object, { count, staleAt: staleTime(count) });
	else tallies.delete(object);
	return count;
}

export function countOf(object: object, walk: Walk): number {
	const tally = tallies.get(object);
	if (!tally || tally.count <= SMALL) return countNow(object, walk);
	if (os.clock() < tally.staleAt) return tally.count;
	tally.staleAt = math.huge;
	const job = new SlicedJob((spend) => {
		let count = 0;
		walk(object, () => {
			count += 1;
			spend(1);
		});
		return count;
	});
	recounts.push({ tally, job });
	return tally.count;
}

export function updateCounts(): void {
	if (recounts.isEmpty() || !recounts[0].job.advance(COUNTED_PER_FRAME)) return;
	const { tally, job } = recounts.shift()!;
	tally.count = job.result ?? tally.count;
	tally.staleAt = staleTime(tally.count);
}
