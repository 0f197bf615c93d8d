import { sameValue } from "../../protocol/sameValue";
import type { Display } from "../store/Display";
import type { Store } from "../store/Store";
import { Interval } from "../support/Interval";
import { buildReport } from "./Report";
import { reportAsJson } from "./reportAsJson";
import { reportAsMarkdown } from "./reportAsMarkdown";

const REWRITE_SECONDS = 1;

/**
 * Writes the report while its tab is open. New text would undo the user's selection, so it is written again only when
 * the leaks, the list of objects or the connection change, and not for each change of a figure.
 */
export class ReportWriter {
	private writtenFrom?: object;
	private format?: string;
	private readonly rewriting = new Interval(REWRITE_SECONDS);

	constructor(
		private readonly display: Display,
		private readonly store: Store,
	) {}

	step(widgetOpen: boolean): void {
		const { state } = this.store;
		const format = widgetOpen && state.view.tab === "report" ? state.view.reportFormat : undefined;
		if (format !== this.format) {
			this.format = format;
			this.writtenFrom = undefined;
			this.rewriting.hurry();
			this.store.set("report", undefined);
		}
		if (format === undefined || !this.rewriting.take()) return;

		const leaks = this.display.leaks.all();
		const labels = state.sources.map(({ label }) => label);
		const inputs = {
			leaks,
			labels,
			session: state.session,
			keys: state.objectKeys,
			baseline: state.totalsAtBaseline,
		};
		if (sameValue(inputs, this.writtenFrom)) return;
		this.writtenFrom = inputs;
		const report = buildReport(state, leaks, this.display.objects.all());
		this.store.set("report", format === "json" ? reportAsJson(report) : reportAsMarkdown(report));
	}
}
