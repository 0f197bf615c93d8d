import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { outlineOf } from "../layout/sizing";
import type { Role } from "../theme/createTheme";
import { useTheme } from "../theme/ThemeProvider";
import { measureText } from "../theme/typography";
import { Pressable } from "./Pressable";

export const CONTROL_HEIGHT = 22;

type Look = "plain" | "primary" | "destructive" | "on";

const LOOKS: Record<Look, { readonly fill: Role; readonly text: Role; readonly outline: Role }> = {
	plain: { fill: "button", text: "text", outline: "buttonBorder" },
	primary: { fill: "primary", text: "onPrimary", outline: "primary" },
	destructive: { fill: "destructive", text: "onPrimary", outline: "destructive" },
	on: { fill: "selected", text: "strong", outline: "accent" },
};

export interface ButtonProps {
	readonly text: string;
	readonly onClick: () => void;
	readonly order?: number;
	readonly look?: Look;
	readonly tooltip?: string;
	readonly disabled?: boolean;
}

export const Button = withHooks<ButtonProps>(({ text, onClick, order, look = "plain", tooltip, disabled = false }) => {
	const theme = useTheme();
	const colors = LOOKS[disabled ? "plain" : look];
	return (
		<Pressable
			order={order}
			width={measureText(text, "body") + 16}
			height={CONTROL_HEIGHT}
			fill={colors.fill}
			rounded
			label={{ text, style: "body", color: disabled ? "disabled" : colors.text }}
			tooltip={tooltip}
			disabled={disabled}
			onClick={() => onClick()}
		>
			{outlineOf(theme[disabled ? "border" : colors.outline])}
		</Pressable>
	);
});
