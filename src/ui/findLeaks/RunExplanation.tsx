import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { useIsPlaying } from "../connection/useConnection";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Callout } from "../controls/Callout";
import { Text } from "../controls/Text";
import { useActions } from "../hooks/WidgetContext";
import { Page } from "../layout/Page";
import { KeepPlayingSwitch } from "./KeepPlayingSwitch";

const RUN =
	"Studio opens test windows: a server and three players. They play by themselves for a few minutes, and then close.";
const PLACE =
	"Only the test's copy of your scripts is traced. Here, the server's Scripts are switched off until the test has started, and then put back.";
const DATA = "If Studio access to API services is on, the test reads and writes them, as any playtest does.";
const DRILL =
	"A playtest is running, so this runs the respawn drill in it: every character respawns five times, and you see what grew. To find leaks by line, stop the playtest first.";

/** What pressing the button will do: a traced test, or the drill when a playtest is running already. */
export const RunExplanation = withHooks(() => {
	const actions = useActions();
	const isPlaying = useIsPlaying();
	return (
		<Page maxWidth={560} gap={10}>
			<Text Key="Title" order={1} text="Find leaks" style="title" color="strong" />
			<Text Key="About" order={2} text={isPlaying ? DRILL : RUN} wraps />
			{!isPlaying && <Text Key="Place" order={3} text={PLACE} wraps />}
			{!isPlaying && (
				<Callout Key="Data" order={4} status="warning" title="It can reach your live data stores" text={DATA} />
			)}
			{!isPlaying && <KeepPlayingSwitch Key="KeepPlaying" order={5} />}
			<ButtonRow Key="Buttons" order={6}>
				<Button
					Key={isPlaying ? "StartDrill" : "StartRun"}
					order={1}
					text={isPlaying ? "Start drill" : "Start"}
					look="primary"
					onClick={isPlaying ? actions.startDrill : actions.startRun}
				/>
				<Button Key="NotNow" order={2} text="Not now" onClick={actions.closeExplanation} />
			</ButtonRow>
		</Page>
	);
});
