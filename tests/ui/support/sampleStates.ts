// Every state that a panel can be in. The layout and mounting specs go through them all.
import { RULES } from "../../../src/analysis/ruleList";
import type { ObjectKind } from "../../../src/protocol/objects";
import type { Coverage, LeakRun, RunStage } from "../../../src/ui/findLeaks/LeakRun";
import type { ObjectView, View, WidgetState } from "../../../src/ui/WidgetState";
import { FINDINGS, HINTS, LEAKS, listOf, OBJECTS, sampleLeak, sampleObject, site, SOURCES } from "./sampleGame";

export interface Sample {
	state?: Partial<Omit<WidgetState, "view">>;
	view?: Partial<View>;
	/** Defaults to the sample game's. */
	objects?: Array<ObjectView>;
	/** What to click, by text or Name, where it is on screen. */
	clicks?: Array<string>;
}

const RULE_SWITCHES = RULES.map(({ id, summary, enabledByDefault }) => ({
	id,
	summary,
	enabled: enabledByDefault,
	suggestion: enabledByDefault ? undefined : "The last playtest did not destroy departed players.",
}));
const WARNINGS = { enabled: true, findings: FINDINGS, hints: HINTS, skipped: [], rules: RULE_SWITCHES };
const TOTALS = { caches: 3, entries: 1_696, pools: 2, lent: 36, signals: 2, listeners: 24, leaks: 4 };
const NO_TOTALS = { caches: 0, entries: 0, pools: 0, lent: 0, signals: 0, listeners: 0, leaks: 0 };
export const NO_RUN: LeakRun = { stage: { status: "idle" }, isExplaining: false, keepPlaying: false };

export function stateOf({ state, view, objects = OBJECTS }: Sample): WidgetState {
	const keysOf = (kind: ObjectKind) =>
		objects.filter(({ summary }) => summary.stats.kind === kind).map(({ key }) => key);
	return {
		session: { copy: "client", phase: "live", problems: [] },
		installation: { status: "current", installedRelease: "0.1.0", pluginRelease: "0.1.0", canChange: false },
		sources: SOURCES,
		objectKeys: { cache: keysOf("cache"), pool: keysOf("pool"), signal: keysOf("signal") },
		totals: TOTALS,
		attention: objects.mapFiltered(({ key, summary: { concerns } }) =>
			concerns.isEmpty() ? undefined : { key, concern: concerns[0] },
		),
		leaks: LEAKS,
		ignoredLeaks: 0,
		warnings: WARNINGS,
		leakRun: NO_RUN,
		drill: { status: "idle" },
		diagnostics: { checks: [], report: "" },
		paused: false,
		warnInOutput: false,
		...state,
		view: {
			tab: "overview",
			filter: "all",
			search: "",
			query: { search: "", sort: "key", descending: false, offset: 0, limit: 50 },
			showIgnored: false,
			reportFormat: "markdown",
			...view,
		},
	};
}

export const PROBLEM = {
	id: "runtime-mismatch",
	title: "The runtime is 0.0.9 (protocol 0) but the plugin is 0.1.0 (protocol 1)",
	remedy: "Stop the playtest and press Update runtime.",
};
export const DENIED = {
	id: "denied",
	title: "Studio did not let the plugin add scripts",
	remedy: "Allow script injection for Cache Inspector in Manage Plugins, then press Retry.",
};

export function editing(installation: Partial<WidgetState["installation"]>, view?: Partial<View>): Sample {
	const state: Sample["state"] = {
		session: { copy: "edit", phase: "editing", problems: [] },
		installation: { status: "missing", pluginRelease: "0.1.0", canChange: true, ...installation },
		sources: [],
		totals: NO_TOTALS,
		leaks: [],
	};
	return { state, view, objects: [] };
}

export const quiet = (view: Partial<View>): Sample => ({ state: { totals: NO_TOTALS, leaks: [] }, view, objects: [] });

