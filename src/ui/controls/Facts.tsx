import Roact from "@rbxts/roact";
import type { Fact } from "../../protocol/objects";
import { childrenOf } from "../layout/childrenOf";
import { Column, Row } from "../layout/Stack";
import { Text } from "./Text";

const LABEL_WIDTH = 96;

/** Labelled values, one to a line. */
export function Facts({
	facts,
	order,
}: {
	readonly facts: ReadonlyArray<Fact>;
	readonly order?: number;
}): Roact.Element {
	return (
		<Column order={order} gap={4}>
			{childrenOf(facts, ({ label, value }, position) => (
				<Row order={position} gap={8} alignY="Top">
					<Text Key="Label" order={1} text={label} color="subtle" width={LABEL_WIDTH} wraps />
					<Text Key="Value" order={2} text={value} width={new UDim(1, -LABEL_WIDTH - 8)} wraps />
				</Row>
			))}
		</Column>
	);
}
