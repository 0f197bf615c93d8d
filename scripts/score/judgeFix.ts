import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runProcess } from "../../cli/runProcess";
import { changesTo, extract, findClone, type Hunk, Unscorable } from "./clones";
import type { Fix } from "./readFixes";

export interface Finding {
	line: number;
	rule: string;
	message: string;
	severity?: string;
	/** The text of the line, trimmed. */
	code: string;
}

export interface Verdict {
	fix: Fix;
	/** `stays`: reported at a listed line, but after the fix too. That counts as missed. */
	outcome: "found" | "stays" | "missed" | "typescript" | "unscored";
	/** Those that decided the outcome; for a miss, whatever else was reported in the file. */
	findings: Finding[];
	/** Why it is unscored, or why the file was not checked in full. */
	reason?: string;
}

export interface JudgeOptions {
	clones: string;
	/** The JavaScript entry of the `cache-inspector` command. */
	command: string;
	/** Checks the file without its project. */
	alone: boolean;
}

interface CheckOutput {
	findings: Array<Omit<Finding, "code"> & { file: string }>;
	skipped: Array<{ file: string; reason: string }>;
}

/** It is not about leaks, and a fix that rewrites an `Instance.new` would silence it by chance. */
const UNRELATED_RULE = "parent-first";

async function checkAt(
	clone: string,
	commit: string,
	{ folder, file }: Fix,
	{ command, alone }: JudgeOptions,
): Promise<{ findings: Finding[]; reason?: string }> {
	const cwd = extract(clone, commit, folder);
	if (!existsSync(join(cwd, file))) throw new Unscorable(`${commit} has no script ${file}`);
	const args = [command, "check", "--format", "json", "--", alone ? file : folder];
	const { stdout, stderr } = await runProcess(process.execPath, args, { cwd });
	if (!stdout.startsWith("{")) throw new Unscorable(`check failed at ${commit}: ${stderr.trim()}`);
	const { findings, skipped } = JSON.parse(stdout) as CheckOutput;
	const isHere = (entry: { file: string }): boolean => join(entry.file) === join(file);
	const lines = readFileSync(join(cwd, file), "utf8").split(/\r\n?|\n/);
	return {
		findings: findings
			.filter((finding) => isHere(finding) && finding.rule !== UNRELATED_RULE)
			.map(({ line, rule, message, severity }) => ({
				line,
				rule,
				message,
				severity,
				code: lines[line - 1].trim(),
			})),
		reason: skipped.find(isHere)?.reason,
	};
}

/** The lines that a line became: itself, moved along, or all that replaced it. */
function linesAfter(line: number, hunks: Hunk[]): { start: number; count: number } {
	let shift = 0;
	for (const { before, after } of hunks) {
		if (line < before.start + (before.count === 0 ? 1 : 0)) break;
		if (line < before.start + before.count) return after;
		shift += after.count - before.count;
	}
	return { start: line + shift, count: 1 };
}

/** Whether the same rule still reports what the line became, or the same code wherever the fix moved it. */
function stays(finding: Finding, before: Finding[], after: Finding[], hunks: Hunk[]): boolean {
	const { start, count } = linesAfter(finding.line, hunks);
	const copies = (findings: Finding[]): number =>
		findings.filter(({ rule, code }) => rule === finding.rule && code === finding.code).length;
	return (
		after.some(({ rule, line }) => rule === finding.rule && line >= start && line < start + count) ||
		copies(after) >= copies(before)
	);
}

async function judge(fix: Fix, options: JudgeOptions): Promise<Verdict> {
	const clone = findClone(options.clones, fix.repository);
	const hunks = changesTo(clone, fix.file, fix.leaking, fix.fix);
	const before = await checkAt(clone, fix.leaking, fix, options);
	const listed = before.findings.filter(({ line }) => fix.lines.includes(line));
	if (listed.length === 0) return { fix, outcome: "missed", ...before };
	const after = await checkAt(clone, fix.fix, fix, options);
	// Silence about a file that could not be checked proves nothing.
	if (after.reason !== undefined && before.reason === undefined) {
		return { fix, outcome: "stays", findings: listed, reason: `after the fix, ${after.reason}` };
	}
	const gone = listed.filter((finding) => !stays(finding, before.findings, after.findings, hunks));
	return gone.length > 0 ? { fix, outcome: "found", findings: gone } : { fix, outcome: "stays", findings: listed };
}

/** A fix is found when `check` reports a listed line in the leaking commit, and no longer does after the fix. */
export async function judgeFix(fix: Fix, options: JudgeOptions): Promise<Verdict> {
	if (/\.tsx?$/.test(fix.file)) return { fix, outcome: "typescript", findings: [] };
	try {
		return await judge(fix, options);
	} catch (error) {
		if (!(error instanceof Unscorable)) throw error;
		return { fix, outcome: "unscored", findings: [], reason: error.message };
	}
}