const LONG = "An unreasonably long name <b>with markup</b> ".rep(4);
const LONG_SITE = site(`Deeply.Nested.${"VeryLongScriptName".rep(5)}`, 123_456);
const HUGE = 987_654_321;
const crowded = (view: Partial<View>): Sample => ({
	view,
	objects: [
		sampleObject(
			1,
			LONG,
			{ kind: "cache", count: 9_999_999, maxSize: 10_000_000, hits: HUGE, misses: 1, ttl: 1e7 },
			{
				site: LONG_SITE,
				concerns: ["poor-hit-rate"],
			},
		),
	].map((object) => ({ ...object, sinceBaseline: 1_234_567 })),
	state: {
		totals: { caches: 1_000, entries: HUGE, pools: 250, lent: HUGE, signals: 35_000, listeners: HUGE, leaks: 120 },
		totalsAtBaseline: NO_TOTALS,
		leaks: listOf(120, (id) =>
			sampleLeak(
				id,
				{ ...LONG_SITE, count: 123_456, owners: [LONG], container: LONG },
				{ isNew: true, sinceBaseline: 999 },
			),
		),
		ignoredLeaks: 12,
		paused: true,
	},
});

export const DRILL_RESULT: WidgetState["drill"] = {
	status: "done",
	respawns: 5,
	grew: [
		{ source: "Server", label: "Connections", site: site("Stamina", 8), perRespawn: 1 },
		{ source: "Server", label: "Profiles", perRespawn: 2.4 },
	],
	held: [
		{
			source: "Server",
			script: "ServerScriptService.Stamina",
			count: 90,
			perRespawn: 18,
			classes: "75 Part, 5 Model",
			warnings: [FINDINGS[0]],
		},
	],
	blindSpots: ["Client (Ada) does not offer scene analysis."],
};

const DIAGNOSTICS: WidgetState["diagnostics"] = {
	checks: [
		{ name: "Runtime", status: "passed", finding: "Release 0.1.0 is installed." },
		{ name: "Relay", status: "failed", finding: "No other copy answered.", remedy: "Reload the plugin." },
		{ name: "Script analysis", status: "skipped", finding: "It runs only while editing." },
	],
	report: "Cache Inspector 0.1.0\nRuntime: passed\nRelay: failed",
};

const ENDED = { session: { copy: "edit", phase: "ended", problems: [] }, frozenAt: 0 } as const;

const COVERAGE: Coverage = {
	proofs: { server: "traced", client: "traced" },
	tracedScripts: 42,
	joins: 3,
	respawns: 6,
	departures: 2,
	gaps: [{ id: "packages", title: "Not seen: 1 package (Workspace.Doors)", remedy: "Packages are left alone." }],
	unseenScripts: [],
	heaps: [
		{
			source: "Server",
			bytesPerDeparture: 48_300,
			categories: [{ name: "Stamina", bytesPerDeparture: 640 }],
			unparented: [
				{ name: "Player2", count: 3, paths: ["registry > :1 =ServerScriptService.Stamina > upvalue"] },
			],
		},
		{ source: "Client (Ada)", unavailable: "The heap request timed out.", categories: [], unparented: [] },
	],
};
const SECOND_RUN: RunStage = {
	status: "done",
	coverage: COVERAGE,
	changes: {
		newKeys: ["leak2"],
		fixed: [{ ...site("Plots", 17), rule: "player-table", side: "server" }],
		unchecked: [{ ...LONG_SITE, rule: "endless-loop", side: "client" }],
	},
};

function inRun(stage: RunStage, hasLeaks: boolean, isExplaining = false): Sample {
	const leakRun = { ...NO_RUN, stage, isExplaining };
	const state = hasLeaks ? (stage.status === "done" ? ENDED : {}) : editing({}).state;
	return { view: { tab: "leaks" }, state: { ...state, leakRun } };
}

