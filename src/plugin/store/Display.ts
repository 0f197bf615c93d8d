import { passesFilter } from "../../ui/connection/passesFilter";
import type { View } from "../../ui/WidgetState";
import type { Settings } from "../settings/Settings";
import { FIRST_PAGE } from "./initialState";
import { LeakBoard, LeakReading } from "./LeakBoard";
import type { Mirrors } from "./Mirrors";
import { ObjectIndex } from "./ObjectIndex";
import type { Store } from "./Store";

const TABS = { cache: "caches", pool: "pools", signal: "signals" } as const;

/** Carries what the mirrors hold into the widget's state, as the user has chosen to see it. */
export class Display {
	readonly objects = new ObjectIndex();
	readonly leaks: LeakBoard;

	private readings: ReadonlyArray<LeakReading> = [];
	private settingsRevision = -1;
	private endedAt?: number;

	constructor(
		private readonly store: Store,
		private readonly mirrors: Mirrors,
		private readonly settings: Settings,
	) {
		this.leaks = new LeakBoard(settings);
	}

	changeView(change: Partial<Omit<View, "selected">>): void {
		const before = this.store.state.view;
		if (change.tab !== undefined && change.tab !== before.tab) {
			this.noteLeaksSeen();
			this.select(undefined);
		}
		const view = { ...this.store.state.view, ...change };
		this.store.set("view", view);
		if (view.query.expandedRow !== before.query.expandedRow) this.dropExpandedValue();
		if (view.filter !== before.filter || view.search !== before.search)
			this.objects.narrow(view.filter, view.search);
		this.publishLeaks();
	}

	select(key: string | undefined): void {
		const { view } = this.store.state;
		if (key === view.selected) return;
		const kind = key === undefined ? undefined : this.objects.get(key)?.summary.stats.kind;
		if (key !== undefined && kind === undefined) return this.store.notify(false, "That object is gone.");
		const query = { ...FIRST_PAGE, limit: view.query.limit };
		const selecting: Writable<View> = { ...view, tab: kind === undefined ? view.tab : TABS[kind], query };
		selecting.selected = key;
		this.store.set("view", selecting);
		this.store.set("detail", undefined);
	}

	/** Call as the user looks away from whichever tab is open. */
	noteLeaksSeen(): void {
		if (this.store.state.view.tab !== "leaks") return;
		this.leaks.markSeen(this.store.state.view);
		this.publishLeaks();
	}

	setPaused(paused: boolean): void {
		if (paused === this.store.state.paused) return;
		this.store.set("paused", paused);
		this.store.set("frozenAt", this.endedAt ?? (paused ? os.clock() : undefined));
		if (paused) return;
		// Changes were not kept during the pause, so every object is read again.
		for (const { source } of this.readings) this.objects.removeSource(source.id);
		for (const mirror of this.mirrors.all) {
			for (const [id] of mirror.objects) mirror.dirtyIds.add(id);
		}
		this.step();
		this.publishObjects();
	}

	setBaseline(marked: boolean): void {
		this.objects.setBaseline(marked);
		this.leaks.setBaseline(marked);
		this.publishLeaks();
	}

	beginPlaytest(): void {
		this.endedAt = undefined;
		this.setPaused(false);
		this.store.set("frozenAt", undefined);
		this.select(undefined);
		this.setBaseline(false);
	}

	endPlaytest(): void {
		this.endedAt = os.clock();
		if (!this.store.state.paused) this.store.set("frozenAt", this.endedAt);
	}

	step(): void {
		if (this.settingsRevision !== this.settings.revision()) {
			this.settingsRevision = this.settings.revision();
			this.store.set("warnInOutput", this.settings.warnsInOutput());
			this.leaks.rebuild();
			this.publishLeaks();
		}
		if (this.store.state.paused) {
			for (const mirror of this.mirrors.all) mirror.dirtyIds.clear();
			return;
		}
		this.followObjects();
		if (!this.readingsAreCurrent()) this.followSources();
	}

	/** Or one entry's value would show under another's key until the next page comes, which after Stop is never. */
	private dropExpandedValue(): void {
		const { detail } = this.store.state;
		if (!detail?.expanded) return;
		const collapsed = { ...detail };
		collapsed.expanded = undefined;
		this.store.set("detail", collapsed);
	}

	private followObjects(): void {
		let changed = false;
		for (const { source, objects, dirtyIds } of this.mirrors.all) {
			if (dirtyIds.isEmpty()) continue;
			for (const id of dirtyIds) this.objects.put(source, id, objects.get(id));
			dirtyIds.clear();
			changed = true;
		}
		if (changed) this.publishObjects();
	}

	private readingsAreCurrent(): boolean {
		const mirrors = this.mirrors.all;
		if (mirrors.size() !== this.readings.size()) return false;
		for (const index of $range(0, mirrors.size() - 1)) {
			const { source, leaks } = this.readings[index];
			if (mirrors[index].source !== source || mirrors[index].leaks !== leaks) return false;
		}
		return true;
	}

	private followSources(): void {
		const before = this.readings;
		this.readings = this.mirrors.all.map(({ source, leaks, departed }) => ({ source, leaks, departed }));
		for (const { source } of before) {
			if (!this.mirrors.find(source.id)) this.objects.removeSource(source.id);
		}
		const sources = this.readings.map(({ source }) => source);
		this.store.set("sources", sources);

		const sameLeaks = (reading: LeakReading, index: number): boolean =>
			before[index].leaks === reading.leaks &&
			before[index].departed === reading.departed &&
			before[index].source.id === reading.source.id;
		if (before.size() === sources.size() && this.readings.every(sameLeaks)) return;
		this.leaks.read(this.readings);
		// A filter on a player who is no longer listed could not be switched off.
		const { filter } = this.store.state.view;
		const isOrphaned = filter.match("^player:")[0] !== undefined && !sources.some((s) => passesFilter(s, filter));
		this.changeView(isOrphaned ? { filter: "all" } : {});
	}

	private publishLeaks(): void {
		const { view } = this.store.state;
		const shown = this.leaks.shown(view);
		this.store.set("leaks", shown);
		// Or the next leak to come would be hidden behind the news that this one has gone.
		if (shown.isEmpty() && view.openLeak !== undefined) this.store.set("view", { ...view, openLeak: false });
		this.store.set("ignoredLeaks", this.leaks.count(view.filter, true));
		this.publishObjects(this.leaks.count(view.filter, false));
		this.store.set("totalsAtBaseline", this.objects.totalsAtBaseline(this.leaks.countAtBaseline(view.filter)));
	}

	private publishObjects(leakCount = this.store.state.totals.leaks): void {
		this.store.set("objectKeys", this.objects.lists.keys());
		this.store.set("attention", this.objects.lists.attention());
		this.store.set("totals", this.objects.totals(leakCount));
		this.store.touch();
	}
}
