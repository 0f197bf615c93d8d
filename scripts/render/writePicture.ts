import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { type RenderedImage, Resvg } from "@resvg/resvg-js";
import { ROOT } from "../../cli/paths";
import { UserError } from "../../cli/runCommand";
import type { DisplayList } from "./displayList";
import { FONTS } from "./fonts";
import { toSvg } from "./toSvg";

/** Uses only the packaged fonts, so that every machine draws the same pixels. */
export function rasterize(list: DisplayList, zoom: number): RenderedImage {
	const font = { loadSystemFonts: false, fontFiles: FONTS.map(({ file }) => join(ROOT, file)) };
	return new Resvg(toSvg(list), { font, fitTo: { mode: "zoom", value: zoom } }).render();
}

/** Writes an SVG if the path ends in .svg, and otherwise a PNG with `zoom` pixels for each of the widget's. */
export function writePicture(list: DisplayList, path: string, zoom = 2): void {
	const picture = extname(path).toLowerCase() === ".svg" ? toSvg(list) : rasterize(list, zoom).asPng();
	try {
		mkdirSync(dirname(path), { recursive: true });
		writeFileSync(path, picture);
	} catch (error) {
		throw new UserError(`Cannot write the picture ${path}: ${(error as Error).message}`);
	}
}
