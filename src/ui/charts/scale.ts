export function largestOf(values: ReadonlyArray<number>): number {
	return values.reduce((largest, value) => math.max(largest, value), 0);
}

/** A round number above every value, so that a steady count reads as a line and not as a filled box. */
export function ceilingOf(values: ReadonlyArray<number>): number {
	const least = math.max(largestOf(values) * 1.2, 1);
	const step = math.ceil(10 ** math.floor(math.log10(least)) / 2);
	return math.ceil(least / step) * step;
}
