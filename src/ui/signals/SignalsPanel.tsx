import Roact from "@rbxts/roact";
import type { SignalStats } from "../../protocol/objects";
import { BusiestLines } from "../objects/BusiestLines";
import type { Kind } from "../objects/Kind";
import { ObjectsPanel } from "../objects/ObjectsPanel";
import { presentFacts } from "../text/presentFacts";
import { countOf, formatRate, joinParts } from "../text/format";

function countWithUnit({ count, unit }: SignalStats): string {
	return countOf(count, unit.gsub("s$", "")[0], unit);
}

const SIGNAL: Kind<SignalStats> = {
	kind: "signal",
	plural: "signals",
	firstStep:
		"The runtime answered, but no script has made or watched a signal, debounce, limiter or thread pool. The engine's own events cannot be listed.",

	cleanTooltip: "Disconnect the listeners that have leaked",
	clearTooltip: "Disconnect or drop all that it holds",
	historyTitle: "Count over time",

	contents({ unit }) {
		return unit;
	},
	headline(stats) {
		return countWithUnit(stats);
	},
	subline({ typeName, firesPerSecond }) {
		return joinParts(
			typeName !== "Signal" && typeName,
			firesPerSecond !== undefined && `${formatRate(firesPerSecond)} fires/s`,
		);
	},
	occupancy() {
		return undefined;
	},
	figures({ stats, firesPerSecond }) {
		const rate = firesPerSecond === undefined ? undefined : formatRate(firesPerSecond);
		return presentFacts([stats.unit, stats.count], ["fires a second", rate], ["errors", stats.errors]);
	},
	facts({ stats }) {
		return presentFacts(["Fires", stats.fires], ["Last error", stats.lastError]);
	},
	clearQuestion({ name, stats }) {
		return `${stats.unit === "listeners" ? "Disconnect" : "Drop"} ${countWithUnit(stats)} from ${name}?`;
	},
	renderActivity() {
		return <BusiestLines title="Busiest lines" />;
	},
};

export function SignalsPanel(): Roact.Element {
	return <ObjectsPanel kind={SIGNAL} />;
}
