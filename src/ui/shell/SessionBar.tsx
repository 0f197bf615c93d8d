import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { useConnection } from "../connection/useConnection";
import { Button } from "../controls/Button";
import { StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { Row } from "../layout/Stack";
import { SourceFilter } from "./SourceFilter";

interface Props {
	readonly order: number;
	readonly width: number;
	/** It has a row to itself, and spreads over it. */
	readonly alone?: boolean;
}

/** How the connection stands, and the controls that apply to every tab. */
export const SessionBar = withHooksPure<Props>(({ order, width, alone }) => {
	const actions = useActions();
	const { status, label, hasData } = useConnection();
	const live = useWidgetState((state) => state.session.phase === "live");
	const paused = useWidgetState((state) => state.paused);
	const marked = useWidgetState((state) => state.totalsAtBaseline !== undefined);
	return (
		<Row order={order} width={width} height={32} fill="bar" padding={[8, 0]} gap={5} alignX="Right">
			<StatusIcon Key="Status" order={0} status={status} />
			<Text Key="Connection" order={1} text={label} style="small" width="snug" />
			<Block Key="Spacer" order={2} width={alone ? "rest" : 4} />
			{hasData && <SourceFilter Key="Filter" order={3} />}
			{hasData && (live || marked) && (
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
