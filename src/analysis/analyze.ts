//!optimize 2
import { createModel } from "./lifetime/model";
import { ALL_RULES } from "./ruleList";
import { readSuppressions } from "./suppressions";
import { lineAt, lineStartsOf } from "./syntax/lines";
import { isDamaged } from "./syntax/nodes";
import { parse } from "./syntax/parse";
import type { Range } from "./syntax/tokens";
import type { Chunk } from "./syntax/tree";
import type { Analysis, AnalysisOptions, Finding, RuleId } from "./types";

const MAX_SYNTAX_ERRORS = 20;
const CARRIAGE_RETURN = 13;

interface Reported {
	readonly rule: RuleId;
	readonly range: Range;
	readonly message: string;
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

function runRules(chunk: Chunk, options: AnalysisOptions): Array<Reported> {
	const model = createModel(chunk, options);

	const reported = new Array<Reported>();
	for (const { id: rule, enabledByDefault, check } of ALL_RULES) {
		if (!(options.rules?.[rule] ?? enabledByDefault)) continue;
		check(model, (range, message) => {
			const isInBrokenCode =
				!chunk.damage.isEmpty() && isDamaged(chunk, { start: range.start, finish: range.start });
			if (!isInBrokenCode) reported.push({ rule, range, message });
		});
	}
	return inSourceOrder(reported);
}

function analyzeChunk(chunk: Chunk, options: AnalysisOptions): Analysis {
	const { source, errors } = chunk;
	const reported = runRules(chunk, options);
	if (reported.isEmpty() && errors.isEmpty()) return { findings: [], syntaxErrors: [] };

	const lineStarts = lineStartsOf(source);
	const isSilenced = readSuppressions(chunk, lineStarts);
	const findings = new Array<Finding>();
	const lastLines = new Map<RuleId, number>();
	for (const { rule, range, message } of reported) {
		const [line, column, endColumn] = spanOf(source, lineStarts, range);
		const severity = rule === "parent-first" ? "hint" : "warning";
		const finding: Finding = { rule, severity, line, column, endColumn, message };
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

/** Checks one script. It never throws or yields. A rule reports at most once on each line. */
export function analyze(source: string, options: AnalysisOptions = {}): Analysis {
	const [succeeded, outcome] = pcall((): Analysis => {
		const { chunk, refused } = parse(source);
		return chunk === undefined ? { findings: [], syntaxErrors: [], refused } : analyzeChunk(chunk, options);
	});
	if (succeeded) return outcome;
	return { findings: [], syntaxErrors: [], refused: `Cache Inspector has a bug, please report it: ${outcome}` };
}
