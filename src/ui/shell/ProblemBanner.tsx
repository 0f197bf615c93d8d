import Roact from "@rbxts/roact";
import { useState, withHooksPure } from "@rbxts/roact-hooked";
import { IconButton } from "../controls/IconButton";
import { Pressable } from "../controls/Pressable";
import { StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Block } from "../layout/Block";
import { Row } from "../layout/Stack";

/** Warns on every tab that the picture may be incomplete. The overview has the remedies, and keeps dismissed ones. */
export const ProblemBanner = withHooksPure<{ readonly order: number }>(({ order }) => {
	const actions = useActions();
	const [dismissed, setDismissed] = useState<ReadonlyArray<string>>([]);
	const problem = useWidgetState((state) => state.session.problems.find(({ id }) => !dismissed.includes(id)));
	const isSaidAlready = useWidgetState(
		({ view, leakRun }) => view.tab === "overview" || (view.tab === "leaks" && leakRun.stage.status !== "idle"),
	);
	if (!problem || isSaidAlready) return undefined;
	return (
		<Pressable order={order} height={28} fill="hover" onClick={() => actions.changeView({ tab: "overview" })}>
			<Row Key="Content" height="full" padding={[8, 0]} gap={6}>
				<StatusIcon Key="Status" order={1} status="warning" />
				<Text Key="Title" order={2} text={problem.title} color="strong" width="snug" />
				<Text Key="Link" order={3} text="What to do" color="link" width="fit" />
				<Block Key="Spacer" order={4} width="rest" />
				<IconButton
					Key="DismissProblem"
					order={5}
					icon="close"
					tooltip="Hide this here"
					onClick={() => setDismissed([...dismissed, problem.id])}
				/>
			</Row>
		</Pressable>
	);
});
