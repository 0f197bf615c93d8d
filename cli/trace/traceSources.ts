import { listFromLuau } from "../check/analyzeScripts";
import type { Skipped } from "../check/report";
import { runLune } from "../lune";
import { PLUGIN_MODEL } from "../paths";
import { UserError } from "../runCommand";

export interface Traced {
	/** The text it was given, when there was nothing to trace or `skipped` says why not. */
	source: string;
	skipped?: string;
}

export interface TraceSummary {
	/** How many scripts were changed. */
	traced: number;
	/** Copied unchanged. */
	skipped: Skipped[];
	/** Not copied at all. */
	failed: Skipped[];
	/** Scripts whose code page had to be guessed. */
	guessed?: string[];
	/** How the copy gets its runtime, as a sentence. */
	runtime: string;
}

/** One result for each source, in order. */
export async function traceSources(sources: string[]): Promise<Traced[]> {
	// A Buffer replaces the half surrogate pairs that Lune's JSON would refuse.
	const input = JSON.stringify(sources.map((source) => Buffer.from(source).toString()));
	const { status, stdout, stderr } = await runLune("cli/lune/traceSources.luau", [PLUGIN_MODEL], { input });
	if (status !== 0) throw new UserError(`trace: the rewriter could not run:\n${stderr}`);
	return listFromLuau(JSON.parse(stdout) as Traced[]);
}
