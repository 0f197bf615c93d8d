import Roact from "@rbxts/roact";
import { Callout } from "../controls/Callout";
import { childrenOf } from "../layout/childrenOf";
import { Column } from "../layout/Stack";
import type { Problem } from "../WidgetState";

export function problemCallouts(problems: ReadonlyArray<Problem>, order: number): Roact.Element | undefined {
	if (problems.isEmpty()) return undefined;
	return (
		<Column Key="Problems" order={order} gap={8}>
			{childrenOf(problems, ({ title, remedy }, position) => (
				<Callout order={position} status="warning" title={title} text={remedy} />
			))}
		</Column>
	);
}
