import Roact from "@rbxts/roact";
import type { Role } from "../theme/createTheme";
import { Icon } from "./Icon";
import type { IconName } from "./icons";

export type Status = "good" | "info" | "warning" | "danger" | "idle";

/** Each status has a shape of its own, so that colour is never the only sign. */
const STATUS_LOOKS: Record<Status, { readonly icon: IconName; readonly color: Role }> = {
	good: { icon: "check", color: "good" },
	info: { icon: "info", color: "link" },
	warning: { icon: "alert", color: "warning" },
	danger: { icon: "close", color: "danger" },
	idle: { icon: "dash", color: "subtle" },
};

export function StatusIcon({ status, order }: { readonly status: Status; readonly order?: number }): Roact.Element {
	const { icon, color } = STATUS_LOOKS[status];
	return <Icon order={order} icon={icon} color={color} disc />;
}
