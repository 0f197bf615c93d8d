import type { Tab, WidgetState } from "../WidgetState";

export interface TabInfo {
	readonly tab: Tab;
	readonly label: string;
	/** Gives nothing while the number is unknown, which must not look like zero. */
	readonly count?: (state: WidgetState) => number | undefined;
	/** Any count above zero is bad news. */
	readonly alarming?: boolean;
}

function totalOf(name: "caches" | "pools" | "signals" | "leaks"): TabInfo["count"] {
	return ({ sources, totals }) => (sources.isEmpty() ? undefined : totals[name]);
}

export const TABS: ReadonlyArray<TabInfo> = [
	{ tab: "overview", label: "Overview" },
	{ tab: "caches", label: "Caches", count: totalOf("caches") },
	{ tab: "pools", label: "Pools", count: totalOf("pools") },
	{ tab: "signals", label: "Signals", count: totalOf("signals") },
	{ tab: "leaks", label: "Leaks", count: totalOf("leaks"), alarming: true },
	{
		tab: "warnings",
		label: "Warnings",
		count: ({ warnings }) => (warnings.enabled ? warnings.findings.size() : undefined),
	},
];

/** The pages that are seldom needed. */
export const MENU_TABS: ReadonlyArray<TabInfo> = [
	{ tab: "report", label: "Report" },
	{ tab: "settings", label: "Settings" },
	{ tab: "diagnostics", label: "Diagnostics" },
];
