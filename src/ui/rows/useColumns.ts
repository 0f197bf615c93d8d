import { useMemo, useMutable } from "@rbxts/roact-hooked";
import type { Detail, SortOrder } from "../../protocol/details";
import type { ObjectKind } from "../../protocol/objects";
import { badgeWidth } from "../controls/Badge";
import { usePaneSize } from "../layout/PaneSize";
import { SCROLL_BAR_WIDTH } from "../layout/Scroller";
import { sumOf } from "../lists";
import { plainLine } from "../text/plainText";
import { measureText } from "../theme/typography";
import { CELL_GAP, CELL_PADDING, type ColumnName, columnsFor, type TableColumn } from "./columns";
import { cellText, type ContentRow, rowsOf } from "./ContentRow";

/** Widths rise in steps, so that a changing value seldom moves the columns. */
const WIDTH_STEP = 20;
const NARROWEST = 60;

function neededWidth(rows: ReadonlyArray<ContentRow>, name: ColumnName): number {
	let longest = "";
	for (const row of rows) {
		const text = cellText(row, name);
		if (text.size() > longest.size()) longest = text;
	}
	const hasBadge = name === "owner" && rows.some((row) => "leaked" in row && row.leaked);
	const width =
		measureText(plainLine(longest), name === "value" ? "code" : "body") + (hasBadge ? badgeWidth("Leaked") : 0);
	return math.max(math.ceil(width / WIDTH_STEP) * WIDTH_STEP, NARROWEST);
}

/** Each gets what it needs, the modest first. What is left over, or lacking, is shared evenly. */
function shareOut(room: number, needs: ReadonlyArray<number>): Array<number> {
	const spare = (room - sumOf(needs)).idiv(needs.size());
	if (spare >= 0) return needs.map((need) => need + spare);
	let left = room;
	let widest = 0;
	[...needs].sort().forEach((need, index) => {
		widest = math.min(need, left.idiv(needs.size() - index));
		left -= widest;
	});
	return needs.map((need) => math.min(need, widest));
}

/** The table's columns, with the flexible ones sized by the longest text seen in each so far. */
export function useColumns(kind: ObjectKind, detail: Detail | undefined, sort: SortOrder): ReadonlyArray<TableColumn> {
	const paneWidth = usePaneSize().X;
	const needs = useMutable(new Map<ColumnName, number>()).current;
	const columns = columnsFor(kind, detail, sort, paneWidth);
	const flexible = columns.filter(({ width }) => width === "rest").map(({ name }) => name);
	for (const name of flexible) {
		needs.set(name, math.max(needs.get(name) ?? 0, neededWidth(detail ? rowsOf(detail) : [], name)));
	}
	const taken = sumOf(columns.map(({ width }) => (typeIs(width, "number") ? width : 0)));
	const room = paneWidth - SCROLL_BAR_WIDTH - 2 * CELL_PADDING - CELL_GAP * (columns.size() - 1) - taken;
	const widths = shareOut(
		room,
		flexible.map((name) => needs.get(name)!),
	);
	const sized = columns.map((column) => ({
		...column,
		width: widths[flexible.indexOf(column.name)] ?? column.width,
	}));
	// Rows are drawn again only when given other columns.
	return useMemo(() => sized, [sized.map(({ title, width }) => `${title} ${width}`).join()]);
}
