import type { Detail, DetailQuery, EntryRow, HolderRow } from "../../../../protocol/details";
import { previewLines } from "../../inspection/preview";
import { findRegistration, objectOf, type Registration } from "../../inspection/registry";
import type { Listing } from "./Listing";
import { keyOfRow, rowIdOf } from "./rowIds";
import { rowSourceOf } from "./rowSources";
import { openView, progressOf } from "./views";

const MOST_ROWS = 200;
const MOST_ROWS_SKIPPED = 1000;

type Page = Pick<Detail, "total" | "offset" | "entries" | "holders">;

/** The order is the listing's, but each row is read now. */
function readPage(registration: Registration, object: object, listing: Listing, query: DetailQuery): Page {
	const source = rowSourceOf(registration);
	const limit = math.min(query.limit, MOST_ROWS);
	const size = listing.size();
	// A list that has shrunk under its viewer shows its last page.
	const offset = query.offset < size ? query.offset : math.max(size - limit, 0);
	const entries = new Array<EntryRow>();
	const holders = new Array<HolderRow>();
	const shown = new Set<unknown>();
	let skipped = 0;
	for (const index of $range(offset, size - 1)) {
		if (entries.size() + holders.size() === limit || skipped === MOST_ROWS_SKIPPED) break;
		const key = listing.keyAt(query.descending ? size - 1 - index : index);
		const row = key === undefined || shown.has(key) ? undefined : source.row(object, key);
		if (row) shown.add(key);
		if (!row) skipped += 1;
		else if ("key" in row) entries.push({ ...row, rowId: rowIdOf(registration, key) });
		else holders.push({ ...row, rowId: rowIdOf(registration, key) });
	}
	return { total: size - skipped, offset, entries, holders };
}

function expand(registration: Registration, object: object, rowId: number | undefined): Array<string> | undefined {
	const key = rowId === undefined ? undefined : keyOfRow(registration, rowId);
	const entry = key === undefined ? undefined : registration.inspectable.entries?.peek(object, key);
	return entry && previewLines(entry.value);
}

/** Nil if the object is gone. */
export function readDetail(query: DetailQuery): Detail | undefined {
	const registration = findRegistration(query.objectId);
	const object = registration && objectOf(registration);
	if (!registration || object === undefined) return undefined;

	const { inspectable } = registration;
	const view = openView(registration, query, inspectable.stats(object));
	const { listing } = view;
	const page: Page = listing
		? readPage(registration, object, listing, query)
		: { total: 0, offset: query.offset, entries: [], holders: [] };
	const sweeps = inspectable.entries?.sweeps?.(object) ?? [];
	return {
		...page,
		objectId: query.objectId,
		progress: progressOf(view),
		sites: listing?.largestSites() ?? [],
		expanded: expand(registration, object, query.expandedRow),
		sweeps: sweeps.map(({ at, examined, expired, seconds }) => ({
			age: os.clock() - at,
			examined,
			expired,
			seconds,
		})),
		forecast: listing?.expiries.forecast(),
	};
}
