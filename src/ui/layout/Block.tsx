import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { flexOf, Placement, sizeOf } from "./sizing";

interface Props extends Placement {
	readonly fill?: Role;
	readonly position?: UDim2;
}

/** A plain rectangle: a dividing line, a spacer, or a canvas for children that place themselves. */
export const Block = withHooks<Props>((props) => {
	const { width = "full", height = 1, fill } = props;
	const theme = useTheme();
	return (
		<frame
			LayoutOrder={props.order}
			Position={props.position}
			Size={sizeOf(width, height)}
			BackgroundColor3={theme[fill ?? "background"]}
			BackgroundTransparency={fill === undefined ? 1 : 0}
			BorderSizePixel={0}
		>
			{flexOf(width, height)}
			{props[Roact.Children]}
		</frame>
	);
});
