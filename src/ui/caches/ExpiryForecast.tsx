import Roact from "@rbxts/roact";
import { withHooksPure } from "@rbxts/roact-hooked";

import { Chart } from "../charts/Chart";
import { Plot } from "../charts/Plot";
import { largestOf } from "../charts/scale";
import { Text } from "../controls/Text";
import { useDetail } from "../hooks/useStore";
import { Section } from "../controls/Section";
import { sumOf } from "../lists";
import { countOf, formatDuration, formatShortCount } from "../text/format";

const TITLE = "Coming expiries";
const HEIGHT = 44;

export const ExpiryForecast = withHooksPure<{ readonly order: number }>(({ order }) => {
	const detail = useDetail();
	if (!detail) return undefined;
	const { counts = [], spanSeconds = 0 } = detail.forecast ?? {};
	const total = sumOf(counts);
	if (total === 0) {
		return (
			<Section order={order} title={TITLE}>
				<Text Key="None" order={1} text="No entry is known to expire." color="subtle" />
			</Section>
		);
	}
	return (
		<Section order={order} title={TITLE} aside={countOf(total, "entry", "entries")}>
			<Chart
				Key="Chart"
				order={1}
				plot={<Plot values={counts} shape="bars" height={HEIGHT} />}
				height={HEIGHT}
				top={formatShortCount(largestOf(counts))}
				bottom="0"
				left="now"
				right={`in ${formatDuration(math.ceil(spanSeconds * counts.size()))}`}
			/>
		</Section>
	);
});
