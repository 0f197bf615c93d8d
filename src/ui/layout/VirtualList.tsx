import Roact from "@rbxts/roact";
import { useEffect, useState, withHooks } from "@rbxts/roact-hooked";
import { usePaneSize } from "./PaneSize";
import { Scroller } from "./Scroller";

interface Props {
	readonly order?: number;
	readonly count: number;
	readonly rowHeight: number;
	/** Names what the row stands for, so that a press begun on one thing cannot end on another. Indexes start at 0. */
	readonly keyAt: (index: number) => string;
	readonly renderRow: (index: number) => Roact.Element | undefined;
	/** Told which rows are mounted whenever they, or `keyAt`, change. */
	readonly onRange?: (first: number, count: number) => void;
	readonly steadyWidth?: boolean;
}

/** A list that mounts only as many rows as the widget is tall. */
export const VirtualList = withHooks<Props>(({ order, count, rowHeight, keyAt, renderRow, onRange, steadyWidth }) => {
	const [topRow, setTopRow] = useState(0);
	const mounted = math.min(math.ceil(usePaneSize().Y / rowHeight) + 1, count);
	const first = math.clamp(topRow, 0, count - mounted);
	useEffect(() => onRange?.(first, mounted), [first, mounted, keyAt]);

	const rows = new Map<string, Roact.Element>();
	for (const index of $range(first, first + mounted - 1)) {
		rows.set(
			keyAt(index),
			<frame
				Position={UDim2.fromOffset(0, index * rowHeight)}
				Size={new UDim2(1, 0, 0, rowHeight)}
				BackgroundTransparency={1}
			>
				{renderRow(index)}
			</frame>,
		);
	}
	return (
		<Scroller
			order={order}
			canvasHeight={count * rowHeight}
			steadyWidth={steadyWidth}
			onScroll={(offset) => setTopRow(math.floor(offset / rowHeight))}
		>
			{rows}
		</Scroller>
	);
});
