import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { automaticSizeOf, cornerOf, flexOf, Padding, paddingOf, Placement, sizeOf } from "./sizing";

export interface StackProps extends Placement {
	readonly gap?: number;
	readonly padding?: Padding;
	readonly fill?: Role;
	readonly rounded?: boolean;
	readonly hidden?: boolean;
	readonly wraps?: boolean;
	readonly alignX?: Enum.HorizontalAlignment["Name"];
	readonly alignY?: Enum.VerticalAlignment["Name"];
}

function createStack(direction: Enum.FillDirection): (props: StackProps) => Roact.Element {
	const defaultAlignY = direction === Enum.FillDirection.Horizontal ? "Center" : "Top";
	return withHooks<StackProps>((props) => {
		const { width = "full", height = "fit", fill } = props;
		const theme = useTheme();
		return (
			<frame
				LayoutOrder={props.order}
				Size={sizeOf(width, height)}
				AutomaticSize={automaticSizeOf(width, height)}
				Visible={props.hidden !== true}
				BackgroundColor3={theme[fill ?? "background"]}
				BackgroundTransparency={fill === undefined ? 1 : 0}
				BorderSizePixel={0}
			>
				<uilistlayout
					Key="Layout"
					FillDirection={direction}
					SortOrder={Enum.SortOrder.LayoutOrder}
					Padding={new UDim(0, props.gap ?? 0)}
					HorizontalAlignment={Enum.HorizontalAlignment[props.alignX ?? "Left"]}
					VerticalAlignment={Enum.VerticalAlignment[props.alignY ?? defaultAlignY]}
					Wraps={props.wraps === true}
				/>
				{flexOf(width, height)}
				{paddingOf(props.padding)}
				{props.rounded === true && cornerOf(4)}
				{props[Roact.Children]}
			</frame>
		);
	});
}

/** Children side by side, by their `order`. As wide as its parent and as tall as its content unless told otherwise. */
export const Row = createStack(Enum.FillDirection.Horizontal);

/** Children one under another, by their `order`. Sized like a `Row`. */
export const Column = createStack(Enum.FillDirection.Vertical);
