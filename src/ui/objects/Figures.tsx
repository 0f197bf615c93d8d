import Roact from "@rbxts/roact";
import { Meter } from "../charts/Meter";
import { Text } from "../controls/Text";
import { childrenOf } from "../layout/childrenOf";
import { Column, Row } from "../layout/Stack";
import type { ObjectView } from "../WidgetState";
import type { Kind } from "./Kind";

interface Props {
	readonly order: number;
	readonly kind: Kind;
	readonly object: ObjectView;
}

/** An object's main figures side by side, over a bar of how full it is. */
export function Figures({ order, kind, object }: Props): Roact.Element {
	const { summary } = object;
	const figures = kind.figures(summary);
	const occupancy = kind.occupancy(summary.stats);
	return (
		<Column order={order} fill="card" rounded padding={[10, 8]} gap={6}>
			<Row Key="Values" order={1} height={38}>
				{childrenOf(figures, ({ label, value }, position) => (
					<Column order={position} width={new UDim(1 / math.max(figures.size(), 3), 0)} height="full">
						<Text Key="Value" order={1} text={value} style="title" color="strong" />
						<Text Key="Label" order={2} text={label} style="small" color="subtle" />
					</Column>
				))}
			</Row>
			{occupancy !== undefined && <Meter Key="Occupancy" order={2} share={occupancy} />}
		</Column>
	);
}
