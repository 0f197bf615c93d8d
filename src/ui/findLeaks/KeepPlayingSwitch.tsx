import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Switch } from "../controls/Switch";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";

export const KeepPlayingSwitch = withHooks<{ readonly order: number }>(({ order }) => (
	<Switch
		order={order}
		label="Keep playing afterwards"
		tooltip="Leave the test open, to play it yourself and watch the live tabs"
		on={useWidgetState((state) => state.leakRun.keepPlaying)}
		onChange={useActions().setKeepPlaying}
	/>
));
