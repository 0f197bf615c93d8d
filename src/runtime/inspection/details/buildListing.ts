import type { Detail, SortOrder } from "../../../protocol/details";
import type { Site } from "../../../protocol/objects";
import { objectOf, type Registration } from "../registry";
import type { Spend } from "../SlicedJob";
import { ExpiryHistogram } from "./ExpiryHistogram";
import { type RowFacts, rowSourceOf } from "./rowSources";
import { sortInSlices } from "./sortInSlices";

/** The rows that matched a search, in ascending order, and totals over all rows. */
export interface Listing {
	readonly keys: ReadonlyArray<defined>;
	/** Positions in `keys`. */
	readonly order: ReadonlyArray<number>;
	readonly sites: Detail["sites"];
	readonly expiries: ExpiryHistogram;
}

/** Reading a row costs about as much as this many steps of the sort. */
export const UNITS_PER_ROW = 12;
const SITES_SHOWN = 20;

/** Times are ranked as moments, not spans, because rows are read over many frames. Rows without one come last. */
function rankOf({ label, age, expiresIn }: RowFacts, sort: SortOrder): number | string {
	if (sort === "key") return typeIs(label, "string") ? label.lower() : label;
	if (sort === "ttl") return expiresIn === undefined ? math.huge : os.clock() + expiresIn;
	return age === undefined ? math.huge : age - os.clock();
}

function largestSites(counts: ReadonlyMap<Site, number>): Detail["sites"] {
	const sites = [...counts].map(([site, count]) => ({ site, count }));
	sites.sort((left, right) => {
		if (left.count !== right.count) return left.count > right.count;
		return left.site.script !== right.site.script
			? left.site.script < right.site.script
			: left.site.line < right.site.line;
	});
	return sites.filter((_, index) => index < SITES_SHOWN);
}

/**
 * The game may change the object whenever `spend` pauses. A row can then be missed or met twice, which the next listing
 * puts right; pages skip rows that have gone.
 */
export function buildListing(registration: Registration, search: string, sort: SortOrder, spend: Spend): Listing {
	const source = rowSourceOf(registration);
	const needle = search.lower();
	const keys = new Array<defined>();
	const ranks = new Array<number | string>();
	const numbered = new Array<number>();
	const named = new Array<number>();
	const siteCounts = new Map<Site, number>();
	const expiries = new ExpiryHistogram();

	const readRow = (object: object, key: unknown): void => {
		const facts = source.facts(object, key);
		if (!facts) return;
		if (facts.expiresIn !== undefined) expiries.add(os.clock() + facts.expiresIn);
		if (facts.site) siteCounts.set(facts.site, (siteCounts.get(facts.site) ?? 0) + 1);
		if (needle !== "" && tostring(facts.label).lower().find(needle, 1, true)[0] === undefined) return;
		const rank = rankOf(facts, sort);
		(typeIs(rank, "number") ? numbered : named).push(keys.size());
		keys.push(key as defined);
		ranks.push(rank);
	};
	// In a function of its own, so that the object is not kept alive during the sort.
	const readRows = (object: object | undefined): void => {
		if (object === undefined) return;
		source.forEach(object, (key) => {
			readRow(object, key);
			spend(UNITS_PER_ROW);
		});
	};
	readRows(objectOf(registration));

	const order = sortInSlices(numbered, ranks, spend);
	sortInSlices(named, ranks, spend).move(0, named.size() - 1, order.size(), order);
	return { keys, order, sites: largestSites(siteCounts), expiries };
}
