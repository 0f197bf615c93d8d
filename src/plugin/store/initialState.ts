import { RELEASE } from "../../protocol/version";
import type { Totals, View, WidgetState } from "../../ui/WidgetState";
import type { Role } from "../studio/role";

export const NO_TOTALS: Totals = { caches: 0, entries: 0, pools: 0, lent: 0, signals: 0, listeners: 0, leaks: 0 };

export const FIRST_PAGE: View["query"] = { search: "", sort: "key", descending: false, offset: 0, limit: 50 };

export function initialState(role: Role): WidgetState {
	return {
		session: { copy: role, phase: role === "edit" ? "editing" : "connecting", problems: [] },
		installation: { status: "missing", pluginRelease: RELEASE, canChange: false },
		view: {
			tab: "overview",
			filter: "all",
			search: "",
			query: FIRST_PAGE,
			showIgnored: false,
			reportFormat: "markdown",
		},
		sources: [],
		objectKeys: { cache: [], pool: [], signal: [] },
		totals: NO_TOTALS,
		attention: [],
		leaks: [],
		ignoredLeaks: 0,
		warnings: { enabled: false, findings: [], hints: [], skipped: [], rules: [] },
		drill: { status: "idle" },
		leakRun: { stage: { status: "idle" }, isExplaining: false, keepPlaying: false },
		diagnostics: { checks: [], report: "" },
		paused: false,
		warnInOutput: false,
	};
}
