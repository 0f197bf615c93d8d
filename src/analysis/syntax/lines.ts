//!optimize 2

const LINES_PER_PAUSE = 512;

/** The offset at which each line starts. A line ends at LF, as it does for Luau. */
export function lineStartsOf(source: string, pause?: () => void): Array<number> {
	const starts = [1];
	let [newline] = source.find("\n", 1, true);
	while (newline !== undefined) {
		if (starts.push(newline + 1) % LINES_PER_PAUSE === 0) pause?.();
		[newline] = source.find("\n", newline + 1, true);
	}
	return starts;
}

/** The line, counted from 1, that holds an offset. */
export function lineAt(lineStarts: ReadonlyArray<number>, offset: number): number {
	let low = 1;
	let high = lineStarts.size();
	while (low < high) {
		const middle = (low + high + 1).idiv(2);
		if (lineStarts[middle - 1] <= offset) low = middle;
		else high = middle - 1;
	}
	return low;
}
