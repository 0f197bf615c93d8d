import Roact from "@rbxts/roact";
import { Button } from "../controls/Button";
import { Text } from "../controls/Text";
import { Block } from "../layout/Block";
import { Column, Row } from "../layout/Stack";
import { countOf } from "../text/format";

interface Props {
	readonly order: number;
	readonly count: number;
	readonly shown: boolean;
	readonly onChange: (shown: boolean) => void;
}

/** Stands for the hints until they are asked for. */
export function HintsBar({ order, count, shown, onChange }: Props): Roact.Element {
	return (
		<Column order={order}>
			<Block Key="Line" order={1} height={1} fill="border" />
			<Row Key="Bar" order={2} height={30} padding={[12, 0]} gap={8} fill="card">
				<Text Key="Count" order={1} text={countOf(count, "hint")} style="label" width="snug" />
				<Text Key="About" order={2} text="Seldom worth a change" style="small" color="subtle" width="rest" />
				<Button
					Key="Fold"
					order={3}
					text={shown ? "Hide hints" : "Show hints"}
					onClick={() => onChange(!shown)}
				/>
			</Row>
		</Column>
	);
}
