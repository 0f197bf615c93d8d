import { counted } from "../counted";
import { printable } from "../printable";
import type { Excerpt, Finding, Note, Origin, Report } from "./report";

/** How much of a long line is shown on each side of the start of a finding. */
const CONTEXT = 100;
const WIDE_CHARACTER =
	/[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

function widthOf(text: string): number {
	return [...text.replace(/\p{Mark}/gu, "").replace(WIDE_CHARACTER, "  ")].length;
}

function nameOf({ file, script }: Origin): string {
	return printable(script === undefined ? file : `${file} > ${script}`);
}

function codeFrame({ line, column, endColumn, lines }: Excerpt): string {
	const characters = [...(lines[line - 1] ?? "")];
	const [from, to] = [Math.max(0, column - 1 - CONTEXT), column - 1 + CONTEXT];
	const part = (start: number, end: number): string => printable(characters.slice(start, Math.min(end, to)).join(""));
	const before = (from > 0 ? "..." : "") + part(from, column - 1);
	const shown = before + part(column - 1, to) + (characters.length > to ? "..." : "");
	const underline = " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(part(column - 1, endColumn - 1))));
	return `  ${line} | ${shown}\n  ${" ".repeat(String(line).length)} | ${underline}`;
}

/** A finding's message, with a word of warning where its line is a guess. */
export function messageOf({ message, source, file, line }: Finding): string {
	return source?.exact === false ? `${message} (This line is inexact: it is a guess from ${file}:${line}.)` : message;
}

export function summaryOf({ findings, skipped, checked, baseline }: Report): string {
	if (checked === 0) return "No script was checked.";
	const noun = baseline ? "new finding" : "finding";
	const found = findings.length === 0 ? `No ${noun}s` : counted(findings.length, noun);
	const known = baseline ? `; ${baseline.known} in the baseline` : "";
	const missed = skipped.length === 0 ? "" : `; ${skipped.length} could not be checked in full`;
	return `${found} in ${counted(checked, "script")}${known}${missed}.`;
}

function summaryByRule(findings: Finding[]): string[] {
	const rows = [...new Set(findings.map(({ rule }) => rule))].map((rule) => {
		const [warnings, hints] = ["warning", "hint"].map(
			(level) => findings.filter((one) => one.rule === rule && one.severity === level).length,
		);
		return { rule, warnings, hints };
	});
	return rows
		.sort((left, right) => right.warnings - left.warnings || right.hints - left.hints)
		.map(({ rule, warnings, hints }) => {
			const counts = [warnings > 0 && counted(warnings, "warning"), hints > 0 && counted(hints, "hint")];
			return `  ${rule.padEnd(20)}${counts.filter(Boolean).join(", ")}`;
		});
}

function findingText(finding: Finding): string {
	const { excerpt, rule, severity, related } = finding;
	const heading = `${nameOf(excerpt)}:${excerpt.line}:${excerpt.column}: ${severity === "hint" ? "hint: " : ""}${rule}`;
	const other = related ? `  See ${nameOf(related)}:${related.line}, ${printable(related.note)}\n` : "";
	return `${heading}: ${printable(messageOf(finding))}\n${codeFrame(excerpt)}\n${other}`;
}

function noteText({ file, script, line, column, kind, message }: Note): string {
	const where =
		file === undefined ? "" : `${nameOf({ file, script })}${line === undefined ? "" : `:${line}:${column}`}: `;
	return `${where}note: ${line === undefined ? "" : `${kind}: `}${printable(message)}`;
}

export function formatText(report: Report, showsHints: boolean): string {
	const shown = report.findings.filter(({ severity }) => showsHints || severity !== "hint");
	const folded = report.findings.length - shown.length;
	return [
		...shown.map(findingText),
		...report.notes.map(noteText),
		...report.skipped.map((entry) => `${nameOf(entry)}: skipped: ${printable(entry.reason)}`),
		...summaryByRule(report.findings),
		...(folded > 0
			? [
					`${counted(folded, "hint")} not shown. Show hints with --hints; pass despite them with --fail-on warning.`,
				]
			: []),
		summaryOf(report),
	].join("\n");
}
