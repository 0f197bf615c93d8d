import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { Switch, SWITCH_INDENT } from "../controls/Switch";
import { Text } from "../controls/Text";
import { useWidgetState } from "../hooks/useStore";
import { useActions } from "../hooks/WidgetContext";
import { childrenOf } from "../layout/childrenOf";
import { Page } from "../layout/Page";
import { Column } from "../layout/Stack";
import type { Warnings } from "../WidgetState";

const UNDER_LABEL = new UDim(1, -SWITCH_INDENT);

export const RuleSwitches = withHooksPure<{ readonly order?: number }>(({ order }) => {
	const actions = useActions();
	const rules = useWidgetState((state) => state.warnings.rules);
	const renderRule = (
		{ id, summary, enabled, suggestion }: Warnings["rules"][number],
		position: number,
	): Roact.Element => (
		<Column order={position}>
			<Switch
				Key={`Rule ${id}`}
				order={1}
				label={id}
				on={enabled}
				onChange={(on) => actions.setRuleEnabled(id, on)}
			/>
			<Column Key="About" order={2} alignX="Right" gap={2}>
				<Text Key="Summary" order={1} text={summary} style="small" color="subtle" width={UNDER_LABEL} wraps />
				{suggestion !== undefined && !enabled && (
					<Text
						Key="Suggestion"
						order={2}
						text={`Suggested: ${suggestion}`}
						style="small"
						color="warning"
						width={UNDER_LABEL}
						wraps
					/>
				)}
			</Column>
		</Column>
	);
	return (
		<Page order={order} gap={8}>
			{childrenOf(rules, renderRule, ({ id }) => id)}
		</Page>
	);
});
