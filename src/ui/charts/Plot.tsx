import Roact from "@rbxts/roact";
import { useMemo, withHooksPure } from "@rbxts/roact-hooked";
import { Block } from "../layout/Block";
import { childrenOf } from "../layout/childrenOf";
import type { Extent } from "../layout/sizing";

import { useTheme } from "../theme/ThemeProvider";
import { shareOf } from "./Meter";
import { resample } from "./resample";
import { largestOf } from "./scale";

export interface PlotProps {
	readonly values: ReadonlyArray<number>;
	/** "area" is a shaded trend and "bars" separate amounts. */
	readonly shape: "area" | "bars";
	readonly height: number;
	/** Defaults to one for each value. */
	readonly columns?: number;
	/** The values at the plot's bottom and top. They default to 0 and the largest. */
	readonly low?: number;
	readonly high?: number;

	readonly width?: Extent;
	readonly order?: number;
}

const LINE_THICKNESS = 2;

export const Plot = withHooksPure<PlotProps>((props) => {
	const { shape, height, low = 0 } = props;
	const theme = useTheme();
	const values = resample(props.values, props.columns ?? props.values.size());
	const range = (props.high ?? largestOf(values)) - low;
	const tops = values.map((value) => math.round((1 - shareOf(value - low, range)) * (height - LINE_THICKNESS)));
	const columnWidth = 1 / tops.size();

	const renderFill = (top: number, position: number): Roact.Element => (
		<frame
			Position={new UDim2((position - 1) * columnWidth, 0, 0, top)}
			Size={new UDim2(columnWidth, shape === "bars" ? -2 : 0, 0, height - top)}
			BackgroundColor3={theme[values[position - 1] > low || shape === "area" ? "accent" : "track"]}
			BackgroundTransparency={shape === "area" ? 0.8 : 0}
			BorderSizePixel={0}
		/>
	);
	const renderEdge = (top: number, position: number): Roact.Element => (
		<frame
			Position={new UDim2((position - 1) * columnWidth, 0, 0, top)}
			Size={new UDim2(columnWidth, 0, 0, LINE_THICKNESS)}
			BackgroundColor3={theme.accent}
			BorderSizePixel={0}
		/>
	);
	const draw = (): Roact.Element => (
		<Block order={props.order} width={props.width} height={height}>
			<Block Key="Columns" height="full">
				{childrenOf(tops, renderFill)}
			</Block>
			{shape === "area" && (
				<Block Key="Edge" height="full">
					{childrenOf(tops, renderEdge)}
				</Block>
			)}
		</Block>
	);
	// Each poll brings new arrays, mostly of the same values. Roact skips an element that it has already seen.
	return useMemo(draw, [theme, shape, height, props.width, props.order, tops.join(), values.join()]);
});
