import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { EntryRow, HolderRow } from "../../protocol/details";
import { sameValue } from "../../protocol/sameValue";
import { Badge } from "../controls/Badge";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { useAge } from "../hooks/useAge";
import { childrenOf } from "../layout/childrenOf";
import { Row } from "../layout/Stack";
import { CELL_GAP, CELL_PADDING, TableColumn } from "./columns";
import { cellText, ContentRow } from "./ContentRow";
import { Countdown } from "./Countdown";

function entryCell(entry: EntryRow, { name, width }: TableColumn, order: number, receivedAt: number): Roact.Element {
	if (name === "key") return <Text order={order} text={entry.key} width={width} />;
	if (name === "value") return <Text order={order} text={entry.value} style="code" color="subtle" width={width} />;
	const { expiresIn, ttl } = entry;
	if (expiresIn === undefined)
		return <Text order={order} text="no expiry" style="small" color="subtle" width={width} />;
	return (
		<Countdown order={order} width={width} expiresIn={expiresIn} ttl={ttl ?? expiresIn} receivedAt={receivedAt} />
	);
}

function holderCell(holder: HolderRow, { name, width }: TableColumn, order: number): Roact.Element {
	const { owner, leaked } = holder;
	const text = cellText(holder, name);
	if (name !== "owner") return <Text order={order} text={text} width={width} />;
	return (
		<Row order={order} width={width} height="full" gap={4}>
			<Text Key="Name" order={1} text={text} color={owner === undefined ? "subtle" : "text"} width="snug" />
			{leaked && <Badge Key="Leaked" order={2} text="Leaked" color="danger" />}
		</Row>
	);
}

interface Props {
	readonly row: ContentRow;
	readonly columns: ReadonlyArray<TableColumn>;
	readonly receivedAt: number;
	readonly selected: boolean;
	readonly onOpen: (row: ContentRow) => void;
}

/** A cache's entry, a pool's loan or a signal's listener. */
export const TableRow = withHooks<Props>(
	({ row, columns, receivedAt, selected, onOpen }) => {
		const age = useAge(row.age, receivedAt);

		function renderCell(column: TableColumn, order: number): Roact.Element {
			if (column.name === "age")
				return <Text order={order} text={age} style="small" color="subtle" width={column.width} />;
			return "key" in row ? entryCell(row, column, order, receivedAt) : holderCell(row, column, order);
		}

		return (
			<Pressable fill={selected ? "selected" : undefined} onClick={() => onOpen(row)}>
				<Row Key="Cells" height="full" padding={[CELL_PADDING, 0]} gap={CELL_GAP}>
					{childrenOf(columns, renderCell, ({ title }) => `${title}Cell`)}
				</Row>
			</Pressable>
		);
	},
	{
		shouldUpdate(incoming) {
			const { row, columns, selected, receivedAt } = this.props;
			if (incoming.columns !== columns || incoming.selected !== selected) return true;
			return !sameValue(row, incoming.row, incoming.receivedAt - receivedAt);
		},
	},
);
