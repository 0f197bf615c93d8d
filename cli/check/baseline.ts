import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { portablePath } from "../isWithin";
import type { BaselineEntry } from "./baselineFile";
import type { Finding, Note, Report } from "./report";

const MAX_CODE_LENGTH = 200;

/** What a formatter, or a comment at the end of the line, cannot change. */
function essenceOf(code: string): string {
	return code
		.replace(/\s(--|\/\/)\s.*/, "")
		.replace(/[\s;,]/g, "")
		.replaceAll("'", '"')
		.slice(0, MAX_CODE_LENGTH / 2);
}

export function entryOf({ rule, excerpt: { file, script, line, lines } }: Finding, folder: string): BaselineEntry {
	const nearest = (others: string[]): string[] =>
		others
			.map(essenceOf)
			.filter((text) => text !== "")
			.slice(0, 2);
	const around = [
		...nearest(lines.slice(Math.max(0, line - 9), line - 1).reverse()),
		...nearest(lines.slice(line, line + 8)),
	];
	const near = createHash("sha256").update(around.join("\n")).digest("hex").slice(0, 6);
	const code = (lines[line - 1] ?? "").trim().replace(/\s+/g, " ").slice(0, MAX_CODE_LENGTH);
	return { file: portablePath(folder, file), script, rule, code, near };
}

export interface Comparison {
	/** The findings that no entry accounts for. */
	fresh: Finding[];
	/** The entries that still have a finding, as they would be written now. */
	current: BaselineEntry[];
	/** The entries whose finding is gone. */
	prunable: BaselineEntry[];
	/** The entries of files or rules that this run did not check. */
	unjudged: BaselineEntry[];
}

/** Each entry accounts for one finding. The closest matches are made first, so that the right one of twins is new. */
export function compareWithBaseline(
	report: Report,
	entries: BaselineEntry[],
	file: string,
	rulesRun: string[],
): Comparison {
	const folder = dirname(file);
	const unmatched = new Map(report.findings.map((finding) => [finding, entryOf(finding, folder)]));
	const unused = new Set(entries);
	const current: BaselineEntry[] = [];
	const isGone = (entry: BaselineEntry): boolean => !existsSync(resolve(folder, entry.file));

	function match(
		keyOf: (entry: BaselineEntry) => unknown[],
		isOpen: (entry: BaselineEntry) => boolean = () => true,
	): void {
		const fullKey = (entry: BaselineEntry): string =>
			JSON.stringify([entry.rule, essenceOf(entry.code), ...keyOf(entry)]);
		const waiting = new Map<string, BaselineEntry[]>();
		for (const entry of [...unused].filter(isOpen)) {
			const key = fullKey(entry);
			waiting
				.set(key, waiting.get(key) ?? [])
				.get(key)!
				.push(entry);
		}
		for (const [finding, entry] of unmatched) {
			const twin = waiting.get(fullKey(entry))?.pop();
			if (twin === undefined) continue;
			unused.delete(twin);
			unmatched.delete(finding);
			current.push(entry);
		}
	}
	match((entry) => [entry.file, entry.script, entry.near]);
	match((entry) => [entry.file, entry.script]);
	// A renamed file, or a script that was moved within its place, keeps its entries.
	match((entry) => [entry.near], isGone);
	match((entry) => [entry.file, entry.near]);

	const isPartial = (entry: BaselineEntry): boolean =>
		report.skipped.some((part) => part.script === entry.script && portablePath(folder, part.file) === entry.file);
	const wasJudged = (entry: BaselineEntry): boolean =>
		isGone(entry) ||
		(report.coveredFiles.has(resolve(folder, entry.file)) && rulesRun.includes(entry.rule) && !isPartial(entry));
	const [prunable, unjudged] = [true, false].map((judged) =>
		[...unused].filter((entry) => wasJudged(entry) === judged),
	);
	return { fresh: [...unmatched.keys()], current, prunable, unjudged };
}

/** The report with only the findings that are new. */
export function withoutKnown(report: Report, { fresh, current, prunable }: Comparison, file: string): Report {
	const entries = prunable.length === 1 ? "1 entry no longer matches" : `${prunable.length} entries no longer match`;
	const note: Note = {
		kind: "prunable-baseline",
		file,
		message: `${entries} a finding, and can be pruned with --prune-baseline.`,
	};
	return {
		...report,
		findings: fresh,
		notes: prunable.length > 0 ? [...report.notes, note] : report.notes,
		baseline: { known: current.length, prunable: prunable.length },
	};
}
