import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { usePaneSize } from "./PaneSize";
import { Scroller } from "./Scroller";
import type { Placement } from "./sizing";
import { Column } from "./Stack";

export const PAGE_PADDING = 12;

interface Props extends Placement {
	/** Keeps lines of prose short in a wide pane. */
	readonly maxWidth?: number;
	readonly gap?: number;
}

/** A padded column that scrolls. */
export const Page = withHooks<Props>((props) => {
	const { maxWidth = math.huge, gap = 16 } = props;
	const width = usePaneSize().X > maxWidth + 2 * PAGE_PADDING ? maxWidth : "full";
	return (
		<Scroller order={props.order} width={props.width} height={props.height}>
			<Column Key="Content" width={width} padding={PAGE_PADDING} gap={gap}>
				{props[Roact.Children]}
			</Column>
		</Scroller>
	);
});
