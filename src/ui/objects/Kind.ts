import Roact from "@rbxts/roact";
import type { Fact, ObjectKind, ObjectSummary, Stats } from "../../protocol/objects";

/** All that differs between the Caches, Pools and Signals tabs. */
export interface Kind<S extends Stats = Stats> {
	readonly kind: ObjectKind;
	readonly plural: string;
	/** What to say, above the snippet, when the game has none. */
	readonly firstStep: string;

	readonly cleanTooltip: string;
	readonly clearTooltip: string;
	readonly resize?: {
		readonly placeholder: string;
		readonly tooltip: string;
		readonly max: number;
	};
	readonly historyTitle: string;

	/** What the rows of its table are, in the plural. */
	contents(stats: S): string;
	/** The figure that matters most, such as "120 / 500". */
	headline(stats: S): string;
	/** The next most telling figure, if there is one. */
	subline(summary: ObjectSummary<S>): string;
	/** How full it is, from 0 to 1, where there is a limit. */
	occupancy(stats: S): number | undefined;
	/** Up to four figures for the top of the detail. */
	figures(summary: ObjectSummary<S>): Array<Fact>;
	facts(summary: ObjectSummary<S>): Array<Fact>;
	clearQuestion(summary: ObjectSummary<S>): string;
	/** Charts and lists that only this kind has. */
	renderActivity(): Roact.Element;
}
