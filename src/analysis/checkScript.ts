//!optimize 2
// Runs the rules on one script, and turns what they report into findings.
import { tick, type View } from "./project/View";
import { lineStartsIn, type Report } from "./rules/rule";
import { ALL_RULES } from "./ruleList";
import { readSuppressions } from "./suppressions";
import { lineAt } from "./syntax/lines";
import { isDamaged } from "./syntax/nodes";
import type { Range } from "./syntax/tokens";
import type { Analysis, Finding, ProjectOptions, RuleId, Severity } from "./types";

const MAX_SYNTAX_ERRORS = 20;
const CARRIAGE_RETURN = 13;

interface Reported extends Report {
	readonly rule: RuleId;
	readonly severity: Severity;
}

/** The line, column and end column of the part of a range that is on its first line. */
function spanOf(
	source: string,
	lineStarts: Array<number>,
	{ start, finish }: Range,
): LuaTuple<[number, number, number]> {
	const line = lineAt(lineStarts, start);
	let lineFinish = (lineStarts[line] ?? source.size() + 2) - 2;
	if (lineFinish > start && source.byte(lineFinish)[0] === CARRIAGE_RETURN) lineFinish -= 1;
	const column = start - lineStarts[line - 1] + 1;
	return $tuple(line, column, column + math.max(1, math.min(finish, lineFinish) - start + 1));
}

/** Plain numbers sort natively, many times faster than through a comparison function. */
function inSourceOrder(reported: Array<Reported>): Array<Reported> {
	const count = reported.size();
	const keys = reported.map(({ range }, index) => range.start * count + index);
	return keys.sort().map((key) => reported[key % count]);
}

function runRules(view: View, rules: ProjectOptions["rules"]): Array<Reported> {
	const { chunk } = view;
	const reported = new Array<Reported>();
	for (const { id: rule, enabledByDefault, severity, check } of ALL_RULES) {
		if (!(rules?.[rule] ?? enabledByDefault)) continue;
		check(view, ({ range, message, related, severity: own }) => {
			tick(view);
			const isInBrokenCode =
				!chunk.damage.isEmpty() && isDamaged(chunk, { start: range.start, finish: range.start });
			if (!isInBrokenCode) reported.push({ rule, range, message, related, severity: own ?? severity });
		});
	}
	return inSourceOrder(reported);
}

/** A rule reports at most once on each line. */
export function checkScript(view: View, rules: ProjectOptions["rules"]): Analysis {
	const { source, errors } = view.chunk;
	const reported = runRules(view, rules);
	if (reported.isEmpty() && errors.isEmpty()) return { findings: [], syntaxErrors: [] };

	const lineStarts = lineStartsIn(view, view.own);
	const isSilenced = readSuppressions(view.chunk, lineStarts);
	const findings = new Array<Finding>();
	const lastLines = new Map<RuleId, number>();
	for (const { rule, severity, range, message, related } of reported) {
		tick(view);
		const [line, column, endColumn] = spanOf(source, lineStarts, range);
		const finding = { rule, severity, line, column, endColumn, message, related };
		if (lastLines.get(rule) !== line && !isSilenced(finding)) findings.push(finding);
		lastLines.set(rule, line);
	}
	const syntaxErrors = errors
		.filter((_, index) => index < MAX_SYNTAX_ERRORS)
		.map((problem) => {
			const [line, column, endColumn] = spanOf(source, lineStarts, problem);
			return { line, column, endColumn, message: problem.message };
		});
	return { findings, syntaxErrors };
}
