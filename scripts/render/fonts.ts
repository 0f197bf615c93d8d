import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";

export interface FontFile {
	drawnAs: string;
	weight: number;
	style: string;
	/** From the project's root. */
	file: string;
}

/** The fonts with which the simulator measures text. */
export const FONTS: FontFile[] = JSON.parse(readFileSync(join(ROOT, "simulator/gui/text/fonts.json"), "utf8"));
