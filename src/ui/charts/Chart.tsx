import Roact from "@rbxts/roact";
import { Text } from "../controls/Text";
import { Column, Row } from "../layout/Stack";

interface Props {
	readonly order?: number;
	readonly plot: Roact.Element;
	readonly height: number;
	/** The labels at the ends of the two axes. */
	readonly top: string;
	readonly bottom: string;
	readonly left: string | Roact.Binding<string>;
	readonly right: string | Roact.Binding<string>;
	/** Room for the labels of the upright axis. Defaults to what four characters need. */
	readonly axisWidth?: number;
}

/** A plot with labelled axes. Children are lanes between it and the time axis, with orders from 1 to 9. */
export function Chart(props: Roact.PropsWithChildren<Props>): Roact.Element {
	const { height, axisWidth = 30 } = props;
	return (
		<Column order={props.order} fill="card" rounded padding={8} gap={2}>
			<Row Key="Body" order={0} height={height}>
				<Column Key="Axis" order={1} width={axisWidth} height="full" gap={height - 32}>
					<Text Key="Top" order={1} text={props.top} style="small" color="subtle" />
					<Text Key="Bottom" order={2} text={props.bottom} style="small" color="subtle" />
				</Column>
				<Column Key="Plot" order={2} width="rest" height="full">
					{props.plot}
				</Column>
			</Row>
			{props[Roact.Children]}
			<Row Key="Times" order={10} alignX="Right">
				<Text
					Key="Left"
					order={1}
					text={props.left}
					style="small"
					color="subtle"
					width={new UDim(0.5, -axisWidth)}
				/>
				<Text
					Key="Right"
					order={2}
					text={props.right}
					style="small"
					color="subtle"
					width={new UDim(0.5, 0)}
					align="Right"
				/>
			</Row>
		</Column>
	);
}
