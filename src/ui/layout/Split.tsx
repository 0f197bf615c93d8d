import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { usePaneSize } from "./PaneSize";
import { Column, Row } from "./Stack";

const SIDE_BY_SIDE_WIDTH = 720;
const GAP = 20;

interface Props {
	readonly order?: number;
	readonly first: Roact.Element;
	readonly second: Roact.Element;
}

/** Two parts of a page: side by side when there is room, else one under the other. */
export const Split = withHooks<Props>(({ order, first, second }) => {
	const wide = usePaneSize().X >= SIDE_BY_SIDE_WIDTH;
	const Stack = wide ? Row : Column;
	const width = wide ? new UDim(0.5, -GAP / 2) : "full";
	return (
		<Stack order={order} gap={GAP} alignY="Top">
			<Column Key="First" order={1} width={width}>
				{first}
			</Column>
			<Column Key="Second" order={2} width={width}>
				{second}
			</Column>
		</Stack>
	);
});
