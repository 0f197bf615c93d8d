// Icons are drawn from Frames: a plugin cannot bundle images, and Studio's fonts may lack symbols.

const BITMAPS = {
	left: ["...##", "..##.", ".##..", "##...", ".##..", "..##.", "...##"],
	right: ["##...", ".##..", "..##.", "...##", "..##.", ".##..", "##..."],
	down: ["#######", ".#####.", "..###..", "...#..."],
	up: ["...#...", "..###..", ".#####.", "#######"],
	close: ["##....##", ".##..##.", "..####..", "...##...", "..####..", ".##..##.", "##....##"],
	check: ["........##", ".......##.", "......##..", "##...##...", ".##.##....", "..###.....", "...#......"],
	dash: ["########", "########"],
	more: ["##...##...##", "##...##...##"],
	alert: ["##", "##", "##", "##", "##", "..", "##", "##"],
	info: ["##", "##", "..", "##", "##", "##", "##", "##"],
	chart: [
		"........###",
		"........###",
		"........###",
		"....###.###",
		"....###.###",
		"....###.###",
		"###.###.###",
		"###.###.###",
		"###.###.###",
		"###.###.###",
	],
};

export type IconName = keyof typeof BITMAPS;

export interface Stroke {
	readonly x: number;
	readonly y: number;
	readonly width: number;
	height: number;
}

export interface Drawing {
	readonly width: number;
	readonly height: number;
	readonly strokes: ReadonlyArray<Stroke>;
}

/** Covers a bitmap with few rectangles: one for each run of pixels, stretched down while the run repeats. */
function trace(bitmap: ReadonlyArray<string>): Drawing {
	const strokes = new Array<Stroke>();
	bitmap.forEach((line, y) => {
		for (const [start, run] of line.gmatch("()(#+)")) {
			const x = (start as number) - 1;
			const width = (run as string).size();
			const above = strokes.find(
				(stroke) => stroke.x === x && stroke.width === width && stroke.y + stroke.height === y,
			);
			if (above) above.height += 1;
			else strokes.push({ x, y, width, height: 1 });
		}
	});
	return { width: bitmap[0].size(), height: bitmap.size(), strokes };
}

export const ICONS = {} as Record<IconName, Drawing>;
for (const [name, bitmap] of pairs(BITMAPS)) ICONS[name] = trace(bitmap);
