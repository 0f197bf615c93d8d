import type { Detail, SortOrder } from "../../../../protocol/details";
import type { Site } from "../../../../protocol/objects";
import { contains } from "../../../../protocol/text";
import { objectOf, type Registration } from "../../inspection/registry";
import type { Spend } from "../../inspection/SlicedJob";
import { ExpiryHistogram } from "./ExpiryHistogram";
import { type RowFacts, type RowSource, rowSourceOf } from "./rowSources";
import { sortInSlices } from "./sortInSlices";

type Rank = number | string;

/** Reading a row costs about as much as this many steps of the sort. */
export const UNITS_PER_ROW = 12;
const UNITS_PER_INSERTION = 100;
const MOST_NEWCOMERS = 200;
const SITES_SHOWN = 20;

/** Times are ranked as moments, not spans, because rows are read over many frames. Rows without one come last. */
function rankOf({ label, age, expiresIn }: RowFacts, sort: SortOrder): Rank {
	if (sort === "key") return typeIs(label, "string") ? label.lower() : label;
	if (sort === "ttl") return expiresIn === undefined ? math.huge : os.clock() + expiresIn;
	return age === undefined ? math.huge : age - os.clock();
}

/** Numbers come before text. */
function comesBefore(left: Rank, right: Rank): boolean {
	return type(left) === type(right) ? (left as number) < (right as number) : typeIs(left, "number");
}

/**
 * The rows of one object that match a search, in ascending order, and totals over all its rows. The game may change the
 * object whenever `spend` pauses. A row can then be missed or met twice, which later work puts right.
 */
export class Listing {
	public readonly expiries = new ExpiryHistogram();
	private readonly source: RowSource;
	private readonly needle: string;
	/** Every row that was read, numbered from 1. Weak, or looking at a weak table would keep its keys alive. */
	private readonly keys = setmetatable(new Map<number, unknown>(), { __mode: "v" });
	/** In the same order, counted from 0. */
	private readonly ranks = new Array<Rank>();
	/** Positions in `ranks` of the rows that match. */
	private order = new Array<number>();
	private readonly siteCounts = new Map<Site, number>();
	/** The first `knownRows` of `keys`, as a set. Nobody waits for it to be filled. */
	private readonly known = setmetatable(new Set<unknown>(), { __mode: "k" });
	private knownRows = 0;

	public constructor(
		private readonly registration: Registration,
		search: string,
		private readonly sort: SortOrder,
	) {
		this.source = rowSourceOf(registration);
		this.needle = search.lower();
	}

	public size(): number {
		return this.order.size();
	}

	/** Counts from 0. Nil for a key that has been collected. */
	public keyAt(index: number): unknown {
		return this.keys.get(this.order[index] + 1);
	}

	/** The lines that hold the most rows. */
	public largestSites(): Detail["sites"] {
		const sites = [...this.siteCounts].map(([site, count]) => ({ site, count }));
		sites.sort((left, right) => {
			if (left.count !== right.count) return left.count > right.count;
			return left.site.script !== right.site.script
				? left.site.script < right.site.script
				: left.site.line < right.site.line;
		});
		return sites.filter((_, index) => index < SITES_SHOWN);
	}

	/** Reads and sorts every row. Call it once, first. */
	public fill(spend: Spend): void {
		const numbered = new Array<number>();
		const named = new Array<number>();
		this.forEachKey((object, key) => {
			const position = this.read(object, key);
			if (position !== undefined) (typeIs(this.ranks[position], "number") ? numbered : named).push(position);
			spend(UNITS_PER_ROW);
		});
		const order = sortInSlices(numbered, this.ranks, spend);
		this.order = sortInSlices(named, this.ranks, spend).move(0, named.size() - 1, order.size(), order);
	}

	/** Puts rows that have come since in their places. Finding them takes a fraction of the work of sorting again. */
	public addNewcomers(spend: Spend): void {
		const { known } = this;
		while (this.knownRows < this.ranks.size()) {
			const key = this.keys.get(++this.knownRows);
			if (key !== undefined) known.add(key);
			spend(1);
		}
		const lastRow = this.ranks.size() + MOST_NEWCOMERS;
		this.forEachKey((object, key) => {
			// Some keys stand for no row, such as those that pad a full cache.
			if (this.ranks.size() === lastRow || known.has(key) || !this.source.facts(object, key)) return spend(1);
			known.add(key);
			const position = this.read(object, key);
			if (position !== undefined) this.insert(position);
			spend(UNITS_PER_INSERTION);
		});
	}

	private forEachKey(visit: (object: object, key: unknown) => void): void {
		const object = objectOf(this.registration);
		if (object !== undefined) this.source.forEach(object, (key) => visit(object, key));
	}

	/** Gives the row's position if it matches the search. */
	private read(object: object, key: unknown): number | undefined {
		const facts = this.source.facts(object, key);
		if (!facts) return undefined;
		if (facts.expiresIn !== undefined) this.expiries.add(os.clock() + facts.expiresIn);
		if (facts.site) this.siteCounts.set(facts.site, (this.siteCounts.get(facts.site) ?? 0) + 1);
		const matches = this.needle === "" || contains(tostring(facts.label).lower(), this.needle);
		const rows = this.ranks.push(matches ? rankOf(facts, this.sort) : 0);
		this.keys.set(rows, key);
		return matches ? rows - 1 : undefined;
	}

	private insert(position: number): void {
		const { order, ranks } = this;
		let low = 0;
		let high = order.size();
		while (low < high) {
			const middle = (low + high).idiv(2);
			if (comesBefore(ranks[position], ranks[order[middle]])) high = middle;
			else low = middle + 1;
		}
		order.insert(low, position);
	}
}
