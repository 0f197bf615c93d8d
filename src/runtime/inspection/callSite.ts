import type { Site } from "../../protocol/objects";

const INSIDE_RUNTIME = `${debug.info(1, "s")[0].match("^(.*)%.inspection%.callSite$")[0]}.`;
const sites = new Map<string, Map<number, Site>>();

/** The one Site for a line, so that sites compare by identity. */
export function siteAt(scriptName: string, line: number): Site {
	const lines = sites.get(scriptName) ?? new Map<number, Site>();
	const site = lines.get(line) ?? { script: scriptName, line };
	sites.set(scriptName, lines.set(line, site));
	return site;
}

/** The nearest line on the stack that is outside the runtime. A thread that the runtime began may have none. */
export function callSite(): Site | undefined {
	for (let level = 2; ; level++) {
		const [source, line] = debug.info(level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) return undefined;
		if (line > 0 && `${source}.`.sub(1, INSIDE_RUNTIME.size()) !== INSIDE_RUNTIME) return siteAt(source, line);
	}
}
