import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Badge, badgeWidth } from "../controls/Badge";
import { Icon } from "../controls/Icon";
import type { IconName } from "../controls/icons";
import type { Anchor } from "../controls/Popup";
import { Pressable } from "../controls/Pressable";
import { Text } from "../controls/Text";
import { useSpring } from "../hooks/useSpring";
import { Column, Row } from "../layout/Stack";
import { useTheme } from "../theme/ThemeProvider";
import { measureText } from "../theme/typography";

const GAP = 5;

export function tabWidth(label: string, count: string | undefined): number {
	return measureText(label, "body") + (count === undefined ? 0 : GAP + badgeWidth(count)) + 18;
}

interface Props {
	readonly order: number;
	readonly label: string;
	readonly width: number;
	readonly active: boolean;
	/** Puts the count, or else the icon, over the label. */
	readonly stacked: boolean;
	readonly icon: IconName;
	readonly count?: string;
	readonly alarmed?: boolean;
	readonly onClick: (anchor: Anchor) => void;
}

export const TabButton = withHooks<Props>(({ order, label, width, active, stacked, icon, count, alarmed, onClick }) => {
	const theme = useTheme();
	const underline = useSpring(active ? 1 : 0);
	const color = active ? "strong" : "subtle";
	const Stack = stacked ? Column : Row;
	return (
		<Pressable order={order} width={width} onClick={onClick}>
			<Stack Key="Content" height="full" gap={stacked ? 1 : GAP} alignX="Center" alignY="Center">
				<Text Key="Label" order={2} text={label} style={stacked ? "small" : "body"} color={color} width="fit" />
				{count !== undefined && (
					<Badge Key="Count" order={stacked ? 1 : 3} text={count} color={alarmed ? "danger" : "subtle"} />
				)}
				{count === undefined && stacked && <Icon Key="Icon" order={1} icon={icon} color={color} />}
			</Stack>
			<frame
				Key="Underline"
				AnchorPoint={new Vector2(0.5, 1)}
				Position={UDim2.fromScale(0.5, 1)}
				Size={underline.map((share) => new UDim2(share, 0, 0, 2))}
				BackgroundColor3={theme.accent}
				BorderSizePixel={0}
			/>
		</Pressable>
	);
});
