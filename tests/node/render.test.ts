import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Box, Shape, Text } from "../../scripts/render/displayList";
import { rasterize, writePicture } from "../../scripts/render/writePicture";
import { folderOf } from "./scratch";

const WHOLE: Box = [0, 0, 200, 40];

function draw(...shapes: Shape[]) {
	return rasterize({ width: 200, height: 40, shapes }, 1).pixels;
}

function line(text: string, font: Partial<Text["font"]> = {}): Text {
	const face = { family: "Source Sans 3", weight: 400, style: "normal", size: 20, ...font };
	return { kind: "text", text, x: 0, y: 25, font: face, spacing: 0, color: "#000000", opacity: 1, clip: WHOLE };
}

test("fills, blends and clips", () => {
	const pixels = draw(
		{ kind: "fill", box: WHOLE, radius: 0, color: "#ff0000", opacity: 1, clip: WHOLE },
		{ kind: "fill", box: WHOLE, radius: 0, color: "#0000ff", opacity: 0.2, clip: [0, 0, 10, 10] },
	);
	assert.deepEqual([...pixels.subarray(9 * 4, 11 * 4)], [204, 0, 51, 255, 255, 0, 0, 255]);
});

test("draws each packaged face differently", () => {
	const faces = [{}, { weight: 600 }, { weight: 700 }, { style: "italic" }, { family: "Inconsolata" }];
	const pictures = [draw(), ...faces.map((face) => draw(line("Cache", face)))];
	assert.equal(new Set(pictures.map((pixels) => pixels.toString("base64"))).size, 6);
});

test("draws markup and characters that XML forbids as text", () => {
	assert.deepEqual(draw(line("</text>\0\uFFFF\uD800")), draw(line("</text>\uFFFD\uFFFD\uFFFD")));
	assert.notDeepEqual(draw(line("<g/>")), draw());
});

test("writes a PNG into a new folder, and names a path that it cannot write", () => {
	const path = join(folderOf(), "new", "empty.png");
	const empty = { width: 200, height: 40, shapes: {} };
	writePicture(empty, path, 2);
	assert.deepEqual([readFileSync(path).readUInt32BE(16), readFileSync(path).readUInt32BE(20)], [400, 80]);
	assert.throws(() => writePicture(empty, join(path, "inside.png")), /Cannot write the picture .*inside\.png/);
});
