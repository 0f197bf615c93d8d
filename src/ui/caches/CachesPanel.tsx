import Roact from "@rbxts/roact";
import type { CacheStats } from "../../protocol/objects";
import { MAX_CACHE_RESIZE } from "../../protocol/requests";
import { shareOf } from "../charts/Meter";
import { Column } from "../layout/Stack";
import type { Kind } from "../objects/Kind";
import { ObjectsPanel } from "../objects/ObjectsPanel";
import { presentFacts } from "../text/presentFacts";
import { countOf, formatCompactCount, formatDuration, formatShare, joinParts } from "../text/format";
import { ExpiryForecast } from "./ExpiryForecast";
import { SweepTimeline } from "./SweepTimeline";

function hitRate({ hits, misses }: CacheStats): string | undefined {
	if (hits === undefined || misses === undefined || hits + misses === 0) return undefined;
	return formatShare(hits, hits + misses);
}

function formatLifetime(seconds: number | undefined): string | undefined {
	if (seconds === undefined) return undefined;
	return seconds < 10 && seconds % 1 !== 0 ? "%.2gs".format(seconds) : formatDuration(seconds);
}

const CACHE: Kind<CacheStats> = {
	kind: "cache",
	plural: "caches",
	firstStep: "The runtime answered, but no script has made a cache or watched a table.",

	cleanTooltip: "Drop the entries that have expired",
	clearTooltip: "Drop every entry",
	resize: { placeholder: "Size limit", tooltip: "Set the most entries it may hold", max: MAX_CACHE_RESIZE },
	historyTitle: "Entries over time",

	contents() {
		return "entries";
	},
	headline({ count, maxSize }) {
		return maxSize === undefined
			? countOf(count, "entry", "entries")
			: `${formatCompactCount(count)} / ${formatCompactCount(maxSize)}`;
	},
	subline({ stats, typeName }) {
		const rate = hitRate(stats);
		return joinParts(typeName !== "Cache" && typeName, rate !== undefined && `${rate} hits`);
	},
	occupancy({ count, maxSize }) {
		return maxSize === undefined ? undefined : shareOf(count, maxSize);
	},
	figures({ stats }) {
		const noun = stats.count === 1 ? "entry" : "entries";
		const limit = stats.maxSize === undefined ? noun : `of ${formatCompactCount(stats.maxSize)} entries`;
		return presentFacts(
			[limit, stats.count],
			["hit rate", hitRate(stats)],
			["time to live", formatLifetime(stats.ttl)],
		);
	},
	facts({ stats }) {
		return presentFacts(
			["Hits", stats.hits],
			["Misses", stats.misses],
			["Expired", stats.expirations],
			["Evicted", stats.evictions],
			["Loading now", stats.loading],
			["Time to idle", formatLifetime(stats.tti)],
		);
	},
	clearQuestion({ name, stats }) {
		return `Drop ${countOf(stats.count, "entry", "entries")} from ${name}?`;
	},
	renderActivity() {
		return (
			<Column gap={12}>
				<ExpiryForecast Key="Forecast" order={1} />
				<SweepTimeline Key="Sweeps" order={2} />
			</Column>
		);
	},
};

export function CachesPanel(): Roact.Element {
	return <ObjectsPanel kind={CACHE} />;
}
