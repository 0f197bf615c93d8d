import type { LeakGroup } from "../../protocol/leaks";
import { sameValue } from "../../protocol/sameValue";
import { contains, formatSite } from "../../protocol/text";
import { passesFilter } from "../../ui/connection/passesFilter";
import type { LeakView, Source, Timed, View } from "../../ui/WidgetState";
import { withoutPlayerName } from "../places/editNames";
import type { Settings } from "../settings/Settings";

/** One source's leaks at one moment. */
export interface LeakReading {
	readonly source: Source;
	readonly leaks: ReadonlyArray<Timed<LeakGroup>>;
	readonly departed: boolean;
}

interface Entry {
	readonly source: Source;
	readonly view: LeakView;
}

function isWorse({ view: a }: Entry, { view: b }: Entry): boolean {
	if (a.ignored !== b.ignored) return b.ignored;
	if (a.group.certainty !== b.group.certainty) return a.group.certainty === "certain";
	if (a.group.bytes !== b.group.bytes) return (a.group.bytes ?? 0) > (b.group.bytes ?? 0);
	if (a.group.count !== b.group.count) return a.group.count > b.group.count;
	if (a.group.script !== b.group.script) return a.group.script < b.group.script;
	return a.group.line !== b.group.line ? a.group.line < b.group.line : a.key < b.key;
}

function matches({ group }: LeakView, search: string): boolean {
	const words = [formatSite(group), group.rule, group.container ?? "", group.path ?? "", ...group.owners];
	return contains(words.join("\n").lower(), search.lower());
}

function lineOf({ side }: Source, group: LeakGroup): string {
	return `${side} ${group.rule} ${withoutPlayerName(group.script)}:${group.line}`;
}

/** A departed client's leaks ended with it. They stay on show only for lines that no one else reports. */
function withoutRepeats(readings: ReadonlyArray<LeakReading>): Array<LeakReading> {
	const shown = new Set<string>();
	const presentFirst = [
		...readings.filter(({ departed }) => !departed),
		...readings.filter(({ departed }) => departed),
	];
	return presentFirst.map(({ source, leaks, departed }) => {
		const kept = departed ? leaks.filter((group) => !shown.has(lineOf(source, group))) : leaks;
		for (const group of kept) shown.add(lineOf(source, group));
		return { source, leaks: kept, departed };
	});
}

/** The leaks on show, with what the user has seen, ignored and marked as the baseline. */
export class LeakBoard {
	/** Worst first. */
	private entries = new Array<Entry>();
	private readings: ReadonlyArray<LeakReading> = [];
	private seen = new Set<string>();
	private baseline?: ReadonlyArray<Entry>;

	constructor(private readonly settings: Settings) {}

	get(key: string): LeakView | undefined {
		return this.entries.find(({ view }) => view.key === key)?.view;
	}

	all(): Array<LeakView> {
		return this.entries.map(({ view }) => view);
	}

	shown({ filter, search, showIgnored }: View): Array<LeakView> {
		return this.entries
			.filter(({ source, view }) => passesFilter(source, filter) && (showIgnored || !view.ignored))
			.map(({ view }) => view)
			.filter((view) => search === "" || matches(view, search));
	}

	count(filter: string, ignored: boolean): number {
		return this.entries
			.filter(({ source, view }) => passesFilter(source, filter) && view.ignored === ignored)
			.size();
	}

	countAtBaseline(filter: string): number {
		return (this.baseline ?? [])
			.filter(
				({ source, view }) => passesFilter(source, filter) && !this.settings.isIgnored(view.side, view.group),
			)
			.size();
	}

	markSeen(view: View): void {
		for (const leak of this.shown(view)) this.seen.add(leak.key);
		this.rebuild();
	}

	setBaseline(marked: boolean): void {
		this.baseline = marked ? this.entries : undefined;
		this.rebuild();
	}

	read(readings: ReadonlyArray<LeakReading>): void {
		this.readings = withoutRepeats(readings);
		this.rebuild();
	}

	/** Call when the settings have changed. A leak that is the same keeps its identity. */
	rebuild(): void {
		const previous = new Map(this.entries.map(({ view }) => [view.key, view] as const));
		const atBaseline = this.baseline && new Map(this.baseline.map(({ view }) => [view.key, view.group] as const));
		const stillSeen = new Set<string>();
		this.entries = [];
		for (const { source, leaks } of this.readings) {
			for (const group of leaks) {
				const key = `${source.id}:leak:${group.id}`;
				if (this.seen.has(key)) stillSeen.add(key);
				const view: LeakView = {
					key,
					source: source.id,
					side: source.side,
					group,
					isNew: !this.seen.has(key),
					ignored: this.settings.isIgnored(source.side, group),
					sinceBaseline: atBaseline && group.count - (atBaseline.get(key)?.count ?? 0),
				};
				this.entries.push({ source, view: sameValue(previous.get(key), view) ? previous.get(key)! : view });
			}
		}
		this.seen = stillSeen;
		this.entries.sort(isWorse);
	}
}
