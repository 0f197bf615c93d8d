import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { useHasEnded } from "../connection/useConnection";
import { Icon } from "../controls/Icon";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { childrenOf } from "../layout/childrenOf";
import { SCROLL_BAR_WIDTH } from "../layout/Scroller";
import { Row } from "../layout/Stack";
import { CELL_GAP, CELL_PADDING, ROW_HEIGHT, TableColumn } from "./columns";
import { useQuery } from "./useQuery";

interface Props {
	readonly order: number;
	readonly columns: ReadonlyArray<TableColumn>;
}

/** Column titles. Clicking one sorts by it, and clicking again reverses the order. */
export const TableHeading = withHooksPure<Props>(({ order, columns }) => {
	const { query, changeQuery } = useQuery();
	const ended = useHasEnded();

	function renderTitle({ title, width, sort }: TableColumn, position: number): Roact.Element {
		if (sort === undefined)
			return <Text order={position} text={title} style="smallLabel" color="subtle" width={width} />;
		const active = sort === query.sort;
		return (
			<Pressable
				order={position}
				width={width}
				tooltip={ended ? "The playtest has ended" : `Sort by ${title}`}
				disabled={ended}
				onClick={() => changeQuery({ sort, descending: active && !query.descending })}
			>
				<Row Key="Content" height="full" gap={4}>
					<Text
						Key="Title"
						order={1}
						text={title}
						style="smallLabel"
						color={active ? "strong" : "subtle"}
						width="snug"
					/>
					{active && <Icon Key="Direction" order={2} icon={query.descending ? "down" : "up"} size={8} />}
				</Row>
			</Pressable>
		);
	}

	return (
		<Row order={order} height={ROW_HEIGHT} fill="card">
			<Row
				Key="Titles"
				width={new UDim(1, -SCROLL_BAR_WIDTH)}
				height="full"
				padding={[CELL_PADDING, 0]}
				gap={CELL_GAP}
			>
				{childrenOf(columns, renderTitle, ({ title }) => `${title}Column`)}
			</Row>
		</Row>
	);
});
