import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Switch } from "../controls/Switch";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";

export const WarningsSwitch = withHooks<{ readonly order: number }>(({ order }) => (
	<Switch
		order={order}
		label="Warn while editing"
		tooltip="Underline likely leaks in the editor, and list them in Script Analysis"
		on={useWidgetState((state) => state.warnings.enabled)}
		onChange={useActions().setWarningsEnabled}
	/>
));
