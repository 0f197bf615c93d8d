import Roact from "@rbxts/roact";
import { Column, Row } from "../layout/Stack";
import { Status, StatusIcon } from "./StatusIcon";
import { Text } from "./Text";

interface Props {
	readonly status: Status;
	readonly title: string;
	readonly text?: string;
	readonly order?: number;
}

/** A card that says how something stands. Children go under the text, with orders from 1. */
export function Callout(props: Roact.PropsWithChildren<Props>): Roact.Element {
	return (
		<Row order={props.order} fill="card" rounded padding={10} gap={8} alignY="Top">
			<StatusIcon Key="Status" order={1} status={props.status} />
			<Column Key="Body" order={2} width={new UDim(1, -24)} gap={4}>
				<Text Key="Title" order={-1} text={props.title} style="label" color="strong" wraps />
				{props.text !== undefined && props.text !== "" && <Text Key="Text" order={0} text={props.text} wraps />}
				{props[Roact.Children]}
			</Column>
		</Row>
	);
}
