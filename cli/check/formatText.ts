import { printable } from "../printable";
import type { Finding, Origin, Report } from "./report";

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

function count(number: number, noun: string): string {
	return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function codeFrame({ line, column, endColumn, code }: Finding): string {
	const characters = [...code];
	const [from, to] = [Math.max(0, column - 1 - CONTEXT), column - 1 + CONTEXT];
	const part = (start: number, end: number): string => printable(characters.slice(start, Math.min(end, to)).join(""));
	const before = (from > 0 ? "..." : "") + part(from, column - 1);
	const shown = before + part(column - 1, to) + (characters.length > to ? "..." : "");
	const underline = " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(part(column - 1, endColumn - 1))));
	return `  ${line} | ${shown}\n  ${" ".repeat(String(line).length)} | ${underline}`;
}

export function summaryOf({ findings, skipped, checked }: Report): string {
	const found = findings.length === 0 ? "No findings" : count(findings.length, "finding");
	const missed = skipped.length === 0 ? "" : `; ${skipped.length} could not be checked in full`;
	if (checked === 0) return "No script was checked.";
	return `${found} in ${count(checked, "script")}${missed}.`;
}

export function formatText(report: Report): string {
	const findings = report.findings.map((finding) => {
		const { line, column, rule, message } = finding;
		return `${nameOf(finding)}:${line}:${column}: ${rule}: ${printable(message)}\n${codeFrame(finding)}\n`;
	});
	const skipped = report.skipped.map((entry) => `${nameOf(entry)}: skipped: ${printable(entry.reason)}`);
	return [...findings, ...skipped, summaryOf(report)].join("\n");
}
