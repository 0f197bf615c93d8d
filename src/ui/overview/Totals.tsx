import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { Badge } from "../controls/Badge";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { firstOf } from "../lists";
import { countOf, formatChange, formatCompactCount, formatCount } from "../text/format";
import type { Tab, Totals as Counts } from "../WidgetState";

const GAP = 8;
const ONE_ROW_WIDTH = 560;

interface Tile {
	readonly tab: Tab;
	readonly total: keyof Counts;
	readonly caption: (totals: Counts) => string;
}

const TILES: ReadonlyArray<Tile> = [
	{ tab: "leaks", total: "leaks", caption: ({ leaks }) => (leaks === 1 ? "leaking line" : "leaking lines") },
	{ tab: "caches", total: "entries", caption: ({ caches }) => `stored in ${countOf(caches, "cache")}` },
	{ tab: "pools", total: "lent", caption: ({ pools }) => `lent by ${countOf(pools, "pool")}` },
	{ tab: "signals", total: "listeners", caption: ({ signals }) => `listening to ${countOf(signals, "signal")}` },
];

export const Totals = withHooksPure<{ readonly order: number }>(({ order }) => {
	const actions = useActions();
	const totals = useWidgetState((state) => state.totals);
	const baseline = useWidgetState((state) => state.totalsAtBaseline);
	const perRow = usePaneSize().X >= ONE_ROW_WIDTH ? 4 : 2;

	const renderTile = ({ tab, total, caption }: Tile, position: number): Roact.Element => (
		<Pressable
			order={position}
			width="rest"
			height={58}
			fill="card"
			rounded
			onClick={() => actions.changeView({ tab })}
		>
			<Column Key="Content" height="full" padding={[10, 0]} alignY="Center">
				<Row Key="Figure" order={1} height={28} gap={6}>
					<Text
						Key="Value"
						order={1}
						text={baseline ? formatCompactCount(totals[total]) : formatCount(totals[total])}
						style={baseline && perRow === 2 ? "title" : "figure"}
						color={total === "leaks" && totals.leaks > 0 ? "danger" : "strong"}
						width="snug"
					/>
					{baseline && (
						<Badge
							Key="Change"
							order={2}
							text={formatChange(totals[total] - baseline[total])}
							color="link"
						/>
					)}
				</Row>
				<Text Key="Caption" order={2} text={caption(totals)} style="small" color="subtle" />
			</Column>
		</Pressable>
	);
	const rows = [firstOf(TILES, perRow), TILES.filter((_, index) => index >= perRow)];
	return (
		<Column order={order} gap={GAP}>
			{childrenOf(
				rows.filter((tiles) => !tiles.isEmpty()),
				(tiles, position) => (
					<Row order={position} gap={GAP}>
						{childrenOf(tiles, renderTile, ({ total }) => `Total ${total}`)}
					</Row>
				),
			)}
		</Column>
	);
});
