import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { useServices } from "../hooks/WidgetContext";
import { automaticSizeOf, cornerOf, flexOf, Placement, sizeOf } from "../layout/sizing";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { TextStyle, TYPOGRAPHY } from "../theme/typography";
import { Anchor, anchorOf } from "./Popup";
import { Tooltip } from "./Tooltip";

interface Props extends Placement {
	readonly onClick: (anchor: Anchor) => void;
	readonly tooltip?: string;
	readonly disabled?: boolean;
	readonly fill?: Role;
	readonly rounded?: boolean;
	readonly label?: { readonly text: string; readonly style: TextStyle; readonly color: Role };
}

/** What everything clickable is made of: it lights up under the pointer and can show a tooltip. */
export const Pressable = withHooks<Props>((props) => {
	const { width = "full", height = "full", disabled = false, fill, label, tooltip } = props;
	const { root } = useServices();
	const theme = useTheme();
	const [hovered, setHovered] = useState(false);
	const [tooltipAnchor, setTooltipAnchor] = useState<Anchor>();
	const lit = hovered && !disabled;
	const color = theme[fill ?? "strong"];
	const { font, size } = TYPOGRAPHY[label?.style ?? "body"];
	const unfilledTransparency = lit ? 0.92 : 1;
	return (
		<textbutton
			LayoutOrder={props.order}
			Size={sizeOf(width, height)}
			AutomaticSize={automaticSizeOf(width, height)}
			Active={!disabled}
			AutoButtonColor={false}
			BackgroundColor3={lit ? color.Lerp(theme.strong, 0.08) : color}
			BackgroundTransparency={fill === undefined ? unfilledTransparency : 0}
			BorderSizePixel={0}
			Text={label?.text ?? ""}
			Font={font}
			TextSize={size}
			TextColor3={theme[label?.color ?? "text"]}
			Event={{
				MouseEnter: (button) => {
					setHovered(true);
					if (tooltip !== undefined) setTooltipAnchor(anchorOf(button, root));
				},
				MouseLeave: () => {
					setHovered(false);
					setTooltipAnchor(undefined);
				},
				MouseButton1Click: (button) => {
					setTooltipAnchor(undefined);
					if (!disabled) props.onClick(anchorOf(button, root));
				},
			}}
		>
			{flexOf(width, height)}
			{props.rounded === true && cornerOf(4)}
			{props[Roact.Children]}
			{tooltip !== undefined && tooltipAnchor && <Tooltip Key="Tooltip" text={tooltip} anchor={tooltipAnchor} />}
		</textbutton>
	);
});
