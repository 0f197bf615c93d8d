import { lineAt, lineStartsOf } from "./syntax/lines";
import { parse } from "./syntax/parse";
import type { Analysis, AnalysisOptions } from "./types";

/** Checks one script. It never throws or yields. */
export function analyze(source: string, _options: AnalysisOptions = {}): Analysis {
	const { chunk, refused } = parse(source);
	if (chunk === undefined) return { findings: [], syntaxErrors: [], refused };
	const lineStarts = lineStartsOf(source);
	const syntaxErrors = chunk.errors.map(({ start, message }) => {
		const line = lineAt(lineStarts, start);
		const column = start - lineStarts[line - 1] + 1;
		return { line, column, endColumn: column + 1, message };
	});
	return { findings: [], syntaxErrors };
}
