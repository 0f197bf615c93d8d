import Roact from "@rbxts/roact";
import { Block } from "../layout/Block";
import { Column } from "../layout/Stack";
import { Pressable } from "./Pressable";

export const LIST_ROW_HEIGHT = 48;

interface Props {
	readonly selected?: boolean;
	readonly onClick: () => void;
	readonly order?: number;
}

/** A clickable row with room for two lines. */
export function ListRow(props: Roact.PropsWithChildren<Props>): Roact.Element {
	const { selected = false } = props;
	return (
		<Pressable
			order={props.order}
			height={LIST_ROW_HEIGHT}
			fill={selected ? "selected" : undefined}
			onClick={props.onClick}
		>
			{selected && <Block Key="SelectionMark" width={2} height="full" fill="accent" />}
			<Column Key="Lines" height="full" padding={[12, 0]} gap={2} alignY="Center">
				{props[Roact.Children]}
			</Column>
			<Block Key="Divider" position={new UDim2(0, 0, 1, -1)} fill="hover" />
		</Pressable>
	);
}
