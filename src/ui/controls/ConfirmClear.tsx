import Roact from "@rbxts/roact";
import { Button } from "./Button";
import { ButtonRow } from "./ButtonRow";
import { Callout } from "./Callout";

interface Props {
	readonly question: string;
	readonly note?: string;
	readonly onConfirm: () => void;
	readonly onClose: () => void;
	readonly order?: number;
}

/** Takes the place of the buttons. The question comes first, so that a double click on Clear confirms nothing. */
export function ConfirmClear({ question, note, onConfirm, onClose, order }: Props): Roact.Element {
	const confirm = (): void => {
		onClose();
		onConfirm();
	};
	return (
		<Callout order={order} status="warning" title={question} text={note}>
			<ButtonRow Key="Buttons" order={1}>
				<Button Key="ConfirmClear" order={1} text="Yes, clear" look="destructive" onClick={confirm} />
				<Button Key="CancelClear" order={2} text="Cancel" onClick={onClose} />
			</ButtonRow>
		</Callout>
	);
}
