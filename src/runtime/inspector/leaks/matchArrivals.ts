// Decides whether a line runs once for each arrival, by pairing its bursts of holds with waves of players or characters.
import { type Cohort, cohorts, type Wave } from "./arrivals";

/** The holds with no owner that one line began in one frame. */
export interface Burst {
	readonly at: number;
	readonly frame: number;
	made: number;
	live: number;
	/** The arrivals it is thought to be for. */
	wave?: Wave;
}

/** A handler may load data first. This is below the grace period, so a wave is judged before what it replaced is. */
export const LONGEST_LAG_SECONDS = 8;
/** One handler takes about as long each time. Things that merely happen near arrivals do not. */
const LAG_SPREAD_SECONDS = 2;
const TOLERATED_MISSES = 0.2;
const FEWEST_PAIRS = 2;

interface Pairing {
	readonly waves: Map<Burst, Wave>;
	readonly misses: number;
	readonly usualLag: number;
}

/** Newest first, each burst takes the latest wave before it that is still free. */
function pairWith(cohort: Cohort, bursts: ReadonlyArray<Burst>): Pairing | undefined {
	if (cohort.size() < FEWEST_PAIRS) return undefined;
	const paired = new Map<Burst, Wave>();
	const taken = new Set<Wave>();
	const lags = new Array<number>();
	let misses = 0;
	let waveIndex = cohort.size() - 1;
	for (const burstIndex of $range(bursts.size() - 1, 0, -1)) {
		const burst = bursts[burstIndex];
		if (burst.frame < cohort[0].frame) break;
		while (waveIndex >= 0 && cohort[waveIndex].frame > burst.frame) waveIndex -= 1;
		const wave = cohort[waveIndex] as Wave | undefined;
		if (wave && burst.at - wave.at <= LONGEST_LAG_SECONDS) {
			paired.set(burst, wave);
			taken.add(wave);
			if (!wave.isInitial) lags.push(burst.at - wave.at);
			waveIndex -= 1;
		} else {
			misses += 1;
		}
	}
	for (const wave of cohort) {
		const isDue = wave.at >= bursts[0].at - LONGEST_LAG_SECONDS && os.clock() - wave.at > LONGEST_LAG_SECONDS;
		if (isDue && !wave.isInitial && !taken.has(wave)) misses += 1;
	}

	const pairCount = taken.size();
	if (pairCount < FEWEST_PAIRS || misses > pairCount * TOLERATED_MISSES) return undefined;
	const usualLag = lags.sort()[math.floor(lags.size() / 2)];
	const unusualLags = lags.filter((lag) => math.abs(lag - usualLag) > LAG_SPREAD_SECONDS).size();
	if (misses + unusualLags > pairCount * TOLERATED_MISSES) return undefined;
	return { waves: paired, misses, usualLag };
}

/** Gives each burst's wave under the kind of arrival that fits best, or nil if the line follows none of them. */
export function matchArrivals(bursts: ReadonlyArray<Burst>): ReadonlyMap<Burst, Wave> | undefined {
	if (bursts.size() < FEWEST_PAIRS) return undefined;
	let best: Pairing | undefined;
	for (const cohort of [cohorts.players, cohorts.characters, cohorts.ownCharacters]) {
		const pairing = pairWith(cohort, bursts);
		if (!pairing) continue;
		const isBetter =
			!best || (pairing.misses === best.misses ? pairing.usualLag < best.usualLag : pairing.misses < best.misses);
		if (isBetter) best = pairing;
	}
	return best?.waves;
}
