import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import type { ObjectSummary } from "../../protocol/objects";
import { GameButton } from "../connection/GameButton";
import { useHasEnded } from "../connection/useConnection";

import { ButtonRow } from "../controls/ButtonRow";
import { ConfirmClear } from "../controls/ConfirmClear";
import { Text } from "../controls/Text";
import { TextField } from "../controls/TextField";
import { useActions } from "../hooks/WidgetContext";
import { useIsShort } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { formatCount } from "../text/format";
import type { Kind } from "./Kind";
import { parseSize } from "./parseSize";

interface Props {
	readonly order: number;
	readonly kind: Kind;
	readonly objectKey: string;
	readonly summary: ObjectSummary;
}

/** Clean, Clear and Resize, as far as the object supports them. */
export const ObjectButtons = withHooks<Props>(({ order, kind, objectKey, summary }) => {
	const actions = useActions();
	const ended = useHasEnded();
	const short = useIsShort();
	const [confirming, setConfirming] = useState(false);
	const [sizeText, setSizeText] = useState("");
	const [refusal, setRefusal] = useState<string>();
	const { buttons, suggestedSize } = summary;

	const resize = buttons.includes("resize") ? kind.resize : undefined;

	function submitSize(): void {
		if (!resize || ended) return;
		const parsed = parseSize(sizeText, resize.max);
		if ("refusal" in parsed) setRefusal(parsed.refusal);
		else actions.resize(objectKey, parsed.size);
	}

	if (buttons.isEmpty()) return undefined;
	if (confirming && !ended) {
		return (
			<ConfirmClear
				order={order}
				question={kind.clearQuestion(summary)}
				note={short ? summary.note : undefined}
				onConfirm={() => actions.clear(objectKey)}
				onClose={() => setConfirming(false)}
			/>
		);
	}
	return (
		<Column order={order}>
			<ButtonRow Key="Buttons" order={1}>
				{buttons.includes("clean") && (
					<GameButton
						Key="Clean"
						order={1}
						text="Clean"
						tooltip={kind.cleanTooltip}

						onClick={() => actions.clean(objectKey)}
					/>
				)}
				{buttons.includes("clear") && (
					<GameButton
						Key="Clear"
						order={2}
						text="Clear"
						tooltip={kind.clearTooltip}

						onClick={() => setConfirming(true)}
					/>
				)}
				{resize && (
					<Row Key="Resizing" order={3} width="fit" gap={6}>
						<TextField
							Key="ResizeValue"
							order={1}
							width={80}
							value={sizeText}
							placeholder={resize.placeholder}
							invalid={refusal !== undefined}
							onChange={(text) => {
								setSizeText(text);
								setRefusal(undefined);
							}}
							onSubmit={submitSize}
						/>
						<GameButton
							Key="Resize"
							order={2}
							text="Resize"
							tooltip={resize.tooltip}

							onClick={submitSize}
						/>
					</Row>
				)}
				{resize && suggestedSize !== undefined && (
					<GameButton
						Key="ApplySuggestedSize"
						order={4}
						text={`Use suggested size: ${formatCount(suggestedSize)}`}
						look="primary"
						tooltip={"Worked out from the most that were in use at once"}

						onClick={() => actions.resize(objectKey, suggestedSize)}
					/>
				)}
			</ButtonRow>
			{refusal !== undefined && (
				<Text Key="Refusal" order={2} text={refusal} style="small" color="danger" wraps />
			)}
		</Column>
	);
});
