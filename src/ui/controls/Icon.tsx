import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { childrenOf } from "../layout/childrenOf";
import { cornerOf } from "../layout/sizing";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { IconName, ICONS } from "./icons";

interface Props {
	readonly icon: IconName;
	readonly order?: number;
	readonly color?: Role;
	/** The side of the square that the icon is centred in. Defaults to 16. */
	readonly size?: number;
	/** Cuts the icon out of a disc of its colour. */
	readonly disc?: boolean;
}

export const Icon = withHooksPure<Props>(({ icon, order, color = "text", size = 16, disc = false }) => {
	const theme = useTheme();
	const { width, height, strokes } = ICONS[icon];
	const left = (size - width).idiv(2);
	const top = (size - height).idiv(2);
	return (
		<frame
			LayoutOrder={order}
			Size={UDim2.fromOffset(size, size)}
			BackgroundColor3={theme[color]}
			BackgroundTransparency={disc ? 0 : 1}
			BorderSizePixel={0}
		>
			{disc && cornerOf(size)}
			{childrenOf(strokes, (stroke) => (
				<frame
					Position={UDim2.fromOffset(left + stroke.x, top + stroke.y)}
					Size={UDim2.fromOffset(stroke.width, stroke.height)}
					BackgroundColor3={disc ? theme.background : theme[color]}
					BorderSizePixel={0}
				/>
			))}
		</frame>
	);
});
