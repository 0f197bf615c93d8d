import type { Finding } from "../../analysis";
import type { LeakRule } from "../../protocol/leaks";
import type { Site } from "../../protocol/objects";
import { findScript, readSource } from "../places/scripts";
import type { Mirror } from "../store/Mirror";

/** A playtest sees what outlived its owner, and not always which mistake made it do so. */
const ALSO_SEEN_AS: Partial<Record<Finding["rule"], LeakRule>> = {
	"stacked-connection": "leaked-connection",
	"undestroyed-object": "leaked-connection",
	"undestroyed-owner": "leaked-connection",
};

interface Sighting {
	readonly container?: LuaSourceContainer;
	readonly rule: LeakRule;
	readonly line: number;
	/** The script as it was when the leak was first heard of, and that line of it. */
	readonly source: string;
	readonly text?: string;
}

/** One line of a script without its indentation, or nothing past the end. */
function lineOf(source: string, line: number): string | undefined {
	return source.split("\n")[line - 1]?.match("^%s*(.*%S)")[0] as string | undefined;
}

function sight(rule: LeakRule, { script: name, line: reportedLine }: Site): Sighting {
	const container = findScript(name);
	const source = container ? readSource(container) : "";
	// A call of `track` that is spread over several lines has its Connect on the second.
	const line = lineOf(source, reportedLine)?.sub(-1) === "(" ? reportedLine + 1 : reportedLine;
	return { container, rule, line, source, text: lineOf(source, line) };
}

/** The lines at which the running or last playtest leaked for certain, followed through later edits. */
export class Confirmations {
	private sightings = new Map<string, Sighting>();

	/** Says whether anything changed. */
	update(mirrors: ReadonlyArray<Mirror>): boolean {
		const before = this.sightings;
		let added = false;
		this.sightings = new Map();
		for (const { source, leaks } of mirrors) {
			for (const leak of leaks) {
				if (leak.certainty !== "certain") continue;
				// A warning may stand at the call of a helper, or at the line inside it.
				for (const site of leak.inner ? [leak, leak.inner] : [leak]) {
					const key = `${source.id}:${leak.id}:${site.script}:${site.line}`;
					added ||= !before.has(key);
					this.sightings.set(key, before.get(key) ?? sight(leak.rule, site));
				}
			}
		}
		return added || before.size() !== this.sightings.size();
	}

	confirms(container: LuaSourceContainer, source: string, finding: Finding): boolean {
		for (const [, sighting] of this.sightings) {
			const isSameRule = sighting.rule === finding.rule || sighting.rule === ALSO_SEEN_AS[finding.rule];
			if (sighting.container !== container || !isSameRule) continue;
			// An edit moves lines, so from then on the line is known by its text.
			const isUnedited = sighting.source === source;
			if (isUnedited ? sighting.line === finding.line : sighting.text === lineOf(source, finding.line))
				return true;
		}
		return false;
	}
}
