import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import type { Concern } from "../../protocol/objects";
import { Meter } from "../charts/Meter";
import { Plot } from "../charts/Plot";
import { ceilingOf } from "../charts/scale";
import { Badge } from "../controls/Badge";
import { ListRow } from "../controls/ListRow";
import { Text } from "../controls/Text";
import { useObject, useSourceLabel } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { Row } from "../layout/Stack";
import { formatChange, joinParts } from "../text/format";
import { CONCERNS } from "./concerns";
import type { Kind } from "./Kind";

const GRAPH_WIDTH = 45;
const SPARKLINE_COLUMNS = 15;

interface Props {
	readonly kind: Kind;
	readonly objectKey: string;
	readonly selected: boolean;
}

/** Renders again only when its own object changes. */
export const ObjectRow = withHooksPure<Props>(({ kind, objectKey, selected }) => {
	const actions = useActions();
	const object = useObject(objectKey);
	const source = useSourceLabel(object?.source ?? "");
	if (!object) return undefined;

	const { summary, sinceBaseline = 0 } = object;
	const concern = summary.concerns[0] as Concern | undefined;
	const occupancy = kind.occupancy(summary.stats);
	return (
		<ListRow selected={selected} onClick={() => actions.select(objectKey)}>
			<Row Key="Top" order={1} height={18} gap={6}>
				<Text Key="Name" order={1} text={summary.name} style="label" color="strong" width="snug" />
				{concern !== undefined && (
					<Badge Key="Concern" order={2} text={CONCERNS[concern].label} color="warning" />
				)}
				<Block Key="Spacer" order={3} width="rest" />
				<Text Key="Headline" order={5} text={kind.headline(summary.stats)} width="fit" />
			</Row>
			<Row Key="Bottom" order={2} height={16} gap={8}>
				<Text
					Key="Subline"
					order={1}
					text={joinParts(source, kind.subline(summary))}
					style="small"
					color="subtle"
					width="rest"
				/>
				{sinceBaseline !== 0 && (
					<Badge Key="Change" order={2} text={formatChange(sinceBaseline)} color="link" />
				)}
				{occupancy !== undefined && (
					<Meter
						Key="Occupancy"
						order={3}
						share={occupancy}

						width={GRAPH_WIDTH}
						height={6}
					/>
				)}
				<Plot
					Key="Sparkline"
					order={4}
					values={summary.history}
					high={ceilingOf(summary.history)}
					shape="area"
					columns={SPARKLINE_COLUMNS}
					width={GRAPH_WIDTH}
					height={14}
				/>
			</Row>
		</ListRow>
	);
});
