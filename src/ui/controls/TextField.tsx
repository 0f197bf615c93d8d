import Roact from "@rbxts/roact";
import { useEffect, useRef, useState, withHooks } from "@rbxts/roact-hooked";
import { cornerOf, Extent, flexOf, outlineOf, paddingOf, sizeOf } from "../layout/sizing";
import { useTheme } from "../theme/ThemeProvider";
import { TYPOGRAPHY } from "../theme/typography";
import { CONTROL_HEIGHT } from "./Button";

interface Props {
	readonly value: string;
	readonly placeholder: string;
	readonly onChange: (text: string) => void;
	readonly onSubmit?: () => void;
	readonly order?: number;
	readonly width?: Extent;
	readonly invalid?: boolean;
}

export const TextField = withHooks<Props>(
	({ value, placeholder, onChange, onSubmit, order, width = "rest", invalid }) => {
		const theme = useTheme();
		const box = useRef<TextBox>();
		const [focused, setFocused] = useState(false);

		// The value comes back a frame late, so writing it while the user types would swallow keystrokes.
		useEffect(() => {
			const instance = box.getValue();
			if (instance && !focused && instance.Text !== value) instance.Text = value;
		}, [value]);

		const outline = focused ? theme.accent : theme.buttonBorder;
		return (
			<textbox
				Ref={box}
				LayoutOrder={order}
				Size={sizeOf(width, CONTROL_HEIGHT)}
				BackgroundColor3={theme.input}
				BorderSizePixel={0}
				ClearTextOnFocus={false}
				ClipsDescendants={true}
				Text=""
				PlaceholderText={placeholder}
				PlaceholderColor3={theme.subtle}
				Font={TYPOGRAPHY.body.font}
				TextSize={TYPOGRAPHY.body.size}
				TextColor3={theme.text}
				TextTruncate={focused ? Enum.TextTruncate.None : Enum.TextTruncate.SplitWord}
				TextXAlignment={Enum.TextXAlignment.Left}
				Change={{ Text: (instance) => onChange(instance.Text) }}
				Event={{
					Focused: () => setFocused(true),
					FocusLost: (_, enterPressed) => {
						setFocused(false);
						if (enterPressed) onSubmit?.();
					},
				}}
			>
				{flexOf(width, CONTROL_HEIGHT)}
				{paddingOf([6, 0])}
				{cornerOf(4)}
				{outlineOf(invalid ? theme.danger : outline)}
			</textbox>
		);
	},
);
