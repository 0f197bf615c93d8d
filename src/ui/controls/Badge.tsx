import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { cornerOf } from "../layout/sizing";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { measureText } from "../theme/typography";
import { Text } from "./Text";

export function badgeWidth(text: string): number {
	return measureText(text, "smallLabel") + 8;
}

interface Props {
	readonly text: string;
	readonly order?: number;
	readonly color?: Role;
}

export const Badge = withHooksPure<Props>(({ text, order, color = "subtle" }) => {
	const theme = useTheme();
	return (
		<frame
			LayoutOrder={order}
			Size={UDim2.fromOffset(badgeWidth(text), 16)}
			BackgroundColor3={theme[color]}
			BackgroundTransparency={0.86}
			BorderSizePixel={0}
		>
			{cornerOf(8)}
			<Text Key="Text" text={text} style="smallLabel" color={color} height="full" align="Center" />
		</frame>
	);
});
