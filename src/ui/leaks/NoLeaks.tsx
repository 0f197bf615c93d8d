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

/** Says that nothing was found, and how far that can be trusted. */
export const NoLeaks = withHooks(() => {
	const actions = useActions();
	const ignored = useWidgetState((state) => state.ignoredLeaks);
	const complete = useWidgetState((state) => state.session.problems.isEmpty());
	const heard = useWidgetState((state) => state.sources.map(({ label }) => label).join(", "));
	return (
		<EmptyState
			status={complete ? "good" : "warning"}
			title={complete ? "No leaks found" : "No leaks in what was heard"}
			text={`Checked: ${heard}. A leak is something still alive ${LEAK_GRACE_SECONDS} seconds after its owner left, respawned or was destroyed.`}
			snippet={SNIPPETS.leak}
		>
			<ButtonRow Key="Buttons" order={1}>
				<Button
					Key="GoToDrill"
					order={1}
					text="Try a leak drill"
					onClick={() => actions.changeView({ tab: "drill" })}
				/>
				{ignored > 0 && (
					<Button
						Key="ShowIgnored"
						order={2}
						text={`Show ${formatCount(ignored)} ignored`}
						onClick={() => actions.changeView({ showIgnored: true })}
					/>
				)}
			</ButtonRow>
			<Text Key="BlindSpot" order={2} text={BLIND_SPOT} color="subtle" wraps />
		</EmptyState>
	);
});
