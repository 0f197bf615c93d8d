import Roact from "@rbxts/roact";
import { withHooks, withHooksPure } from "@rbxts/roact-hooked";
import { Installer } from "../connection/Installer";
import { passesFilter } from "../connection/passesFilter";
import { problemCallouts } from "../connection/problemCallouts";
import { useConnection } from "../connection/useConnection";
import { Callout } from "../controls/Callout";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { childrenOf } from "../layout/childrenOf";
import { Page } from "../layout/Page";
import { Split } from "../layout/Split";
import { Column } from "../layout/Stack";
import { firstOf } from "../lists";
import { countOf } from "../text/format";
import { Attention } from "./Attention";
import { MemoryChart } from "./MemoryChart";
import { Totals } from "./Totals";
import { Welcome } from "./Welcome";

const MAX_CHARTS = 3;

const MemoryCharts = withHooksPure(() => {
	const filter = useWidgetState((state) => state.view.filter);
	const sources = useWidgetState((state) => state.sources).filter((source) => passesFilter(source, filter));
	const others = sources.size() - MAX_CHARTS;
	return (
		<Column gap={12}>
			{childrenOf(
				firstOf(sources, MAX_CHARTS),
				({ label, memory }, position) => (
					<MemoryChart order={position} label={label} memory={memory} />
				),
				({ id }) => id,
			)}
			{sources.isEmpty() && (
				<Callout Key="None" status="warning" title="Nothing is connected on the side that the filter shows" />
			)}
			{others > 0 && (
				<Text
					Key="Others"
					order={MAX_CHARTS + 1}
					text={`Use the filter to see ${countOf(others, "other")}.`}
					color="subtle"
				/>
			)}
		</Column>
	);
});

export const OverviewPanel = withHooks(() => {
	const { hasData, status, title, text } = useConnection();
	const problems = useWidgetState((state) => state.session.problems);
	const note = useWidgetState((state) => state.session.note);
	const installed = useWidgetState(({ installation }) => installation.status !== "missing");

	if (!hasData) return <Welcome />;
	return (
		<Page gap={12}>
			{problemCallouts(problems, 1)}
			{text !== "" && problems.isEmpty() && (
				<Callout Key="Connection" order={2} status={status} title={title} text={text} />
			)}
			{installed && <Installer Key="Installer" order={3} />}
			<Totals Key="Totals" order={4} />
			<Split Key="Findings" order={5} first={<Attention />} second={<MemoryCharts />} />
			{note && (
				<Text Key="Note" order={6} text={`${note.title}. ${note.remedy}`} style="small" color="subtle" wraps />
			)}
		</Page>
	);
});
