// The Node end of cli/lune/analyze.luau. The shapes here are those of src/analysis/types.ts.
import { runLune } from "../lune";
import { PLUGIN_MODEL } from "../paths";
import { UserError } from "../runCommand";

export interface ScriptOptions {
	scriptClass: string;
	runContext?: string;
	path: string[];
	ancestorClasses?: string[];
	rules?: Record<string, boolean>;
}

export interface Rule {
	id: string;
	summary: string;
	enabledByDefault: boolean;
}

/** Its columns count bytes. */
export interface Diagnostic {
	line: number;
	column: number;
	endColumn: number;
	message: string;
}

export interface Analysis {
	findings: Array<Diagnostic & { rule: string }>;
	syntaxErrors: Diagnostic[];
	refused?: string;
}

interface Request {
	source: string;
	options: ScriptOptions;
}

/** Luau has one kind of table, and an empty one arrives as an object. */
export function listFromLuau<T>(list: T[]): T[] {
	return Array.isArray(list) ? list : [];
}

async function runAnalysis(requests: Request[]): Promise<{ rules: Rule[]; analyses: Analysis[] }> {
	// Half of a surrogate pair, which UTF-16 files can hold, is no valid JSON for Lune. A Buffer replaces it.
	const input = JSON.stringify(
		requests.map(({ source, options }) => ({ source: Buffer.from(source).toString(), options })),
	);
	const { status, stdout, stderr } = await runLune("cli/lune/analyze.luau", [PLUGIN_MODEL], { input });
	if (status !== 0) throw new UserError(`The analysis could not run:\n${stderr}`);
	return JSON.parse(stdout) as { rules: Rule[]; analyses: Analysis[] };
}

export async function listRules(): Promise<Rule[]> {
	return (await runAnalysis([])).rules;
}

/** One analysis for each request, in order. */
export async function analyzeScripts(requests: Request[]): Promise<Analysis[]> {
	if (requests.length === 0) return [];
	return (await runAnalysis(requests)).analyses.map(({ findings, syntaxErrors, refused }) => ({
		findings: listFromLuau(findings),
		syntaxErrors: listFromLuau(syntaxErrors),
		refused,
	}));
}
