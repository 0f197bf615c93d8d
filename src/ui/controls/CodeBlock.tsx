import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { cornerOf, paddingOf } from "../layout/sizing";
import { useTheme } from "../theme/ThemeProvider";
import { TYPOGRAPHY } from "../theme/typography";

interface Props {
	/** Shown as it is, so it must be valid UTF-8 and no longer than a page. */
	readonly text: string;
	readonly order?: number;
	readonly boxRef?: Roact.Ref<TextBox>;
	readonly onFocus?: () => void;
}

/** Text to select and copy. Plugins cannot write to the clipboard, so it is a box that refuses edits. */
export const CodeBlock = withHooksPure<Props>(({ text, order, boxRef, onFocus }) => {
	const theme = useTheme();
	return (
		<textbox
			Ref={boxRef}
			LayoutOrder={order}
			Size={UDim2.fromScale(1, 0)}
			AutomaticSize={Enum.AutomaticSize.Y}
			BackgroundColor3={theme.code}
			BorderSizePixel={0}
			ClearTextOnFocus={false}
			TextEditable={false}
			MultiLine={true}
			RichText={false}
			Text={text}
			Font={TYPOGRAPHY.code.font}
			TextSize={TYPOGRAPHY.code.size}
			LineHeight={1.2}
			TextColor3={theme.text}
			TextWrapped={true}
			TextXAlignment={Enum.TextXAlignment.Left}
			TextYAlignment={Enum.TextYAlignment.Top}
			Event={{ Focused: onFocus }}
		>
			{paddingOf(10)}
			{cornerOf(4)}
		</textbox>
	);
});
