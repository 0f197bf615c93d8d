// GitHub Actions turns lines of the form `::warning file=...::message` into annotations.
import { relative, resolve, sep } from "node:path";
import { summaryOf } from "./formatText";
import type { Origin, Report } from "./report";

type Position = { line?: number; col?: number; endColumn?: number };

function escapeMessage(text: string): string {
	return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
	return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

function annotation(
	level: string,
	title: string,
	{ file, script }: Origin,
	position: Position,
	message: string,
): string {
	const path = relative(process.env.GITHUB_WORKSPACE ?? ".", resolve(file)).replaceAll(sep, "/");
	// A line of a script inside a place is no line of the file.
	const properties = Object.entries({ file: path, ...(script === undefined ? position : {}), title })
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
	const where = script === undefined ? "" : `${script}${position.line === undefined ? "" : `:${position.line}`}: `;
	return `::${level} ${properties.join(",")}::${escapeMessage(where + message)}`;
}

export function formatGitHub(report: Report): string {
	const findings = report.findings.map((finding) => {
		const { line, column: col, endColumn, rule, message } = finding;
		return annotation("warning", rule, finding, { line, col, endColumn }, message);
	});
	const skipped = report.skipped.map((entry) =>
		annotation("error", "skipped", entry, { line: entry.line }, entry.reason),
	);
	return [...findings, ...skipped, summaryOf(report)].join("\n");
}
