/** One line of the benchmark. A `*.bench.ts` file exports a function that returns a list of these. */
export interface Result {
	name: string;
	ratio: number;
	target: number;
	met: boolean;
	goal: "at least" | "at most";
	/** The figures behind the ratio. */
	detail: string;
	/** Lune's `coroutine.resume` is several times as slow as stock Luau's, so there the row means nothing. */
	resumesThreads?: boolean;
}

export function atLeast(name: string, ratio: number, target: number, detail: string): Result {
	return { name, ratio, target, met: ratio >= target, goal: "at least", detail };
}

export function atMost(name: string, ratio: number, target: number, detail: string): Result {
	return { name, ratio, target, met: ratio <= target, goal: "at most", detail };
}

export function secondsOf(work: () => void): number {
	const started = host.realClock();
	work();
	return host.realClock() - started;
}

/**
 * Runs the contenders in turn, round after round, and gives each one's fastest round in seconds. Taking turns spreads
 * drift evenly, and other load on the machine can only add time. Keep a round to a few milliseconds.
 */
export function fastestRounds(contenders: Array<() => void>, rounds = 40): Array<number> {
	const fastest = contenders.map(() => math.huge);
	for (let round = 0; round < rounds; round++) {
		contenders.forEach((work, index) => (fastest[index] = math.min(fastest[index], secondsOf(work))));
	}
	return fastest;
}

/** Past this share of the rounds, by time, are those that another process interrupted. */
const UNINTERRUPTED_SHARE = 0.9;

/** For work that allocates, whose fastest round would leave out garbage collection: the mean, less the slowest tenth. */
export function typicalRounds(contenders: Array<() => void>, rounds: number): Array<number> {
	const times = contenders.map(() => new Array<number>());
	for (const _ of $range(1, rounds)) contenders.forEach((work, index) => times[index].push(secondsOf(work)));
	const kept = rounds * UNINTERRUPTED_SHARE;
	return times.map((all) => all.sort().reduce((sum, time, rank) => (rank < kept ? sum + time : sum), 0) / kept);
}
