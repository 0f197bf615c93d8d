import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { contains, formatSite } from "../../protocol/text";
import { Meter, shareOf } from "../charts/Meter";
import { Button } from "../controls/Button";
import { EmptyState } from "../controls/EmptyState";
import { SearchField } from "../controls/SearchField";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { PaneSize, usePaneSize } from "../layout/PaneSize";
import { Column, Row } from "../layout/Stack";
import { countOf, formatCount } from "../text/format";
import type { Warning, Warnings } from "../WidgetState";
import { FindingList } from "./FindingList";
import { HintsBar } from "./HintsBar";
import { RuleSwitches } from "./RuleSwitches";
import { WarningsSwitch } from "./WarningsSwitch";

const SIDE_BY_SIDE_WIDTH = 800;
const ONE_ROW_WIDTH = 560;
const RULES_WIDTH = 340;

function narrow(warnings: Warnings, search: string): Warnings {
	if (search === "") return warnings;
	const matches = (text: string): boolean => contains(text.lower(), search.lower());
	const mentions = (finding: Warning): boolean =>
		matches(`${formatSite(finding)} ${finding.rule} ${finding.message}`);
	return {
		...warnings,
		findings: warnings.findings.filter(mentions),
		hints: warnings.hints.filter(mentions),
		skipped: warnings.skipped.filter((unchecked) => matches(unchecked.script)),
	};
}

function renderFindings({ enabled, scan, findings, hints, skipped }: Warnings, search: string): Roact.Element {
	if (!enabled) {
		const text =
			"Turn them on to have every script read for code that is likely to leak. They need no runtime and change nothing in your game.";
		return <EmptyState Key="Off" status="idle" title="Warnings are off" text={text} />;
	}
	if (!findings.isEmpty() || !hints.isEmpty() || !skipped.isEmpty())
		return <FindingList Key="List" findings={findings} hints={hints} skipped={skipped} />;
	if (search !== "")
		return <EmptyState Key="NoMatch" status="info" title="No match" text="No warning mentions that." />;
	if (scan)
		return (
			<EmptyState
				Key="Scanning"
				status="idle"
				title="Checking scripts"
				text="Findings appear here once every script has been read."
			/>
		);
	const text = "The rules that are on found nothing. They stay quiet when unsure, so a playtest can still find more.";
	return <EmptyState Key="Clean" status="good" title="No warnings" text={text} />;
}

export const WarningsPanel = withHooks(() => {
	const warnings = useWidgetState((state) => state.warnings);
	const size = usePaneSize();
	const [rulesOpen, setRulesOpen] = useState(false);
	const [hintsShown, setHintsShown] = useState(false);
	const actions = useActions();
	const search = useWidgetState((state) => state.view.search);
	const { enabled, scan, rules } = warnings;
	const matching = narrow(warnings, search);
	const sideBySide = size.X >= SIDE_BY_SIDE_WIDTH;
	const tips = rules.filter((rule) => !rule.enabled && rule.suggestion !== undefined).size();
	const oneRow = size.X >= ONE_ROW_WIDTH;
	const searchable = enabled && (sideBySide || !rulesOpen);
	const searching = (
		<Row
			Key="Searching"
			order={2}
			width={oneRow ? "rest" : "full"}
			height={oneRow ? "full" : 30}
			padding={[12, 0]}
			gap={8}
		>
			<SearchField
				Key="Search"
				order={1}
				value={search}
				placeholder="Search warnings"
				onChange={(text) => actions.changeView({ search: text })}
			/>
			{scan && (
				<Text
					Key="Scanned"
					order={2}
					text={`${formatCount(scan.done)} of ${formatCount(scan.total)} scripts`}
					style="small"
					color="subtle"
					width="fit"
				/>
			)}
		</Row>
	);
	return (
		<Column height="rest">
			<Row Key="Tools" order={1} height={38} padding={[12, 0]} gap={8}>
				<WarningsSwitch Key="WarningsSwitch" order={1} />
				{searchable && oneRow ? searching : <Block Key="Spacer" order={2} width="rest" />}
				{!sideBySide && (
					<Button
						Key="Rules"
						order={3}
						text={tips > 0 ? `Rules (${countOf(tips, "tip")})` : "Rules"}
						look={rulesOpen ? "on" : "plain"}
						onClick={() => setRulesOpen(!rulesOpen)}
					/>
				)}
			</Row>
			{searchable && !oneRow && searching}
			{scan ? (
				<Meter Key="Progress" order={3} share={shareOf(scan.done, scan.total)} height={2} />
			) : (
				<Block Key="Line" order={3} height={2} fill="hover" />
			)}
			<Row Key="Body" order={4} height="rest">
				<Column Key="Main" order={1} width="rest" height="full" hidden={rulesOpen && !sideBySide}>
					<PaneSize.Provider value={new Vector2(sideBySide ? size.X - RULES_WIDTH : size.X, size.Y)}>
						{renderFindings(hintsShown ? matching : { ...matching, hints: [] }, search)}
					</PaneSize.Provider>
					{!matching.hints.isEmpty() && (
						<HintsBar
							Key="Hints"
							order={2}
							count={matching.hints.size()}
							shown={hintsShown}
							onChange={setHintsShown}
						/>
					)}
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
