import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";
import { Chart } from "../charts/Chart";
import { Plot } from "../charts/Plot";
import { resample } from "../charts/resample";
import { largestOf } from "../charts/scale";
import { Text } from "../controls/Text";
import { useAge } from "../hooks/useAge";
import { Block } from "../layout/Block";
import { childrenOf } from "../layout/childrenOf";
import { usePaneSize } from "../layout/PaneSize";
import { Section } from "../controls/Section";
import { Row } from "../layout/Stack";
import { sumOf } from "../lists";
import { formatCount, formatMemory } from "../text/format";
import type { Role } from "../theme/createTheme";
import type { Source } from "../WidgetState";

const COLUMNS = 80;

const AXIS_WIDTH = 66;
/** The least range of the axis, as a share of the highest value, so that noise does not look like a trend. */
const MIN_RANGE = 0.1;

interface LaneProps {
	readonly order: number;
	readonly noun: string;
	readonly counts: ReadonlyArray<number>;
	readonly color: Role;
}

/** A mark under each moment at which something happened. */
function Lane({ order, noun, counts, color }: LaneProps): Roact.Element {
	const total = sumOf(counts);
	const marks = new Array<number>();
	counts.forEach((count, index) => {
		const column = math.floor((index * COLUMNS) / counts.size());
		if (count > 0 && !marks.includes(column)) marks.push(column);
	});
	return (
		<Row order={order} height={16}>
			<Text
				Key="Label"
				order={1}
				text={`${noun} ${formatCount(total)}`}
				style="small"
				color="subtle"
				width={AXIS_WIDTH}
			/>
			<Block Key="Marks" order={2} width="rest" height={8} fill="hover">
				{childrenOf(marks, (column) => (
					<Block position={UDim2.fromScale(column / COLUMNS, 0)} width={2} height="full" fill={color} />
				))}
			</Block>
		</Row>
	);
}

interface Props {
	readonly order: number;
	readonly label: string;
	readonly memory: Source["memory"];
}

/** One side's Luau memory, with the joins and leaves that might explain it. */
export const MemoryChart = withHooksPure<Props>(({ order, label, memory }) => {
	const since = useAge(memory[0]?.age, memory[0]?.receivedAt ?? 0, " ago");
	const height = math.clamp(math.floor(usePaneSize().Y / 2) - 190, 64, 180);
	const title = `${label} memory`;
	if (memory.isEmpty()) return <Section order={order} title={title} aside="no samples yet" />;

	const kilobytes = memory.map((sample) => sample.kilobytes);
	const values = resample(kilobytes, COLUMNS);
	const high = largestOf(values);
	const low = values.reduce((lowest, value) => math.min(lowest, value), high * (1 - MIN_RANGE));
	return (
		<Section order={order} title={title} aside={`about ${formatMemory(kilobytes[kilobytes.size() - 1])}`} gap={4}>
			<Chart
				Key="Chart"
				order={1}
				plot={<Plot values={values} shape="area" low={low} high={high} height={height} />}
				height={height}
				axisWidth={AXIS_WIDTH}
				top={formatMemory(high)}
				bottom={formatMemory(low)}
				left={since}
				right="latest"
			>
				<Lane Key="Joins" order={1} noun="Joins" counts={memory.map(({ joins }) => joins)} color="good" />
				<Lane
					Key="Leaves"
					order={2}
					noun="Leaves"
					counts={memory.map(({ leaves }) => leaves)}
					color="warning"
				/>
			</Chart>
		</Section>
	);
});
