import Roact from "@rbxts/roact";
import { useEffect, useState, withHooks } from "@rbxts/roact-hooked";
import { Badge } from "../controls/Badge";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { Callout } from "../controls/Callout";
import type { Choice } from "../controls/Menu";
import { PagedText } from "../controls/PagedText";
import { Segmented } from "../controls/Segmented";
import type { Status } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { Page } from "../layout/Page";
import { Column } from "../layout/Stack";
import type { Check } from "../WidgetState";

type Part = "checks" | "report";

const PARTS: ReadonlyArray<Choice<Part>> = [
	{ value: "checks", label: "Checks" },
	{ value: "report", label: "Bug report" },
];

const STATUSES: Record<Check["status"], Status> = {
	passed: "good",
	failed: "danger",
	skipped: "idle",
	running: "info",
};

function renderCheck({ name, status, finding, remedy }: Check, order: number): Roact.Element {
	return (
		<Callout order={order} status={STATUSES[status]} title={`${name}: ${status}`} text={finding}>
			{remedy !== undefined && (
				<Text Key="Remedy" order={1} text={`What to do: ${remedy}`} color="strong" wraps />
			)}
		</Callout>
	);
}

export const DiagnosticsPanel = withHooks(() => {
	const actions = useActions();
	const { checks, report } = useWidgetState((state) => state.diagnostics);
	const [part, setPart] = useState<Part>("checks");
	useEffect(() => actions.runDiagnostics(), []);

	const parts = <Segmented Key="Parts" order={0} choices={PARTS} chosen={part} onChoose={setPart} />;
	if (part === "report") return <PagedText text={report}>{parts}</PagedText>;
	const failures = checks.filter(({ status }) => status === "failed").size();
	const running = checks.some(({ status }) => status === "running");
	return (
		<Column height="rest">
			<Column Key="Tools" order={1} padding={[12, 6]}>
				<ButtonRow Key="Buttons">
					{parts}
					<Button
						Key="RunDiagnostics"
						order={1}
						text="Run again"
						disabled={running}
						onClick={actions.runDiagnostics}
					/>
					{failures > 0 && <Badge Key="Failures" order={2} text={`${failures} failed`} color="danger" />}
				</ButtonRow>
			</Column>
			<Page Key="Results" order={2} gap={6} maxWidth={760}>
				{childrenOf(checks, renderCheck)}
			</Page>
		</Column>
	);
});
