import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Meter, shareOf } from "../charts/Meter";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Callout } from "../controls/Callout";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Page } from "../layout/Page";
import { Column, Row } from "../layout/Stack";
import { formatShare } from "../text/format";
import { DrillResult } from "./DrillResult";

const ABOUT =
	"Takes a baseline, respawns every character several times, waits, and reports what grew with each respawn. It also works in a game without the runtime, where Studio offers scene analysis.";

export const DrillPanel = withHooks(() => {
	const actions = useActions();
	const drill = useWidgetState((state) => state.drill);
	const unavailable = drill.status === "idle" ? drill.unavailable : undefined;
	return (
		<Page gap={12} maxWidth={drill.status === "done" ? undefined : 640}>
			<Row Key="Heading" order={1} height={24} gap={12}>
				<Text Key="Title" order={1} text="Leak drill" style="title" color="strong" width="snug" />
				{drill.status === "done" && (
					<Button Key="StartDrill" order={2} text="Run again" onClick={actions.startDrill} />
				)}
			</Row>
			{drill.status !== "done" && <Text Key="About" order={2} text={ABOUT} wraps />}
			{unavailable !== undefined && <Callout Key="Unavailable" order={3} status="info" title={unavailable} />}
			{drill.status === "failed" && (
				<Callout Key="Failure" order={3} status="danger" title="The drill did not finish" text={drill.reason} />
			)}
			{(drill.status === "idle" || drill.status === "failed") && (
				<ButtonRow Key="Buttons" order={4}>
					<Button
						Key="StartDrill"
						text="Start drill"
						look="primary"
						disabled={unavailable !== undefined}
						onClick={actions.startDrill}
					/>
				</ButtonRow>
			)}
			{drill.status === "running" && (
				<Column Key="Running" order={3} fill="card" rounded padding={10} gap={8}>
					<Row Key="Step" order={1} height={24} gap={8}>
						<Text Key="Name" order={1} text={drill.step} style="label" color="strong" width="rest" />
						<Text
							Key="Share"
							order={2}
							text={formatShare(shareOf(drill.progress, 1), 1)}
							color="subtle"
							width="fit"
						/>
						<Button Key="CancelDrill" order={3} text="Cancel" onClick={actions.cancelDrill} />
					</Row>
					<Meter Key="Progress" order={2} share={shareOf(drill.progress, 1)} height={6} />
				</Column>
			)}
			{drill.status === "done" && <DrillResult Key="Result" order={3} result={drill} />}
		</Page>
	);
});
