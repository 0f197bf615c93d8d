import Roact from "@rbxts/roact";
import { Text } from "./Text";
import { Column, Row } from "../layout/Stack";

interface Props {
	readonly order?: number;
	readonly title: string;
	/** A short remark at the heading's right end. */
	readonly aside?: string | Roact.Binding<string>;
	readonly gap?: number;
}

/** A heading over its children, whose orders start at 1. */
export function Section(props: Roact.PropsWithChildren<Props>): Roact.Element {
	return (
		<Column order={props.order} gap={props.gap ?? 6}>
			<Row Key="Heading" order={0} height={20} gap={8}>
				<Text Key="Title" order={1} text={props.title} style="label" color="strong" width="snug" />
				{props.aside !== undefined && (
					<Text
						Key="Aside"
						order={2}
						text={props.aside}
						style="small"
						color="subtle"
						width="rest"
						align="Right"
					/>
				)}
			</Row>
			{props[Roact.Children]}
		</Column>
	);
}
