import { type Analysis, analyzeScripts } from "./analyzeScripts";
import { causeOf, findFiles } from "./findFiles";
import { startProgress } from "./progress";
import { readScripts, type Script } from "./readScripts";
import type { Report } from "./report";

/** Enough to make starting Lune cheap, and little enough to keep the progress moving. */
const BATCH_CHARACTERS = 1024 * 1024;

function characterColumn(line: string, byteColumn: number): number {
	return [...Buffer.from(line).toString("utf8", 0, byteColumn - 1)].length + 1;
}

function record(report: Report, { file, script, source }: Script, { findings, syntaxErrors, refused }: Analysis): void {
	if (refused !== undefined) {
		report.skipped.push({ file, script, reason: refused });
		return;
	}
	report.checked += 1;
	const lines = findings.length > 0 ? source.split(/\r?\n/) : [];
	for (const { line, column: start, endColumn: end, rule, message } of findings) {
		const code = lines[line - 1];
		const [column, endColumn] = [characterColumn(code, start), characterColumn(code, end)];
		report.findings.push({ file, script, line, column, endColumn, rule, message, code });
	}
	if (syntaxErrors.length === 0) return;
	const [{ line, message }] = syntaxErrors;
	report.skipped.push({
		file,
		script,
		line,
		reason: `syntax error on line ${line}: ${message}; checked only in part`,
	});
}

/** Checks files, folders, places and models. What cannot be checked is listed in the report, and the rest goes on. */
export async function checkPaths(paths: string[], rules: Record<string, boolean>): Promise<Report> {
	const report: Report = { findings: [], skipped: [], checked: 0 };
	const progress = startProgress();
	const files = findFiles(paths, report.skipped);
	let batch: Script[] = [];
	let batchSize = 0;

	async function flush(): Promise<void> {
		const analyses = await analyzeScripts(
			batch.map(({ source, options }) => ({ source, options: { ...options, rules } })),
		);
		analyses.forEach((analysis, index) => record(report, batch[index], analysis));
		batch = [];
		batchSize = 0;
	}

	try {
		for (const [index, file] of files.entries()) {
			const scripts = await readScripts(file).catch((error: unknown): Script[] => {
				report.skipped.push({ file, reason: causeOf(error) });
				return [];
			});
			for (const script of scripts) {
				progress.show(`Checking file ${index + 1} of ${files.length} (${report.checked} scripts done)`);
				batch.push(script);
				batchSize += script.source.length;
				if (batchSize >= BATCH_CHARACTERS) await flush();
			}
		}
		await flush();
	} finally {
		progress.end();
	}
	return report;
}