export const SAMPLES: Record<string, Sample> = {
	overview: {},
	overviewCalm: quiet({}),
	overviewEnded: { state: ENDED },
	overviewProblem: { state: { session: { copy: "client", phase: "live", problems: [PROBLEM] } } },
	overviewNote: { state: { session: { copy: "client", phase: "live", problems: [], note: PROBLEM } } },
	overviewCrowded: crowded({}),
	notInstalled: editing({}),
	installDenied: editing({ failure: DENIED }),
	updateConsent: editing({
		status: "outdated",
		installedRelease: "0.0.9",
		wouldDiscard: listOf(12, (n) => `cache.Part${n}`),
	}),
	connecting: { state: { session: { copy: "client", phase: "connecting", problems: [] }, sources: [] } },
	caches: { view: { tab: "caches" } },
	cacheEntries: { view: { tab: "caches", selected: "object1" } },
	cacheEntry: { view: { tab: "caches", selected: "object1" }, clicks: ["Brook_1"] },
	cacheActivity: { view: { tab: "caches", selected: "object1" }, clicks: ["Activity"] },
	cacheWithNote: { view: { tab: "caches", selected: "object3" }, clicks: ["Activity"] },
	cacheConfirm: { view: { tab: "caches", selected: "object1" }, clicks: ["Clear"] },
	cacheRefusal: {
		view: { tab: "caches", selected: "object1" },
		state: { notice: { id: 1, ok: true, message: "Dropped 3 expired entries from Ranks." } },
		clicks: ["Resize"],
	},
	cacheGone: { view: { tab: "caches", selected: "object99" } },
	cacheCrowded: crowded({ tab: "caches", selected: "object1" }),
	cachesCrowded: crowded({ tab: "caches" }),
	cachesNone: quiet({ tab: "caches" }),
	cachesNoMatch: quiet({ tab: "caches", search: "zebra" }),
	cachesNotConnected: editing({ status: "current", installedRelease: "0.1.0" }, { tab: "caches" }),
	pools: { view: { tab: "pools" } },
	poolLoans: { view: { tab: "pools", selected: "object4" } },
	poolEnded: { view: { tab: "pools", selected: "object4" }, state: ENDED, clicks: ["Activity"] },
	poolsNone: quiet({ tab: "pools" }),
	signals: { view: { tab: "signals" }, state: { session: { copy: "client", phase: "live", problems: [PROBLEM] } } },
	signalListener: { view: { tab: "signals", selected: "object6" }, clicks: ["Row2"] },
	signalsNone: quiet({ tab: "signals" }),
	leaks: { view: { tab: "leaks" }, state: { ignoredLeaks: 1 } },
	leak: { view: { tab: "leaks", openLeak: "leak2" } },
	leakCrowded: crowded({ tab: "leaks", openLeak: "leak1" }),
	leaksCrowded: crowded({ tab: "leaks" }),
	leaksNone: quiet({ tab: "leaks" }),
	warnings: {
		view: { tab: "warnings" },
		state: {
			warnings: {
				...WARNINGS,
				scan: { done: 40, total: 120 },
				skipped: [{ script: "ServerStorage.Huge", reason: "It is over 2 MB." }],
			},
		},
		clicks: ["Stamina:8"],
	},
	warningHints: { view: { tab: "warnings" }, clicks: ["Show hints"] },
	warningRules: { view: { tab: "warnings" }, clicks: ["Rules"] },
	warningsOff: {
		view: { tab: "warnings" },
		state: { warnings: { ...WARNINGS, enabled: false, findings: [], hints: [] } },
	},
	leaksNotRun: editing({}, { tab: "leaks" }),
	runExplained: inRun({ status: "idle" }, false, true),
	runBlocked: inRun({ status: "blocked", setback: DENIED }, false),
	runStarting: inRun({ status: "running", step: "Waiting for the test to end", progress: 0, hint: PROBLEM }, false),
	runFinding: inRun({ status: "running", step: "Watching what they left behind: 12 seconds", progress: 0.85 }, true),
	runPlaying: inRun({ status: "playing" }, true),
	runFailed: inRun({ status: "failed", setback: PROBLEM }, false),
	runClean: inRun({ status: "done", coverage: { ...COVERAGE, gaps: [] } }, false),
	runDone: inRun(SECOND_RUN, true),
	runDetails: { ...inRun(SECOND_RUN, true), clicks: ["RunDetails"] },
	drillExplained: { view: { tab: "leaks" }, state: { leakRun: { ...NO_RUN, isExplaining: true } } },
	drillRunning: {
		view: { tab: "leaks" },
		state: { drill: { status: "running", step: "Respawn 2 of 5", progress: 0.4 } },
	},
	drillFailed: { view: { tab: "leaks" }, state: { drill: { status: "failed", reason: "There are no players." } } },
	drillDone: { view: { tab: "leaks" }, state: { drill: DRILL_RESULT } },
	report: { view: { tab: "report" }, state: { report: "| Ranks | Server | 312 entries | 94% hits |\n".rep(400) } },
	settings: editing({ status: "outdated", installedRelease: "0.0.9" }, { tab: "settings" }),
	settingsInPlay: { view: { tab: "settings" }, clicks: ["MoreTabs"] },
	diagnostics: { view: { tab: "diagnostics" }, state: { diagnostics: DIAGNOSTICS } },
	diagnosticsReport: { view: { tab: "diagnostics" }, state: { diagnostics: DIAGNOSTICS }, clicks: ["Bug report"] },
};
