import Roact from "@rbxts/roact";
import { useState, withHooks } from "@rbxts/roact-hooked";
import { formatSite } from "../../protocol/text";
import { GameButton } from "../connection/GameButton";
import { Badge } from "../controls/Badge";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { CodeBlock } from "../controls/CodeBlock";
import { ConfirmClear } from "../controls/ConfirmClear";
import { Facts } from "../controls/Facts";
import { Text } from "../controls/Text";
import { useAge } from "../hooks/useAge";
import { useSourceLabel } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { DetailHeader } from "../controls/DetailHeader";
import { Page } from "../layout/Page";
import { Section } from "../controls/Section";
import { Split } from "../layout/Split";
import { Column } from "../layout/Stack";
import { presentFacts } from "../text/presentFacts";
import { countOf, formatChange, formatMemory } from "../text/format";
import type { LeakView } from "../WidgetState";
import { EXPLANATIONS, SUSPECTED, UNPROVEN } from "./explanations";
import { SourceLines } from "./SourceLines";

const LeakButtons = withHooks<{ readonly order: number; readonly leak: LeakView }>(({ order, leak }) => {
	const actions = useActions();

	const [confirming, setConfirming] = useState(false);
	const { key, group, ignored } = leak;
	if (confirming) {
		return (
			<ConfirmClear
				order={order}
				question="Forget this report? What leaked stays in the game."
				onConfirm={() => actions.clearLeak(key)}
				onClose={() => setConfirming(false)}
			/>
		);
	}
	return (
		<ButtonRow order={order}>
			<Button
				Key="OpenScript"
				order={1}
				text="Open script"
				look="primary"
				onClick={() => actions.openScript(group)}
			/>
			<GameButton
				Key="Clean"
				order={2}
				text="Clean"
				tooltip={EXPLANATIONS[group.rule].clean}
				onClick={() => actions.cleanLeak(key)}
			/>
			<Button
				Key="Clear"
				order={3}
				text="Clear"
				tooltip="Forget this report"
				onClick={() => setConfirming(true)}
			/>
			<Button
				Key="Ignore"
				order={4}
				text={ignored ? "Stop ignoring" : "Ignore"}
				tooltip={ignored ? "List and count this line again" : "Stop listing and counting leaks from this line"}
				onClick={() => actions.setLeakIgnored(key, !ignored)}
			/>
		</ButtonRow>
	);
});

interface Props {
	readonly leak: LeakView;
	readonly goBack: (() => void) | undefined;
}

export const LeakDetail = withHooks<Props>(({ leak, goBack }) => {
	const { group, sinceBaseline } = leak;
	const source = useSourceLabel(leak.source);
	const age = useAge(group.age, group.receivedAt, " since first seen");
	const { title, unit, why, fix, example } = EXPLANATIONS[group.rule];
	const suspected = group.certainty === "suspected";
	const hasEvidence = group.path !== undefined || !group.owners.isEmpty();
	const doubt = hasEvidence ? `${why} ${UNPROVEN}` : SUSPECTED;
	const facts = presentFacts(
		["Held by", group.path],
		["Leaked", countOf(group.count, unit[0], unit[1])],
		[
			"Cost",
			group.bytes === undefined ? undefined : `about ${formatMemory(math.ceil(group.bytes / 1024))} a departure`,
		],
		["Since baseline", sinceBaseline === undefined ? undefined : formatChange(sinceBaseline)],
		["Owners", group.owners.isEmpty() ? undefined : group.owners.join(", ")],
		["Held in", group.container],
		["Made at", group.inner && formatSite(group.inner)],
		["Side", source],
		["Rule", group.rule],
	);
	return (
		<Page gap={12}>
			<Column Key="Header" order={1} gap={6}>
				<DetailHeader Key="Heading" order={1} title={title} goBack={goBack}>
					<Badge
						Key="Certainty"
						order={1}
						text={suspected ? "Suspected" : "Certain"}
						color={suspected ? "warning" : "danger"}
					/>
				</DetailHeader>
				<Text Key="Site" order={2} text={formatSite(group)} style="code" wraps />
				<SourceLines Key="Source" order={3} site={group} />
				<LeakButtons Key="Actions" order={4} leak={leak} />
			</Column>
			<Split
				Key="Explanation"
				order={2}
				first={
					<Section title="What happened" aside={age}>
						<Text Key="Why" order={1} text={suspected ? doubt : why} wraps />
						<Facts Key="Facts" order={2} facts={facts} />
					</Section>
				}
				second={
					<Section title="How to fix it">
						<Text Key="Fix" order={1} text={fix} wraps />
						<CodeBlock Key="Example" order={2} text={example} />
					</Section>
				}
			/>
		</Page>
	);
});
