// npm run bench -- [--json] [PART_OF_A_PATH...]: runs each benchmark file in a process of its own, one at a time.
// Those in bench/library run on the stock `luau` that the LUAU variable names, and otherwise on Lune like the rest.
import { parseArguments } from "../cli/arguments";
import { runLune } from "../cli/lune";
import { UserError } from "../cli/runCommand";
import { type ProcessResult, runProcess } from "../cli/runProcess";
import { bundleBench } from "./steps/bundleBench";
import { listFiles } from "./steps/listFiles";
import { buildPlugin, buildSpecs } from "./steps/models";

interface Result {
	name: string;
	ratio: number;
	target: number;
	met: boolean;
	goal: "at least" | "at most";
	detail: string;
	resumesThreads?: boolean;
	vm: "luau" | "lune";
	/** False where Lune's slow `coroutine.resume` decides the figure. Such a row never counts as met. */
	comparable: boolean;
}

async function runOnStockLuau(luau: string, bundle: string): Promise<ProcessResult> {
	try {
		return await runProcess(luau, [bundle], { showStderr: true });
	} catch (problem) {
		throw new UserError(`LUAU names "${luau}", which could not be started: ${(problem as Error).message}`);
	}
}

async function runFile(file: string): Promise<Result[]> {
	const bundle = file.startsWith("bench/library/") ? bundleBench(file) : undefined;
	const luau = bundle && process.env.LUAU;
	const { status, stdout } = luau
		? await runOnStockLuau(luau, bundle)
		: await runLune("bench/support/runBench.luau", [bundle ?? file], { showStderr: true });
	if (status !== 0) throw new UserError(`${stdout}${file} failed.`);
	return (JSON.parse(stdout.trimEnd().split("\n").pop()!) as Result[]).map((result) => {
		const comparable = Boolean(luau) || !result.resumesThreads;
		return { ...result, vm: luau ? "luau" : "lune", comparable, met: result.met && comparable };
	});
}

function describe({ name, ratio, goal, target, met, detail, comparable }: Result): string {
	const verdict = comparable ? (met ? "met   " : "MISSED") : "not comparable:";
	return `${verdict} ${name}: ${+ratio.toPrecision(3)} (${goal} ${target}); ${detail}`;
}

function summarize(results: Result[]): string {
	const judged = results.filter(({ comparable }) => comparable);
	const summary = `${judged.filter(({ met }) => met).length} of ${judged.length} targets met`;
	if (judged.length === results.length) return summary;
	return `${summary}. ${results.length - judged.length} rows resume threads, which Lune does slowly: set LUAU to a stock luau.`;
}

export async function main(args: string[]): Promise<number> {
	const { values, positionals } = parseArguments(args, { json: { type: "boolean" } });
	const files = listFiles("bench")
		.filter((file) => /\.bench\.tsx?$/.test(file))
		.filter((file) => positionals.length === 0 || positionals.some((filter) => file.includes(filter)));
	if (files.length === 0) throw new UserError(`No benchmark has ${positionals.join(" or ")} in its path.`);
	await buildPlugin();
	await buildSpecs();

	const all: Result[] = [];
	for (const file of files) {
		const results = await runFile(file);
		all.push(...results);
		if (!values.json) console.log(results.map(describe).join("\n"));
	}
	console.log(values.json ? JSON.stringify(all, undefined, "\t") : summarize(all));
	return 0;
}
