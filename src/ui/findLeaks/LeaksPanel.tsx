import Roact from "@rbxts/roact";
import { useEffect, useState, withHooks } from "@rbxts/roact-hooked";
import { NotConnected } from "../connection/NotConnected";
import { SNIPPETS } from "../connection/snippets";
import { useConnection, useIsPlaying } from "../connection/useConnection";
import { useIsNarrowed } from "../controls/Searchable";
import { Text } from "../controls/Text";
import { FindLeaksOffer } from "./FindLeaksOffer";
import { isUnderWay } from "./LeakRun";
import { RunBar } from "./RunBar";
import { RunDetails } from "./RunDetails";
import { RunExplanation } from "./RunExplanation";
import { RunStatus } from "./RunStatus";
import { useWidgetState } from "../hooks/useStore";
import { Page } from "../layout/Page";
import { Column } from "../layout/Stack";
import { LeakList } from "../leaks/LeakList";
import { NoLeaks } from "../leaks/NoLeaks";

/** The leaks of a playtest, under the controls of Find leaks and the drill. */
export const LeaksPanel = withHooks(() => {
	const { hasData } = useConnection();
	const isPlaying = useIsPlaying();
	const narrowed = useIsNarrowed();
	const isEmpty = useWidgetState((state) => state.leaks.isEmpty());
	const isExplaining = useWidgetState(({ leakRun }) => leakRun.isExplaining);
	const underWay = useWidgetState(({ leakRun }) => isUnderWay(leakRun.stage));
	const runStatus = useWidgetState(({ leakRun }) => leakRun.stage.status);
	const drillStatus = useWidgetState(({ drill }) => drill.status);
	const [wantsDetails, setWantsDetails] = useState(false);

	// What a drill found, and why a run failed, are only in the details.
	const hasDrillResult = drillStatus === "done" || drillStatus === "failed";
	const leadsWithDetails = runStatus === "failed" || (hasDrillResult && runStatus !== "done");
	const [ledWithDetails, setLedWithDetails] = useState(leadsWithDetails);
	useEffect(() => {
		if (leadsWithDetails === ledWithDetails && runStatus !== "running") return;
		setLedWithDetails(leadsWithDetails);
		setWantsDetails(leadsWithDetails);
	}, [leadsWithDetails, runStatus]);

	if (isExplaining) return <RunExplanation />;
	const isBusy = underWay || drillStatus === "running";
	const hasDetails = runStatus === "done" || runStatus === "failed" || hasDrillResult;
	const hasList = hasData && (!isEmpty || narrowed);
	if (!isBusy && !hasDetails && !hasData && !isPlaying) {
		return (
			<Page maxWidth={560}>
				<FindLeaksOffer Key="Offer" order={1} title="Find the lines that leak" />
			</Page>
		);
	}

	function renderBody(): Roact.Element {
		if (hasDetails && runStatus !== "running" && (wantsDetails || !hasList)) return <RunDetails Key="Details" />;
		if (hasList && runStatus !== "blocked") return <LeakList Key="Leaks" />;
		if (isBusy && runStatus !== "playing") {
			return <Text Key="Waiting" text="Leaks appear here as they are found." color="subtle" align="Center" />;
		}
		return hasData ? <NoLeaks Key="None" /> : <NotConnected Key="NotConnected" snippet={SNIPPETS.leak} />;
	}

	return (
		<Column height="rest">
			{isBusy && (
				<Column Key="Status" order={1} padding={8}>
					<RunStatus Key="Run" />
				</Column>
			)}
			{(!isBusy || (runStatus === "playing" && hasDrillResult)) && (
				<RunBar
					Key="Bar"
					order={2}
					showsDetails={hasDetails && hasList ? wantsDetails : undefined}
					onShowDetails={setWantsDetails}
				/>
			)}
			<Column Key="Body" order={3} height="rest">
				{renderBody()}
			</Column>
		</Column>
	);
});
