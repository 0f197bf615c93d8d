/**
 * Spreads or squeezes values over exactly `count` columns, so that a chart mounts the same objects whatever it shows.
 * A column that covers several values takes the largest, which keeps spikes visible.
 */
export function resample(values: ReadonlyArray<number>, count: number): Array<number> {
	const columns = new Array<number>();
	for (const column of $range(0, count - 1)) {
		const first = math.floor((column * values.size()) / count);
		const last = math.floor(((column + 1) * values.size()) / count) - 1;
		let largest = values[first] ?? 0;
		for (const index of $range(first + 1, last)) largest = math.max(largest, values[index]);
		columns.push(largest);
	}
	return columns;
}
