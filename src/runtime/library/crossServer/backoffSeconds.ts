const FIRST_SECONDS = 0.5;
const LONGEST_SECONDS = 15;

// Its own generator, so that retries do not change the numbers a game gets from a seeded `math.random`.
export const jitter = new Random();

/** How long to wait after this many failures in a row. Servers that failed together do not retry together. */
export function backoffSeconds(failures: number): number {
	return math.min(FIRST_SECONDS * 2 ** (failures - 1), LONGEST_SECONDS) * jitter.NextNumber(0.5, 1);
}
