import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Column } from "../layout/Stack";
import { WarningsSwitch } from "../warnings/WarningsSwitch";
import { isUnderWay } from "./LeakRun";

const ABOUT =
	"Plays a test of this place in which players join, respawn and leave, and lists the lines that leave something behind. Your game needs no changes.";

/** The two checks that need nothing of the game. */
export const FindLeaksOffer = withHooks<{ readonly order: number; readonly title: string }>(({ order, title }) => {
	const actions = useActions();
	const underWay = useWidgetState(({ leakRun }) => isUnderWay(leakRun.stage));
	return (
		<Column order={order} gap={8}>
			<Text Key="Title" order={1} text={title} style="title" color="strong" />
			<Text Key="About" order={2} text={ABOUT} wraps />
			<ButtonRow Key="Buttons" order={3}>
				<Button
					Key="FindLeaks"
					order={1}
					text={underWay ? "Show the run" : "Find leaks"}
					look="primary"
					onClick={actions.findLeaks}
				/>
				<WarningsSwitch Key="WarningsSwitch" order={2} />
			</ButtonRow>
		</Column>
	);
});
