import type { Spend } from "../../inspection/SlicedJob";

const STEPS_BETWEEN_SPENDS = 128;

/**
 * Orders positions by their ranks, which are all numbers or all text, keeping ties as they are. It is a merge sort, because
 * `table.sort` cannot pause. One unit is spent for each position in each pass.
 */
export function sortInSlices(
	positions: Array<number>,
	ranks: ReadonlyArray<number | string>,
	spend: Spend,
): Array<number> {
	const size = positions.size();
	let source = positions;
	let target = table.create(size, 0);
	for (let width = 1; width < size; width *= 2) {
		for (const start of $range(0, size - 1, width * 2)) {
			const middle = math.min(start + width, size);
			const finish = math.min(middle + width, size);
			let left = start;
			let right = middle;
			for (const index of $range(start, finish - 1)) {
				const takesLeft =
					left < middle &&
					(right >= finish || (ranks[source[left]] as number) <= (ranks[source[right]] as number));
				if (takesLeft) {
					target[index] = source[left];
					left += 1;
				} else {
					target[index] = source[right];
					right += 1;
				}
				if (index % STEPS_BETWEEN_SPENDS === STEPS_BETWEEN_SPENDS - 1) spend(STEPS_BETWEEN_SPENDS);
			}
		}
		[source, target] = [target, source];
	}
	return source;
}
