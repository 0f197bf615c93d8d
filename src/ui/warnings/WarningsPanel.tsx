import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { Meter, shareOf } from "../charts/Meter";
import { Button } from "../controls/Button";
import { EmptyState } from "../controls/EmptyState";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { Block } from "../layout/Block";
import { PaneSize, usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { formatCount } from "../text/format";
import type { Warnings } from "../WidgetState";
import { FindingList } from "./FindingList";
import { RuleSwitches } from "./RuleSwitches";
import { WarningsSwitch } from "./WarningsSwitch";

const SIDE_BY_SIDE_WIDTH = 800;
const RULES_WIDTH = 340;

function renderFindings({ enabled, findings, skipped, scan }: Warnings): Roact.Element {
	if (!enabled) {
		const text =
			"Turn them on to have every script read for code that is likely to leak. They need no runtime and change nothing in your game.";
		return <EmptyState Key="Off" status="idle" title="Warnings are off" text={text} />;
	}
	if (!findings.isEmpty() || !skipped.isEmpty())
		return <FindingList Key="List" findings={findings} skipped={skipped} />;
	if (scan)
		return (
			<EmptyState
				Key="Scanning"
				status="idle"
				title="Checking scripts"
				text="Findings appear here as they are made."
			/>
		);
	const text = "The rules that are on found nothing. They stay quiet when unsure, so a playtest can still find more.";
	return <EmptyState Key="Clean" status="good" title="No warnings" text={text} />;
}

export const WarningsPanel = withHooks(() => {
	const warnings = useWidgetState((state) => state.warnings);
	const size = usePaneSize();
	const [rulesOpen, setRulesOpen] = useState(false);
	const { scan, rules } = warnings;
	const sideBySide = size.X >= SIDE_BY_SIDE_WIDTH;
	const suggested = rules.some(({ enabled, suggestion }) => !enabled && suggestion !== undefined);
	return (
		<Column height="rest">
			<Row Key="Tools" order={1} height={38} padding={[12, 0]} gap={8}>
				<WarningsSwitch Key="WarningsSwitch" order={1} />
				<Block Key="Spacer" order={2} width="rest" />
				{!sideBySide && (
					<Button
						Key="Rules"
						order={3}
						text={suggested ? "Rules (1 tip)" : "Rules"}
						look={rulesOpen ? "on" : "plain"}
						onClick={() => setRulesOpen(!rulesOpen)}
					/>
				)}
			</Row>
			{scan && (
				<Row Key="Scan" order={2} height={22} padding={[12, 0]} gap={8}>
					<Text
						Key="Count"
						order={1}
						text={`${formatCount(scan.done)} of ${formatCount(scan.total)} scripts`}
						style="small"
						color="subtle"
						width={130}
					/>
					<Meter Key="Progress" order={2} share={shareOf(scan.done, scan.total)} width="rest" />
				</Row>
			)}
			<Block Key="Line" order={3} fill="hover" />
			<Row Key="Body" order={4} height="rest">
				<Column Key="Main" order={1} width="rest" height="full" hidden={rulesOpen && !sideBySide}>
					<PaneSize.Provider value={new Vector2(sideBySide ? size.X - RULES_WIDTH : size.X, size.Y)}>
						{renderFindings(warnings)}
					</PaneSize.Provider>
				</Column>
				{sideBySide && <Block Key="Divider" order={2} width={1} height="full" fill="border" />}
				{(sideBySide || rulesOpen) && (
					<Column Key="Side" order={3} width={sideBySide ? RULES_WIDTH : "full"} height="full">
						<RuleSwitches Key="RuleSwitches" />
					</Column>
				)}
			</Row>
		</Column>
	);
});
