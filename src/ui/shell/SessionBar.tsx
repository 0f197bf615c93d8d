import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { useConnection } from "../connection/useConnection";
import { Button } from "../controls/Button";
import { StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Row } from "../layout/Stack";
import { SourceFilter } from "./SourceFilter";

/** How the connection stands, and the controls that apply to every tab. */
export const SessionBar = withHooksPure<{ readonly order: number; readonly width: number }>(({ order, width }) => {
	const actions = useActions();
	const { status, label, hasData } = useConnection();
	const live = useWidgetState((state) => state.session.phase === "live");
	const paused = useWidgetState((state) => state.paused);
	const marked = useWidgetState((state) => state.totalsAtBaseline !== undefined);
	return (
		<Row order={order} width={width} height={32} fill="bar" padding={[8, 0]} gap={6}>
			<StatusIcon Key="Status" order={1} status={status} />
			<Text Key="Connection" order={2} text={label} style="small" width="rest" />
			{hasData && <SourceFilter Key="Filter" order={3} />}
			{hasData && live && (
				<Button
					Key="Baseline"
					order={4}
					text={marked ? "Unmark" : "Baseline"}
					look={marked ? "on" : "plain"}
					tooltip={marked ? "Drop the baseline" : "Mark the counts as they are now, and see what changes"}
					onClick={() => actions.setBaseline(!marked)}
				/>
			)}
			{((hasData && live) || paused) && (
				<Button
					Key="Pause"
					order={5}
					text={paused ? "Resume" : "Pause"}
					look={paused ? "on" : "plain"}
					tooltip={paused ? "Follow the game again" : "Hold the display still. The game runs on."}
					onClick={() => actions.setPaused(!paused)}
				/>
			)}
		</Row>
	);
});
