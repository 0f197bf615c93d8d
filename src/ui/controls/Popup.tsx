import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { useServices } from "../hooks/WidgetContext";
import { cornerOf, outlineOf } from "../layout/sizing";
import { useTheme } from "../theme/ThemeProvider";

const MARGIN = 4;

/** Where a control is within the widget. */
export interface Anchor {
	readonly position: Vector2;
	readonly size: Vector2;
	readonly widgetSize: Vector2;
}

/** Call this from an event, not while rendering: reading absolute geometry makes the engine lay out at once. */
export function anchorOf(control: GuiObject, root: PluginGui): Anchor {
	return {
		position: control.AbsolutePosition,
		size: control.AbsoluteSize,
		widgetSize: root.AbsoluteSize,
	};
}

interface Props {
	readonly name: string;
	readonly anchor: Anchor;
	readonly width: number;
	/** Left out, the popup is as tall as its content. */
	readonly height?: number;
	/** Makes the popup modal: a click anywhere else calls this. */
	readonly onDismiss?: () => void;
}

/** A panel over the whole widget, on whichever side of its control has more room. */
export const Popup = withHooks<Props>((props) => {
	const { name, anchor, height, onDismiss } = props;
	const { root } = useServices();
	const theme = useTheme();
	const { position, size, widgetSize } = anchor;
	const width = math.min(props.width, widgetSize.X - 2 * MARGIN);
	const left = math.max(math.min(position.X, widgetSize.X - width - MARGIN), MARGIN);
	const roomBelow = widgetSize.Y - position.Y - size.Y;
	const above = position.Y > roomBelow;
	const room = math.max(position.Y, roomBelow) - 2 * MARGIN;

	const layers = new Map<string, Roact.Element>();
	if (onDismiss) {
		layers.set(
			"Dismiss",
			<textbutton
				ZIndex={2}
				Size={UDim2.fromScale(1, 1)}
				BackgroundTransparency={1}
				Text=""
				Event={{ MouseButton1Click: onDismiss }}
			/>,
		);
	}
	layers.set(
		name,
		<frame
			ZIndex={3}
			AnchorPoint={new Vector2(0, above ? 1 : 0)}
			Position={UDim2.fromOffset(left, above ? position.Y - MARGIN : position.Y + size.Y + MARGIN)}
			Size={UDim2.fromOffset(width, math.min(height ?? 0, room))}
			AutomaticSize={height === undefined ? Enum.AutomaticSize.Y : Enum.AutomaticSize.None}
			BackgroundColor3={theme.card}
			BorderSizePixel={0}
		>
			{cornerOf(4)}
			{outlineOf(theme.buttonBorder)}
			{props[Roact.Children]}
		</frame>,
	);
	return <Roact.Portal target={root}>{layers}</Roact.Portal>;
});
