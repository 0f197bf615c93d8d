import Roact from "@rbxts/roact";
import { withHooks } from "@rbxts/roact-hooked";
import { BoundMeter, shareOf } from "../charts/Meter";
import { Text } from "../controls/Text";
import { useTicking } from "../hooks/useTicking";
import type { Placement } from "../layout/sizing";
import { Row } from "../layout/Stack";
import { formatDuration } from "../text/format";

/** About one step a pixel: finer ones would be writes that show nothing. */
const BAR_STEPS = 60;

interface Props extends Placement {
	readonly expiresIn: number;
	readonly ttl: number;
	readonly receivedAt: number;
}

/** The time that an entry has left, as a figure and a shrinking bar. */
export const Countdown = withHooks<Props>(({ order, width, expiresIn, ttl, receivedAt }) => {
	const text = useTicking(receivedAt, (elapsed) =>
		elapsed >= expiresIn ? "expired" : formatDuration(math.ceil(expiresIn - elapsed)),
	);
	const share = useTicking(
		receivedAt,
		(elapsed) => math.ceil(shareOf(expiresIn - elapsed, ttl) * BAR_STEPS) / BAR_STEPS,
	);
	return (
		<Row order={order} width={width} height="full" gap={2}>
			<Text Key="TimeLeft" order={1} text={text} style="small" width={48} />
			<BoundMeter Key="Bar" order={2} share={share} width="rest" />
		</Row>
	);
});
