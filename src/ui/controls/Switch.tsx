import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { useSpring } from "../hooks/useSpring";
import { cornerOf } from "../layout/sizing";
import { Row } from "../layout/Stack";
import { useTheme } from "../theme/ThemeProvider";
import { measureText } from "../theme/typography";
import { CONTROL_HEIGHT } from "./Button";
import { Pressable } from "./Pressable";
import { Text } from "./Text";

const TRACK_WIDTH = 28;
const KNOB = 12;
const GAP = 8;
export const SWITCH_INDENT = TRACK_WIDTH + GAP;

interface Props {
	readonly label: string;
	readonly on: boolean;
	readonly onChange: (on: boolean) => void;
	readonly order?: number;
	readonly tooltip?: string;
}

export const Switch = withHooks<Props>(({ label, on, onChange, order, tooltip }) => {
	const theme = useTheme();
	const travel = useSpring(on ? 1 : 0);
	return (
		<Pressable
			order={order}
			width={SWITCH_INDENT + measureText(label, "body") + 4}
			height={CONTROL_HEIGHT}
			rounded
			tooltip={tooltip}
			onClick={() => onChange(!on)}
		>
			<Row Key="Content" height="full" gap={GAP}>
				<frame
					Key="Track"
					LayoutOrder={1}
					Size={UDim2.fromOffset(TRACK_WIDTH, KNOB + 4)}
					BackgroundColor3={travel.map((share) => theme.disabled.Lerp(theme.primary, share))}
					BorderSizePixel={0}
				>
					{cornerOf(KNOB)}
					<frame
						Key="Knob"
						Position={travel.map((share) =>
							UDim2.fromOffset(2 + math.round(share * (TRACK_WIDTH - KNOB - 4)), 2),
						)}
						Size={UDim2.fromOffset(KNOB, KNOB)}
						BackgroundColor3={theme.onPrimary}
						BorderSizePixel={0}
					>
						{cornerOf(KNOB)}
					</frame>
				</frame>
				<Text Key="Label" order={2} text={label} width="rest" />
			</Row>
		</Pressable>
	);
});
