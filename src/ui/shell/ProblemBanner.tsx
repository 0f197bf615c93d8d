import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { Pressable } from "../controls/Pressable";
import { StatusIcon } from "../controls/StatusIcon";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { Row } from "../layout/Stack";

/** Warns on every tab that the picture may be incomplete. The overview has the remedies. */
export const ProblemBanner = withHooksPure<{ readonly order: number }>(({ order }) => {
	const actions = useActions();
	const problems = useWidgetState((state) => state.session.problems);
	const onOverview = useWidgetState((state) => state.view.tab === "overview");
	if (problems.isEmpty() || onOverview) return undefined;
	const { title, remedy } = problems[0];
	const link = problems.size() > 1 ? `${problems.size()} problems` : "What to do";
	return (
		<Pressable
			order={order}
			height={28}
			fill="hover"
			tooltip={remedy}
			onClick={() => actions.changeView({ tab: "overview" })}
		>
			<Row Key="Content" height="full" padding={[12, 0]} gap={8}>
				<StatusIcon Key="Status" order={1} status="warning" />
				<Text Key="Title" order={2} text={title} color="strong" width="snug" />
				<Text Key="Link" order={3} text={link} color="link" width="fit" />
			</Row>
		</Pressable>
	);
});
