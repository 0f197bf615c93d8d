import type { SortOrder } from "../../protocol/details";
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

const COLUMNS: Record<ObjectKind, Record<"tight" | "roomy", ReadonlyArray<TableColumn>>> = {
	cache: {
		tight: [KEY, AGE, { name: "ttl", title: "TTL", width: 88, sort: "ttl" }],
		roomy: [
			KEY,
			{ name: "value", title: "Value", width: "rest" },
			AGE,
			{ name: "ttl", title: "TTL", width: 110, sort: "ttl" },
		],
	},
	pool: {
		tight: [SITE, OWNER, AGE],
		roomy: [{ name: "label", title: "Object", width: "rest" }, SITE, OWNER, AGE],
	},
	signal: {
		tight: [SITE, OWNER, AGE],
		roomy: [SITE, OWNER, { name: "label", title: "Kind", width: 80 }, AGE],
	},
};

export function columnsFor(kind: ObjectKind, paneWidth: number): ReadonlyArray<TableColumn> {
	return COLUMNS[kind][paneWidth >= ROOMY_WIDTH ? "roomy" : "tight"];
}
