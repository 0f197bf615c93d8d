import Roact from "@rbxts/roact";
import { childrenOf } from "../layout/childrenOf";
import { Row } from "../layout/Stack";
import { measureText } from "../theme/typography";
import { CONTROL_HEIGHT } from "./Button";
import type { Choice } from "./Menu";
import { Pressable } from "./Pressable";

interface Props<T extends string> {
	readonly choices: ReadonlyArray<Choice<T>>;
	readonly chosen: T;
	readonly onChoose: (value: T) => void;
	readonly order?: number;
}

/** A few choices side by side, of which one is on. */
export function Segmented<T extends string>({ choices, chosen, onChoose, order }: Props<T>): Roact.Element {
	const renderChoice = ({ value, label }: Choice<T>, position: number): Roact.Element => (
		<Pressable
			order={position}
			width={measureText(label, "label") + 14}
			fill={value === chosen ? "track" : undefined}
			rounded
			label={
				value === chosen
					? { text: label, style: "label", color: "strong" }
					: { text: label, style: "body", color: "subtle" }
			}
			onClick={() => onChoose(value)}
		/>
	);
	return (
		<Row order={order} width="fit" height={CONTROL_HEIGHT + 2} fill="card" rounded>
			{childrenOf(choices, renderChoice, (choice) => choice.label)}
		</Row>
	);
}
