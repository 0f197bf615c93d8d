// What simulator/gui/displayList.luau produces: shapes from back to front, in pixels.

export type Box = [x: number, y: number, width: number, height: number];

interface Paint {
	/** As #rrggbb. */
	color: string;
	opacity: number;
	clip: Box;
	rotation?: [degrees: number, x: number, y: number];
}

export interface Fill extends Paint {
	kind: "fill";
	box: Box;
	radius: number;
}

/** The line is centred on the box's edge. */
export interface Outline extends Paint {
	kind: "outline";
	box: Box;
	radius: number;
	width: number;
	join?: string;
}

/** One line, starting at x on the baseline y. */
export interface Text extends Paint {
	kind: "text";
	text: string;
	x: number;
	y: number;
	font: { family: string; weight: number; style: string; size: number };
	/** Added after each glyph, so that the line is as wide as it was measured. */
	spacing: number;
}

export type Shape = Fill | Outline | Text;

export interface DisplayList {
	width: number;
	height: number;
	/** Lune writes an empty list as an object. */
	shapes: Shape[] | Record<string, never>;
}
