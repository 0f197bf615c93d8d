import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { useTheme } from "../theme/ThemeProvider";
import { flexOf, Placement, sizeOf } from "./sizing";

export const SCROLL_BAR_WIDTH = 6;

interface Props extends Placement {
	/** Left out, the canvas is as tall as the content. */
	readonly canvasHeight?: number;
	/** Keeps room for the scroll bar even when there is none, so that columns stay under their headings. */
	readonly steadyWidth?: boolean;
	readonly onScroll?: (offset: number) => void;
}

export const Scroller = withHooks<Props>((props) => {
	const { width = "full", height = "rest", canvasHeight, onScroll } = props;
	const theme = useTheme();
	return (
		<scrollingframe
			LayoutOrder={props.order}
			Size={sizeOf(width, height)}
			BackgroundTransparency={1}
			BorderSizePixel={0}
			CanvasSize={UDim2.fromOffset(0, canvasHeight ?? 0)}
			AutomaticCanvasSize={canvasHeight === undefined ? Enum.AutomaticSize.Y : Enum.AutomaticSize.None}
			ScrollingDirection={Enum.ScrollingDirection.Y}
			ScrollBarThickness={SCROLL_BAR_WIDTH}
			ScrollBarImageColor3={theme.disabled}
			VerticalScrollBarInset={props.steadyWidth ? Enum.ScrollBarInset.Always : Enum.ScrollBarInset.ScrollBar}
			Change={{ CanvasPosition: onScroll && ((frame) => onScroll(frame.CanvasPosition.Y)) }}
		>
			{flexOf(width, height)}
			{props[Roact.Children]}
		</scrollingframe>
	);
});
