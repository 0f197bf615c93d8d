import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { automaticSizeOf, Extent, flexOf, shrinkable, sizeOf } from "../layout/sizing";
import { plainLine, plainParagraph } from "../text/plainText";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { measureText, TextStyle, TYPOGRAPHY } from "../theme/typography";

interface Props {
	/** A string may hold any bytes. A binding is for the widget's own words, and is shown as it is. */
	readonly text: string | Roact.Binding<string>;
	readonly order?: number;
	readonly style?: TextStyle;
	readonly color?: Role;
	/** "snug" is as wide as the text, but gives way when its row is too narrow. */
	readonly width?: Extent | "snug";
	readonly height?: Extent;
	readonly align?: Enum.TextXAlignment["Name"];
	/** Grows downwards instead of ending in an ellipsis. */
	readonly wraps?: boolean;
	readonly position?: UDim2;
}

/** All text goes through here, where it is made safe to show and never read as markup. */
export const Text = withHooksPure<Props>((props) => {
	const { style = "body", color = "text", wraps = false } = props;
	const theme = useTheme();
	const { font, size } = TYPOGRAPHY[style];
	const makePlain = wraps ? plainParagraph : plainLine;
	const text = typeIs(props.text, "string") ? makePlain(props.text) : props.text;
	const width =
		props.width === "snug"
			? measureText(typeIs(text, "string") ? text : text.getValue(), style)
			: (props.width ?? "full");
	const height = props.height ?? (wraps ? "fit" : size + 2);
	return (
		<textlabel
			LayoutOrder={props.order}
			Position={props.position}
			Size={sizeOf(width, height)}
			AutomaticSize={automaticSizeOf(width, height)}
			BackgroundTransparency={1}
			Text={text}
			RichText={false}
			Font={font}
			TextSize={size}
			TextColor3={theme[color]}
			TextWrapped={wraps}
			TextTruncate={wraps || width === "fit" ? Enum.TextTruncate.None : Enum.TextTruncate.SplitWord}
			TextXAlignment={Enum.TextXAlignment[props.align ?? "Left"]}
		>
			{props.width === "snug" ? shrinkable(width as number) : flexOf(width, height)}
		</textlabel>
	);
});
