import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { Button } from "../controls/Button";
import { Status, StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Column, Row } from "../layout/Stack";
import { countOf, joinParts } from "../text/format";
import type { Drill } from "../WidgetState";
import type { RunStage } from "./LeakRun";

interface Verdict {
	readonly status: Status;
	readonly title: string;
	readonly text: string;
}

function judgeRun({ coverage, changes }: Extract<RunStage, { status: "done" }>, leaks: number): Verdict {
	const { proofs, gaps } = coverage;
	const isTraced = proofs.server === "traced" && proofs.client === "traced";
	const wasMeasuredOnly = proofs.server === "untraced" && proofs.client === "untraced";
	const none = wasMeasuredOnly ? "Measured only" : gaps.isEmpty() ? "No leaks found" : "No leaks seen";
	const text = joinParts(
		changes !== undefined && `${changes.fixed.size()} fixed · ${changes.newKeys.size()} new`,
		!gaps.isEmpty() ? "not all was seen" : changes === undefined && isTraced && "Both sides traced",
	);
	if (leaks > 0) return { status: "danger", title: countOf(leaks, "leak") + (gaps.isEmpty() ? "" : " seen"), text };
	return { status: gaps.isEmpty() ? "good" : "warning", title: none, text };
}

function judge(stage: RunStage, drill: Drill, leaks: number): Verdict {
	if (stage.status === "done") return judgeRun(stage, leaks);
	if (stage.status === "failed") return { status: "danger", title: "The run did not finish", text: "" };
	if (drill.status === "failed") return { status: "danger", title: "The drill did not finish", text: "" };
	if (drill.status === "done") return { status: "info", title: "Drill finished", text: "" };
	return { status: "idle", title: "From your own playtest", text: "" };
}

interface Props {
	readonly order: number;
	/** Left out when there is nothing to switch between. */
	readonly showsDetails?: boolean;
	readonly onShowDetails: (shows: boolean) => void;
}

/** One row over the list of leaks: how the last run came out, and the button for the next. */
export const RunBar = withHooks<Props>(({ order, showsDetails, onShowDetails }) => {
	const actions = useActions();
	const stage = useWidgetState((state) => state.leakRun.stage);
	const drill = useWidgetState((state) => state.drill);
	const leaks = useWidgetState((state) => state.totals.leaks);
	const { status, title, text } = judge(stage, drill, leaks);
	return (
		<Row order={order} height={text === "" ? 34 : 42} fill="card" padding={[8, 0]} gap={6}>
			<StatusIcon Key="Status" order={1} status={status} />
			<Column Key="Verdict" order={2} width="rest" height="full" alignY="Center">
				<Text Key="Title" order={1} text={title} style="label" color="strong" />
				{text !== "" && <Text Key="Text" order={2} text={text} style="small" color="subtle" />}
			</Column>
			{showsDetails !== undefined && (
				<Button
					Key="RunDetails"
					order={3}
					text="Details"
					look={showsDetails ? "on" : "plain"}
					tooltip="What was seen and not seen, what is fixed, and what grew"
					onClick={() => onShowDetails(!showsDetails)}
				/>
			)}
			<Button
				Key={stage.status === "idle" ? "FindLeaks" : "RunAgain"}
				order={4}
				text={stage.status === "idle" ? "Find leaks" : "Run again"}
				onClick={actions.findLeaks}
			/>
		</Row>
	);
});
