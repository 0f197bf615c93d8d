// `-- cache-inspector: ignore [RULE...]` silences its own line, or the next when it stands alone.
// `-- cache-inspector: ignore-file [RULE...]` silences the whole script. A reason may follow a second `--`.
import { lineAt } from "./syntax/lines";
import type { Chunk } from "./syntax/tree";
import type { Finding } from "./types";

const WHOLE_FILE = 0;
const EVERY_RULE = "*";

/** Gives the test of whether a comment silences a finding. */
export function readSuppressions(
	{ source, comments }: Chunk,
	lineStarts: Array<number>,
): (finding: Finding) => boolean {
	const silenced = new Set<string>();
	for (const { start, finish } of comments) {
		const [, directiveFinish] = source.find("^%-%-+%[?=*%[?%s*cache%-inspector:%s*ignore", start);
		if (directiveFinish === undefined) continue;
		let rest = source.sub(directiveFinish + 1, finish).gsub("%-%-.*", "")[0];
		let line = lineAt(lineStarts, start);
		if (rest.sub(1, 5) === "-file") {
			line = WHOLE_FILE;
			rest = rest.sub(6);
		} else if (source.find("^%s*", lineStarts[line - 1])[1] === start - 1) {
			line = lineAt(lineStarts, finish) + 1;
		}
		if (rest.find("%a")[0] === undefined) silenced.add(`${line} ${EVERY_RULE}`);
		for (const [rule] of rest.gmatch("[%a-]+")) silenced.add(`${line} ${rule}`);
	}
	if (silenced.isEmpty()) return () => false;
	return ({ line, rule }) =>
		[line, WHOLE_FILE].some((scope) => silenced.has(`${scope} ${rule}`) || silenced.has(`${scope} ${EVERY_RULE}`));
}
