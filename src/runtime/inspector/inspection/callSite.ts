import type { Site } from "../../../protocol/objects";
import { isRuntimeScript } from "../../library/util/errors";
import { plainText } from "./plainText";

const MAX_SCRIPT_NAME_BYTES = 400;

/** Weak, because scripts inside characters have new full names for each player who ever joins. */
const sites = setmetatable(new Map<string, Site>(), { __mode: "v" });

/** The one Site for a line, so that sites compare by identity. */
export function siteAt(scriptName: string, line: number): Site {
	const key = `${scriptName}:${line}`;
	const known = sites.get(key);
	if (known) return known;
	const site = { script: plainText(scriptName, MAX_SCRIPT_NAME_BYTES), line };
	sites.set(key, site);
	return site;
}

/** Stands in where no line of the game was on the stack. */
export const UNKNOWN_SITE = siteAt("(unknown script)", 0);

/** The nearest line on the stack that is outside the runtime. A thread that the runtime began may have none. */
export function callSite(): Site | undefined {
	for (let level = 2; ; level++) {
		const [source, line] = debug.info(level, "sl");
		if (source === undefined) return undefined;
		if (line > 0 && !isRuntimeScript(source)) return siteAt(source, line);
	}
}
