import { withLineFeeds } from "../decodeText";
import type { GameScript } from "../game/Game";
import type { Sources } from "../sources/Sources";
import type { Finding as RawFinding } from "./analyzeScripts";
import type { Excerpt, Finding, Origin } from "./report";

export function originOf({ file, hasOwnFile, script }: GameScript): Origin {
	return { file, script: hasOwnFile ? undefined : script };
}

function characterColumn(before: string): number {
	return [...before].length + 1;
}

function linesOf(text: string): string[] {
	return withLineFeeds(text).split(/\r?\n/);
}

function editedLine(script: GameScript, line: number, sources: Sources): Origin & { line: number } {
	if (!script.hasOwnFile) return { ...originOf(script), line };
	const source = sources.lineOf(script.file, script.source, line);
	return { file: source.file, line: source.line };
}

/** Puts a script's findings in terms of the files that the user edits. */
export function describeFindings(
	script: GameScript,
	findings: RawFinding[],
	scriptById: (id: string) => GameScript | undefined,
	sources: Sources,
): Finding[] {
	if (findings.length === 0) return [];
	const lines = linesOf(script.source);
	const original = script.hasOwnFile ? sources.originalOf(script.file, script.source) : undefined;
	const originalLines = original && linesOf(original.text);

	return findings.map(({ line, column, endColumn, rule, severity, message, related }): Finding => {
		const [before, through] = [column, endColumn].map((byte) =>
			Buffer.from(lines[line - 1]).toString("utf8", 0, byte - 1),
		);
		const span = {
			...originOf(script),
			line,
			column: characterColumn(before),
			endColumn: characterColumn(through),
		};
		const other = related && scriptById(related.script);
		const finding: Finding = {
			...span,
			rule,
			severity,
			message: message.replace(/(?<=\bline )\d+/g, (number) => {
				const named = other && Number(number) === related.line ? other : script;
				return String(editedLine(named, Number(number), sources).line);
			}),
			related: other && { ...editedLine(other, related.line, sources), note: related.note },
			excerpt: { ...span, lines },
		};
		if (!original || !originalLines) return finding;

		const found = original.locate(line, before.length + 1) ?? { line: 1, column: 1, endColumn: 2, exact: false };
		const columnAt = (units: number): number =>
			characterColumn((originalLines[found.line - 1] ?? "").slice(0, units - 1));
		const excerpt: Excerpt = {
			file: original.file,
			line: found.line,
			column: columnAt(found.column),
			endColumn: columnAt(found.endColumn),
			lines: originalLines,
		};
		return { ...finding, source: { file: original.file, line: found.line, exact: found.exact }, excerpt };
	});
}
