import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { useTimeout } from "../hooks/useTimeout";
import { paddingOf } from "../layout/sizing";
import { plainLine } from "../text/plainText";
import { measureText } from "../theme/typography";
import { Anchor, Popup } from "./Popup";
import { Text } from "./Text";

const DELAY_SECONDS = 0.5;
/** The engine can miss the pointer leaving by the edge of a dock, so a tooltip also goes by itself. */
const HIDE_SECONDS = 10;
const MAX_TEXT_WIDTH = 280;
const PADDING = 8;

/** Shows itself once it has been mounted for a moment. */
export const Tooltip = withHooks<{ readonly text: string; readonly anchor: Anchor }>(({ text, anchor }) => {
	const [due, setDue] = useState(false);
	useTimeout(DELAY_SECONDS, () => setDue(true));
	useTimeout(HIDE_SECONDS, () => setDue(false));
	if (!due) return undefined;
	const line = plainLine(text);
	return (
		<Popup
			name="Tooltip"
			anchor={anchor}
			width={math.min(measureText(line, "small"), MAX_TEXT_WIDTH) + 2 * PADDING}
		>
			{paddingOf([PADDING, 5])}
			<Text Key="Text" text={line} style="small" wraps />
		</Popup>
	);
});
