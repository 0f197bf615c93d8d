import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { LEAK_GRACE_SECONDS } from "../../protocol/leaks";
import { SNIPPETS } from "../connection/snippets";
import { Button } from "../controls/Button";
import { ButtonRow } from "../controls/ButtonRow";
import { EmptyState } from "../controls/EmptyState";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { formatCount } from "../text/format";
import { BLIND_SPOT } from "./explanations";

/** For a list that is empty only because its leaks are ignored. */
export const ShowIgnored = withHooks<{ readonly order: number }>(({ order }) => {
	const actions = useActions();
	const ignored = useWidgetState((state) => state.ignoredLeaks);
	if (ignored === 0) return undefined;
	return (
		<ButtonRow order={order}>
			<Button
				Key="ShowIgnored"
				text={`Show ${formatCount(ignored)} ignored`}
				onClick={() => actions.changeView({ showIgnored: true })}
			/>
		</ButtonRow>
	);
});

/** Says that nothing was found, and how far that can be trusted. */
export const NoLeaks = withHooks(() => {
	const complete = useWidgetState((state) => state.session.problems.isEmpty());
	const heard = useWidgetState((state) => state.sources.map(({ label }) => label).join(", "));
	return (
		<EmptyState
			status={complete ? "good" : "warning"}
			title={complete ? "No leaks found" : "No leaks in what was heard"}
			text={`Checked: ${heard}. A leak is something still alive ${LEAK_GRACE_SECONDS} seconds after its owner left, respawned or was destroyed.`}
			snippet={SNIPPETS.leak}
		>
			<ShowIgnored Key="Ignored" order={1} />
			<Text Key="BlindSpot" order={2} text={BLIND_SPOT} color="subtle" wraps />
		</EmptyState>
	);
});
