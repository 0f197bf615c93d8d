import Roact from "@rbxts/roact";
import { CONTROL_HEIGHT } from "./Button";
import { Icon } from "./Icon";
import type { IconName } from "./icons";
import { Pressable } from "./Pressable";

interface Props {
	readonly icon: IconName;
	readonly tooltip: string;
	readonly onClick: () => void;
	readonly order?: number;
	readonly disabled?: boolean;
}

export function IconButton({ icon, tooltip, onClick, order, disabled }: Props): Roact.Element {
	return (
		<Pressable
			order={order}
			width={CONTROL_HEIGHT}
			height={CONTROL_HEIGHT}
			rounded
			tooltip={tooltip}
			disabled={disabled}
			onClick={() => onClick()}
		>
			<Icon Key="Icon" icon={icon} size={CONTROL_HEIGHT} color={disabled ? "disabled" : "text"} />
		</Pressable>
	);
}
