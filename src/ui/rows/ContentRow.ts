import type { Detail, EntryRow, HolderRow } from "../../protocol/details";
import { formatShortSite } from "../text/format";
import type { ColumnName } from "./columns";

export type ContentRow = EntryRow | HolderRow;

export function rowsOf(detail: Detail): ReadonlyArray<ContentRow> {
	return detail.entries.isEmpty() ? detail.holders : detail.entries;
}

/** For the columns that hold text, not times. */
export function cellText(row: ContentRow, column: ColumnName): string {
	if ("key" in row) return column === "key" ? row.key : row.value;
	if (column === "owner") return row.owner ?? "no owner";
	return column === "site" && row.site ? formatShortSite(row.site) : row.label;
}
