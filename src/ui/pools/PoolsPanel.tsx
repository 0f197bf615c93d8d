import Roact from "@rbxts/roact";
import type { PoolStats } from "../../protocol/objects";
import { MAX_POOL_RESIZE } from "../../protocol/requests";
import { shareOf } from "../charts/Meter";
import { BusiestLines } from "../objects/BusiestLines";
import type { Kind } from "../objects/Kind";
import { ObjectsPanel } from "../objects/ObjectsPanel";
import { presentFacts } from "../text/presentFacts";
import { countOf, formatCount, joinParts } from "../text/format";

const POOL: Kind<PoolStats> = {
	kind: "pool",
	plural: "pools",
	firstStep: "The runtime answered, but no script has made or watched a pool.",

	cleanTooltip: "Destroy the idle objects",
	clearTooltip: "Destroy the idle objects and those that are lent out",
	resize: {
		placeholder: "Idle count",
		tooltip: "Make or destroy objects until this many are idle",
		max: MAX_POOL_RESIZE,
	},
	historyTitle: "In use over time",

	contents() {
		return "loans";
	},
	headline({ idle, inUse }) {
		return inUse === undefined ? `${formatCount(idle)} idle` : `${formatCount(inUse)} in use`;
	},
	subline({ stats, typeName }) {
		return joinParts(
			typeName !== "Pool" && typeName,
			stats.inUse !== undefined && `${formatCount(stats.idle)} idle`,
		);
	},
	occupancy({ idle, inUse }) {
		return inUse === undefined ? undefined : shareOf(inUse, inUse + idle);
	},
	figures({ stats }) {
		return presentFacts(
			["in use", stats.inUse],
			["idle", stats.idle],
			["peak", stats.peak],
			["misses", stats.misses],
		);
	},
	facts({ stats: { gets, fixed } }) {
		const whenEmpty = fixed ? "Lends nothing" : "Makes another";
		return presentFacts(["Gets", gets], ["When empty", fixed === undefined ? undefined : whenEmpty]);
	},
	clearQuestion({ name, stats: { idle, inUse = 0 } }) {
		const lent = inUse > 0 ? `, including ${formatCount(inUse)} in use` : "";
		return `Destroy ${countOf(idle + inUse, "object")} of ${name}${lent}?`;
	},
	renderActivity() {
		return <BusiestLines title="Loans by line" />;
	},
};

export function PoolsPanel(): Roact.Element {
	return <ObjectsPanel kind={POOL} />;
}
