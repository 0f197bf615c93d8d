// GitHub Actions turns lines of the form `::warning file=...::message` into annotations.
import { portablePath } from "../isWithin";
import { messageOf, summaryOf } from "./formatText";
import type { Origin, Report } from "./report";

type Position = { line?: number; col?: number; endColumn?: number };

function escapeMessage(text: string): string {
	return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
	return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

/** A file as GitHub knows it. */
export function repositoryPath(file: string): string {
	return portablePath(process.env.GITHUB_WORKSPACE ?? ".", file);
}

export function annotation(
	level: string,
	title: string,
	{ file, script }: Partial<Origin>,
	position: Position,
	message: string,
): string {
	const path = file && repositoryPath(file);
	// A line of a script inside a place is no line of the file.
	const properties = Object.entries({ file: path, ...(script === undefined ? position : {}), title })
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
	const where = script === undefined ? "" : `${script}${position.line === undefined ? "" : `:${position.line}`}: `;
	return `::${level} ${properties.join(",")}::${escapeMessage(where + message)}`;
}

export function formatGitHub(report: Report): string {
	const findings = report.findings.map((finding) => {
		const { line, column: col, endColumn } = finding.excerpt;
		const level = finding.severity === "hint" ? "notice" : "warning";
		return annotation(level, finding.rule, finding.excerpt, { line, col, endColumn }, messageOf(finding));
	});
	const notes = report.notes.map((note) => annotation("notice", note.kind, note, { line: note.line }, note.message));
	const skipped = report.skipped.map((entry) =>
		annotation("error", "skipped", entry, { line: entry.line }, entry.reason),
	);
	return [...findings, ...notes, ...skipped, summaryOf(report)].join("\n");
}
