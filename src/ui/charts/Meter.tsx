import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { useSpring } from "../hooks/useSpring";
import { Block } from "../layout/Block";
import type { Placement } from "../layout/sizing";

import { useTheme } from "../theme/ThemeProvider";

interface Props<Share> extends Placement {
	/** From 0 to 1. */
	readonly share: Share;
}

/** `part` over `whole`, kept between 0 and 1 whatever they are. */
export function shareOf(part: number, whole: number): number {
	return whole > 0 && part > 0 ? math.min(part / whole, 1) : 0;
}

/** A bar that follows a binding. */
export const BoundMeter = withHooksPure<Props<Roact.Binding<number>>>(({ share, order, width, height = 4 }) => {
	const theme = useTheme();
	return (
		<Block order={order} width={width} height={height} fill="track">
			<frame
				Key="Fill"
				Size={share.map((value) => UDim2.fromScale(value, 1))}
				BackgroundColor3={theme.accent}
				BorderSizePixel={0}
			/>
		</Block>
	);
});

/** A bar that glides to each new share. */
export const Meter = withHooksPure<Props<number>>(({ share, order, width, height }) => (
	<BoundMeter share={useSpring(share)} order={order} width={width} height={height} />
));
