import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Meter, shareOf } from "../charts/Meter";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Callout } from "../controls/Callout";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Column, Row } from "../layout/Stack";
import { formatShare } from "../text/format";
import { KeepPlayingSwitch } from "./KeepPlayingSwitch";

const WITHOUT_PERMISSION = "Without it, the run goes on in half a minute and only measures what grows.";
const PLAYING = "Play as you like: every tab is live. Finish closes the test and keeps the results.";

interface ProgressProps {
	readonly step: string;
	readonly progress: number;
	readonly onCancel: () => void;
}

function ProgressCard(props: Roact.PropsWithChildren<ProgressProps>): Roact.Element {
	const share = shareOf(props.progress, 1);
	return (
		<Column fill="card" rounded padding={10} gap={8}>
			<Text Key="Step" order={1} text={props.step} style="label" color="strong" />
			<Row Key="Bar" order={2} height={24} gap={8}>
				<Meter Key="Progress" order={1} share={share} width="rest" height={6} />
				<Text Key="Share" order={2} text={formatShare(share, 1)} color="subtle" width={32} align="Right" />
				<Button Key="Cancel" order={3} text="Cancel" onClick={props.onCancel} />
			</Row>
			{props[Roact.Children]}
		</Column>
	);
}

/** How a run or a drill that is under way stands, with its controls. */
export const RunStatus = withHooks(() => {
	const actions = useActions();
	const stage = useWidgetState((state) => state.leakRun.stage);
	const drill = useWidgetState((state) => state.drill);

	if (drill.status === "running") return <ProgressCard {...drill} onCancel={actions.cancelDrill} />;
	if (stage.status === "running") {
		const { step, progress, hint } = stage;
		return (
			<ProgressCard step={step} progress={progress} onCancel={actions.finishRun}>
				{hint && <Text Key="Hint" order={3} text={`${hint.title}. ${hint.remedy}`} color="warning" wraps />}
				<KeepPlayingSwitch Key="KeepPlaying" order={4} />
			</ProgressCard>
		);
	}
	if (stage.status === "blocked") {
		const { title, remedy } = stage.setback;
		return (
			<Callout status="warning" title={title} text={`${remedy} ${WITHOUT_PERMISSION}`}>
				<ButtonRow Key="Buttons" order={1}>
					<Button Key="Continue" order={1} text="Continue" look="primary" onClick={actions.startRun} />
					<Button Key="Cancel" order={2} text="Cancel" onClick={actions.finishRun} />
				</ButtonRow>
			</Callout>
		);
	}
	return (
		<Callout status="info" title="The test is yours" text={PLAYING}>
			<ButtonRow Key="Buttons" order={1}>
				<Button Key="Finish" order={1} text="Finish" look="primary" onClick={actions.finishRun} />
				<Button Key="StartDrill" order={2} text="Respawn drill" onClick={actions.startDrill} />
			</ButtonRow>
		</Callout>
	);
});
