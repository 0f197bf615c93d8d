import Roact from "@rbxts/roact";
import { Button } from "./Button";
import { ButtonRow } from "./ButtonRow";
import { EmptyState } from "./EmptyState";

interface Props {
	readonly text: string;
	readonly goBack: (() => void) | undefined;
}

/** Takes the place of a detail whose subject has vanished, so that its buttons never pass to a neighbour. */
export function Gone({ text, goBack }: Props): Roact.Element {
	return (
		<EmptyState status="idle" title="No longer here" text={text}>
			{goBack && (
				<ButtonRow Key="Buttons" order={1}>
					<Button Key="Back" text="Back to the list" onClick={goBack} />
				</ButtonRow>
			)}
		</EmptyState>
	);
}
