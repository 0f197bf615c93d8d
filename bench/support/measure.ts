/** One line of the benchmark. A `*.bench.ts` file exports a function that returns a list of these. */
export interface Result {
	name: string;
	ratio: number;
	target: number;
	met: boolean;
	goal: "at least" | "at most";
	/** The figures behind the ratio. */
	detail: string;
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
