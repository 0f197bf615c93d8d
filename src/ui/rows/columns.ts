import type { Detail, EntryRow, HolderRow, SortOrder } from "../../protocol/details";
import type { ObjectKind } from "../../protocol/objects";
import type { Extent } from "../layout/sizing";

export const ROW_HEIGHT = 24;
export const CELL_GAP = 8;
export const CELL_PADDING = 12;

/** From this width a table has room for all of its columns. */
const ROOMY_WIDTH = 420;

export type ColumnName = "key" | "value" | "label" | "site" | "owner" | "age" | "ttl";

export interface TableColumn {
	readonly name: ColumnName;
	readonly title: string;
	readonly width: Extent;
	readonly sort?: SortOrder;
}

const AGE: TableColumn = { name: "age", title: "Age", width: 50, sort: "age" };
const OWNER: TableColumn = { name: "owner", title: "Owner", width: "rest" };
const SITE: TableColumn = { name: "site", title: "Line", width: "rest", sort: "key" };
const KEY: TableColumn = { name: "key", title: "Key", width: "rest", sort: "key" };
const VALUE: TableColumn = { name: "value", title: "Value", width: "rest" };
const OBJECT: TableColumn = { name: "label", title: "Object", width: "rest" };
const KIND: TableColumn = { name: "label", title: "Kind", width: "rest" };

function entryColumns(entries: ReadonlyArray<EntryRow>, sort: SortOrder, isRoomy: boolean): Array<TableColumn> {
	const ttl: TableColumn = { name: "ttl", title: "TTL", width: isRoomy ? 110 : 88, sort: "ttl" };
	if (entries.isEmpty() || entries[0].age !== undefined) return isRoomy ? [KEY, VALUE, AGE, ttl] : [KEY, AGE, ttl];
	const canExpire = sort === "ttl" || entries.some(({ expiresIn }) => expiresIn !== undefined);
	return canExpire ? [KEY, VALUE, ttl] : [KEY, VALUE];
}

function holderColumns(holders: ReadonlyArray<HolderRow>, kind: ObjectKind, isRoomy: boolean): Array<TableColumn> {
	if (!holders.isEmpty() && holders[0].age === undefined) return kind === "pool" ? [OBJECT] : [SITE];
	if (!isRoomy) return [SITE, OWNER, AGE];
	return kind === "pool" ? [OBJECT, SITE, OWNER, AGE] : [SITE, OWNER, KIND, AGE];
}

/** A watched object's rows have no age or owner, so those columns are left out. */
export function columnsFor(
	kind: ObjectKind,
	detail: Detail | undefined,
	sort: SortOrder,
	paneWidth: number,
): Array<TableColumn> {
	const { entries = [], holders = [] } = detail ?? {};
	const isRoomy = paneWidth >= ROOMY_WIDTH;
	// Cooldowns and tasks share the Signals tab, but hold entries as a cache does.
	if (kind === "cache" || !entries.isEmpty()) return entryColumns(entries, sort, isRoomy);
	return holderColumns(holders, kind, isRoomy);
}
