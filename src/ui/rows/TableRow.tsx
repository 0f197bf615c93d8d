import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { EntryRow, HolderRow } from "../../protocol/details";
import { Badge } from "../controls/Badge";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { useAge } from "../hooks/useAge";
import { childrenOf } from "../layout/childrenOf";
import { Row } from "../layout/Stack";
import { formatShortSite } from "../text/format";
import { CELL_GAP, CELL_PADDING, TableColumn } from "./columns";
import { ContentRow, readsTheSame } from "./ContentRow";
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

function holderCell(
	{ label, site, owner, leaked }: HolderRow,
	{ name, width }: TableColumn,
	order: number,
): Roact.Element {
	if (name === "label") return <Text order={order} text={label} width={width} />;
	if (name === "site") return <Text order={order} text={site ? formatShortSite(site) : label} width={width} />;
	return (
		<Row order={order} width={width} height="full" gap={4}>
			<Text
				Key="Name"
				order={1}
				text={owner ?? "no owner"}
				color={owner === undefined ? "subtle" : "text"}
				width="snug"
			/>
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
			const { columns, selected } = this.props;
			return (
				incoming.columns !== columns || incoming.selected !== selected || !readsTheSame(this.props, incoming)
			);
		},
	},
);
