import { heldBy, type ObjectSummary } from "../../protocol/objects";
import { passesFilter } from "../../ui/connection/passesFilter";
import type { ObjectView, Source, Totals } from "../../ui/WidgetState";
import { NO_TOTALS } from "./initialState";
import { ObjectLists } from "./ObjectLists";
import { addTotals, countObject } from "./totals";

interface Shelf {
	readonly source: Source;
	readonly views: Map<number, ObjectView>;
	readonly totals: Writable<Totals>;
}

interface Baseline {
	readonly held: ReadonlyMap<string, number>;
	readonly shelves: ReadonlyArray<Omit<Shelf, "views">>;
}

/** The objects on show. A change to one costs the same however many there are. */
export class ObjectIndex {
	lists = new ObjectLists("");

	private readonly views = new Map<string, ObjectView>();
	private readonly shelves = new Map<string, Shelf>();
	private filter = "all";
	private baseline?: Baseline;

	get(key: string): ObjectView | undefined {
		return this.views.get(key);
	}

	all(): Array<ObjectView> {
		const views = new Array<ObjectView>();
		for (const [, view] of this.views) views.push(view);
		return views;
	}

	/** Without a summary, the object is gone. */
	put(source: Source, id: number, summary: ObjectSummary | undefined): void {
		const shelf = this.shelves.get(source.id) ?? this.addShelf(source);
		const before = shelf.views.get(id);
		const after = summary && this.viewOf(`${source.id}:${id}`, source.id, summary);
		if (before) countObject(shelf.totals, before.summary.stats, -1);
		if (after) {
			countObject(shelf.totals, after.summary.stats, 1);
			shelf.views.set(id, after);
			this.views.set(after.key, after);
		} else if (before) {
			shelf.views.delete(id);
			this.views.delete(before.key);
		}
		if (passesFilter(source, this.filter)) this.lists.change(before, after);
	}

	removeSource(sourceId: string): void {
		const shelf = this.shelves.get(sourceId);
		if (!shelf) return;
		for (const [id] of shelf.views) this.put(shelf.source, id, undefined);
		this.shelves.delete(sourceId);
	}

	narrow(filter: string, search: string): void {
		this.filter = filter;
		this.lists = new ObjectLists(search);
		for (const [, { source, views }] of this.shelves) {
			if (passesFilter(source, filter)) views.forEach((view) => this.lists.change(undefined, view));
		}
	}

	setBaseline(marked: boolean): void {
		this.baseline = marked ? this.takeBaseline() : undefined;
		for (const [, { source, views }] of this.shelves) {
			for (const [id, view] of views) this.put(source, id, view.summary);
		}
	}

	/** For the sources that pass the filter. */
	totals(leaks: number): Totals {
		const sum = { ...NO_TOTALS, leaks };
		this.shelves.forEach((shelf) => this.addIfShown(sum, shelf));
		return sum;
	}

	totalsAtBaseline(leaks: number): Totals | undefined {
		if (!this.baseline) return undefined;
		const sum = { ...NO_TOTALS, leaks };
		for (const shelf of this.baseline.shelves) this.addIfShown(sum, shelf);
		return sum;
	}

	private addIfShown(sum: Writable<Totals>, { source, totals }: Omit<Shelf, "views">): void {
		if (passesFilter(source, this.filter)) addTotals(sum, totals);
	}

	private addShelf(source: Source): Shelf {
		const shelf: Shelf = { source, views: new Map(), totals: { ...NO_TOTALS } };
		this.shelves.set(source.id, shelf);
		return shelf;
	}

	private viewOf(key: string, source: string, summary: ObjectSummary): ObjectView {
		const sinceBaseline = this.baseline && heldBy(summary.stats) - (this.baseline.held.get(key) ?? 0);
		return { key, source, summary, sinceBaseline };
	}

	private takeBaseline(): Baseline {
		const held = new Map<string, number>();
		for (const [key, view] of this.views) held.set(key, heldBy(view.summary.stats));
		const shelves = new Array<Omit<Shelf, "views">>();
		for (const [, { source, totals }] of this.shelves) shelves.push({ source, totals: { ...totals } });
		return { held, shelves };
	}
}
