import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import type { Detail } from "../../protocol/details";
import { useHasEnded } from "../connection/useConnection";
import { Text } from "../controls/Text";
import { useTimeout } from "../hooks/useTimeout";
import { Row } from "../layout/Stack";
import { VirtualList } from "../layout/VirtualList";
import type { Timed } from "../WidgetState";
import { CELL_PADDING, ROW_HEIGHT, TableColumn } from "./columns";
import { type ContentRow, rowsOf } from "./ContentRow";
import { TableRow } from "./TableRow";
import { useQuery } from "./useQuery";

/** Rows are asked for in steps of this many, so that scrolling a little asks for nothing. */
const FETCH_STEP = 10;
/** The rest follow a frame later: mounting a whole page at once is the longest frame of a search or sort. */
const FIRST_FRAME_ROWS = 14;

interface Props {
	readonly order: number;
	readonly detail: Timed<Detail>;
	readonly columns: ReadonlyArray<TableColumn>;
	readonly openRowId: number | undefined;
	readonly onOpen: (row: ContentRow) => void;
}

/** Scrolls through all of an object's rows while holding only the page that is in view. */
export const ContentsTable = withHooks<Props>(({ order, detail, columns, openRowId, onOpen }) => {
	const { query, changeQuery } = useQuery();
	const ended = useHasEnded();
	const [mostRows, setMostRows] = useState(FIRST_FRAME_ROWS);
	useTimeout(0, () => setMostRows(math.huge));
	const rows = rowsOf(detail);
	const rowAt = (index: number): ContentRow | undefined => rows[index - detail.offset];

	function fetchRange(first: number, count: number): void {
		const offset = first - (first % FETCH_STEP);
		const limit = math.max(count + FETCH_STEP, query.limit);
		if (offset !== query.offset || limit !== query.limit) changeQuery({ offset, limit });
	}

	function keyAt(index: number): string {
		const row = rowAt(index);
		return row ? `Row${row.rowId}` : `Pending${index}`;
	}

	function renderRow(index: number): Roact.Element | undefined {
		if (index >= mostRows) return undefined;
		const row = rowAt(index);
		if (row) {
			return (
				<TableRow
					Key="Row"
					row={row}
					columns={columns}
					receivedAt={detail.receivedAt}
					selected={row.rowId === openRowId}
					onOpen={onOpen}
				/>
			);
		}
		return (
			<Row Key="Row" height="full" padding={[CELL_PADDING, 0]}>
				<Text Key="Dots" text={ended ? "Not kept after the playtest" : "..."} color="subtle" />
			</Row>
		);
	}

	return (
		<VirtualList
			order={order}
			count={detail.total}
			rowHeight={ROW_HEIGHT}
			keyAt={keyAt}
			renderRow={renderRow}
			onRange={fetchRange}
			steadyWidth
		/>
	);
});
