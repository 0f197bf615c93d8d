import Roact from "@rbxts/roact";
import { Block } from "../layout/Block";
import { childrenOf } from "../layout/childrenOf";
import { Scroller } from "../layout/Scroller";
import { Column, Row } from "../layout/Stack";
import { Icon } from "./Icon";
import { Anchor, Popup } from "./Popup";
import { Pressable } from "./Pressable";
import { Text } from "./Text";

const WIDTH = 180;
const ITEM_HEIGHT = 26;
const PADDING = 4;

export interface Choice<T extends string> {
	readonly value: T;
	readonly label: string;
	readonly hint?: string;
}

interface Props<T extends string> {
	readonly anchor: Anchor;
	readonly choices: ReadonlyArray<Choice<T>>;
	readonly chosen: T;
	readonly onChoose: (value: T) => void;
	readonly onClose: () => void;
}

export function Menu<T extends string>({ anchor, choices, chosen, onChoose, onClose }: Props<T>): Roact.Element {
	const renderChoice = ({ value, label, hint }: Choice<T>, order: number): Roact.Element => (
		<Pressable
			order={order}
			height={ITEM_HEIGHT}
			rounded
			onClick={() => {
				onClose();
				onChoose(value);
			}}
		>
			<Row Key="Content" height="full" padding={[6, 0]} gap={6}>
				{value === chosen ? (
					<Icon Key="Mark" order={1} icon="check" />
				) : (
					<Block Key="Mark" order={1} width={16} />
				)}
				<Text Key="Label" order={2} text={label} width="rest" />
				{hint !== undefined && (
					<Text Key="Hint" order={3} text={hint} style="small" color="subtle" width="fit" />
				)}
			</Row>
		</Pressable>
	);
	return (
		<Popup
			name="Menu"
			anchor={anchor}
			width={WIDTH}
			height={choices.size() * ITEM_HEIGHT + 2 * PADDING}
			onDismiss={onClose}
		>
			<Scroller Key="Choices" height="full">
				<Column Key="Content" padding={PADDING}>
					{childrenOf(choices, renderChoice, (choice) => choice.value)}
				</Column>
			</Scroller>
		</Popup>
	);
}
