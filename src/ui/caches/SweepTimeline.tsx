import Roact from "@rbxts/roact";
import { withHooks, withHooksPure } from "@rbxts/roact-hooked";
import type { Sweep } from "../../protocol/details";
import { Chart } from "../charts/Chart";
import { Plot } from "../charts/Plot";
import { largestOf } from "../charts/scale";
import { Text } from "../controls/Text";
import { useAge } from "../hooks/useAge";
import { useDetail } from "../hooks/useStore";
import { childrenOf } from "../layout/childrenOf";
import { Section } from "../controls/Section";
import { Row } from "../layout/Stack";
import { formatCount, formatShortCount } from "../text/format";

const COLUMNS = 30;
const HEIGHT = 44;
const LISTED = 3;

interface SweepProps {
	readonly order: number;
	readonly sweep: Sweep;
	readonly receivedAt: number;
}

const SweepRow = withHooks<SweepProps>(({ order, sweep, receivedAt }) => (
	<Row order={order} height={16} gap={6}>
		<Text
			Key="Age"
			order={1}
			text={useAge(sweep.age, receivedAt, " ago")}
			style="small"
			color="subtle"
			width={68}
		/>
		<Text
			Key="Result"
			order={2}
			text={`${formatCount(sweep.expired)} expired of ${formatCount(sweep.examined)} examined`}
			style="small"
			width="rest"
		/>
		<Text
			Key="Time"
			order={3}
			text={"%.2f ms".format(sweep.seconds * 1000)}
			style="small"
			color="subtle"
			width="fit"
		/>
	</Row>
));

/** Entries expired in each equal span of time between the first sweep and the last. */
function expiredOverTime(sweeps: ReadonlyArray<Sweep>): Array<number> {
	const columns = table.create(COLUMNS, 0);
	const newest = sweeps[sweeps.size() - 1].age;
	const span = math.max(sweeps[0].age - newest, 1);
	for (const { age, expired } of sweeps) {
		columns[math.clamp(math.round((1 - (age - newest) / span) * (COLUMNS - 1)), 0, COLUMNS - 1)] += expired;
	}
	return columns;
}

export const SweepTimeline = withHooksPure<{ readonly order: number }>(({ order }) => {
	const detail = useDetail();
	const { sweeps = [], receivedAt = 0 } = detail ?? {};
	const oldest = useAge(sweeps[0]?.age ?? 0, receivedAt, " ago");
	const newest = useAge(sweeps[sweeps.size() - 1]?.age ?? 0, receivedAt, " ago");
	if (sweeps.isEmpty()) return undefined;

	const columns = expiredOverTime(sweeps);
	const latest = new Array<Sweep>();
	for (const back of $range(1, math.min(LISTED, sweeps.size()))) latest.push(sweeps[sweeps.size() - back]);
	return (
		<Section order={order} title="Sweeps" aside="entries expired" gap={4}>
			<Chart
				Key="Chart"
				order={1}
				plot={<Plot values={columns} shape="bars" height={HEIGHT} />}
				height={HEIGHT}
				top={formatShortCount(math.max(largestOf(columns), 1))}
				bottom="0"
				left={sweeps.size() > 1 ? oldest : ""}
				right={newest}
			/>
			{childrenOf(latest, (sweep, position) => (
				<SweepRow order={position + 1} sweep={sweep} receivedAt={receivedAt} />
			))}
		</Section>
	);
});
