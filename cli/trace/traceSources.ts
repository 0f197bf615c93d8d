import { runLune } from "../lune";
import { PLUGIN_MODEL } from "../paths";
import { UserError } from "../runCommand";

export interface Traced {
	/** The text it was given, when there was nothing to trace or `skipped` says why not. */
	source: string;
	skipped?: string;
}

export interface ScriptToTrace {
	source: string;
	/** Whether it is in ReplicatedFirst. */
	startsEarly: boolean;
}

export const STARTS_TOO_EARLY = "scripts in ReplicatedFirst start before the runtime arrives";

/** One result for each source, in order. */
export async function traceSources(sources: string[]): Promise<Traced[]> {
	if (sources.length === 0) return [];
	// Places often hold hundreds of copies of one script.
	const distinct = [...new Set(sources)];
	// A Buffer replaces the half surrogate pairs that Lune's JSON would refuse.
	const input = JSON.stringify(distinct.map((source) => Buffer.from(source).toString()));
	const { status, stdout, stderr } = await runLune("cli/lune/traceSources.luau", [PLUGIN_MODEL], { input });
	if (status !== 0) throw new UserError(`trace: the rewriter could not run:\n${stderr}`);
	const results = new Map((JSON.parse(stdout) as Traced[]).map((result, index) => [distinct[index], result]));
	return sources.map((source) => results.get(source)!);
}

/** As `traceSources`, for scripts whose place in the game is known. */
export async function traceScripts(scripts: ScriptToTrace[]): Promise<Traced[]> {
	const results = await traceSources(scripts.map(({ source }) => source));
	return scripts.map(({ source, startsEarly }, index): Traced => {
		if (!startsEarly || results[index].source === source) return results[index];
		return { source, skipped: STARTS_TOO_EARLY };
	});
}
