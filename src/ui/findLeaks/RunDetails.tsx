import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { problemCallouts } from "../connection/problemCallouts";
import { Callout } from "../controls/Callout";
import { SiteLink } from "../controls/SiteLink";
import { Status, StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { childrenOf } from "../layout/childrenOf";
import { Page } from "../layout/Page";
import { Section } from "../controls/Section";
import { Row } from "../layout/Stack";
import { EXPLANATIONS } from "../leaks/explanations";
import { ShowIgnored } from "../leaks/NoLeaks";
import { firstOf } from "../lists";
import { countOf, formatCount } from "../text/format";
import { DrillResult } from "./DrillResult";
import { HeapSection } from "./HeapSection";
import type { Coverage, PastLeak, Proof } from "./LeakRun";

const MAX_LISTED = 30;
const ONLY_WHAT_RAN = "Code that did not run was not checked. To reach more, choose Keep playing afterwards.";

const PROOFS: Record<Proof, { readonly status: Status; readonly text: string }> = {
	traced: { status: "good", text: "traced" },
	partly: { status: "warning", text: "partly traced" },
	untraced: { status: "danger", text: "not traced" },
};

function proofRow(side: string, proof: Proof, order: number): Roact.Element {
	return (
		<Row Key={side} order={order} height={18} gap={6}>
			<StatusIcon Key="Status" order={1} status={PROOFS[proof].status} />
			<Text Key="Proof" order={2} text={`${side}: ${PROOFS[proof].text}`} width="rest" />
		</Row>
	);
}

function pastLeaks(
	title: string,
	leaks: ReadonlyArray<PastLeak>,
	status: Status,
	order: number,
): Roact.Element | false {
	const aside = leaks.size() > MAX_LISTED ? `${MAX_LISTED} of ${formatCount(leaks.size())}` : undefined;
	const renderLeak = (leak: PastLeak, position: number): Roact.Element => (
		<Row order={position} height={18} gap={6}>
			<StatusIcon Key="Status" order={1} status={status} />
			<SiteLink Key="Site" order={2} site={leak} />
			<Text Key="Rule" order={3} text={EXPLANATIONS[leak.rule].title} style="small" color="subtle" width="snug" />
		</Row>
	);
	return (
		!leaks.isEmpty() && (
			<Section Key={title} order={order} title={title} aside={aside} gap={2}>
				{childrenOf(firstOf(leaks, MAX_LISTED), renderLeak)}
			</Section>
		)
	);
}

function coverageSection({ proofs, tracedScripts, joins, respawns, departures, gaps }: Coverage): Roact.Element {
	const figures = [
		`${countOf(tracedScripts, "script")} rewritten`,
		countOf(joins, "join"),
		countOf(respawns, "respawn"),
		countOf(departures, "departure"),
	];
	return (
		<Section Key="Coverage" order={5} title="What was seen" gap={4}>
			{proofRow("Server", proofs.server, 1)}
			{proofRow("Client", proofs.client, 2)}
			<Text Key="Figures" order={3} text={`${figures.join(", ")}. ${ONLY_WHAT_RAN}`} color="subtle" wraps />
			{problemCallouts(gaps, 4)}
		</Section>
	);
}

/** All that the last run or drill has to say, other than the leaks by line. */
export const RunDetails = withHooks(() => {
	const stage = useWidgetState((state) => state.leakRun.stage);
	const drill = useWidgetState((state) => state.drill);
	const showsNothing = useWidgetState((state) => state.leaks.isEmpty());
	const done = stage.status === "done" ? stage : undefined;
	return (
		<Page maxWidth={900} gap={12}>
			{stage.status === "failed" && (
				<Callout
					Key="RunFailure"
					order={1}
					status="danger"
					title={stage.setback.title}
					text={stage.setback.remedy}
				/>
			)}
			{drill.status === "failed" && <Callout Key="DrillFailure" order={1} status="danger" title={drill.reason} />}
			{showsNothing && <ShowIgnored Key="Ignored" order={2} />}
			{pastLeaks("Fixed since the last run", done?.changes?.fixed ?? [], "good", 3)}
			{pastLeaks("Found before, and not checked now", done?.changes?.unchecked ?? [], "idle", 4)}
			{done && coverageSection(done.coverage)}
			{drill.status === "done" && <DrillResult Key="Drill" order={6} result={drill} />}
			{done && <HeapSection Key="Heap" order={7} heaps={done.coverage.heaps} />}
		</Page>
	);
});
