import { heldBy, type Stats } from "../../../protocol/objects";
import { readStats } from "./readStats";
import type { Registration } from "./registry";

/** How an object's figures have moved. Times are by `os.clock`. */
export interface Trend {
	/** Oldest first. */
	readonly history: Array<number>;
	sampledAt: number;
	/** Samples that rose since the count last fell. */
	rises: number;
	roseAt: number;
	fellAt: number;
	misses: number;
	missedAt: number;
	fires: number;
	firesPerSecond: number;
}

const HISTORY_LENGTH = 30;
const SAMPLE_SECONDS = 1;

const trends = setmetatable(new Map<Registration, Trend>(), { __mode: "k" });

function startTrend({ since }: Registration, stats: Stats): Trend {
	return {
		history: [heldBy(stats)],
		sampledAt: since,
		rises: 0,
		roseAt: since,
		fellAt: since,
		misses: 0,
		missedAt: -math.huge,
		fires: 0,
		firesPerSecond: 0,
	};
}

function addSample(trend: Trend, stats: Stats, now: number): void {
	const { history } = trend;
	const count = heldBy(stats);
	const previous = history[history.size() - 1];
	if (count > previous) {
		trend.rises += 1;
		trend.roseAt = now;
	} else if (count < previous) {
		trend.rises = 0;
		trend.fellAt = now;
	}
	// A flat line stays as it is, so that an idle object has nothing to send.
	const isFlat = history.size() > 1 && history.every((sample) => sample === count);
	if (!isFlat && history.push(count) > HISTORY_LENGTH) history.shift();

	if (stats.kind === "signal" && stats.fires !== undefined) {
		trend.firesPerSecond = math.round(((stats.fires - trend.fires) / (now - trend.sampledAt)) * 10) / 10;
		trend.fires = stats.fires;
	}
	trend.sampledAt = now;
}

export function trendOf(registration: Registration, stats: Stats): Trend {
	const trend = trends.get(registration) ?? startTrend(registration, stats);
	trends.set(registration, trend);
	return trend;
}

/** The object's trend, with these figures added if a sample is due. */
export function updateTrend(registration: Registration, stats: Stats): Trend {
	const trend = trendOf(registration, stats);
	const now = os.clock();
	if (now - trend.sampledAt >= SAMPLE_SECONDS) addSample(trend, stats, now);
	if (stats.kind === "pool" && stats.misses !== undefined && stats.misses > trend.misses) {
		trend.misses = stats.misses;
		trend.missedAt = now;
	}
	return trend;
}

export function sampleIfDue(registration: Registration): void {
	if (os.clock() - (trends.get(registration)?.sampledAt ?? -math.huge) < SAMPLE_SECONDS) return;
	const stats = readStats(registration);
	if (stats) updateTrend(registration, stats);
}
