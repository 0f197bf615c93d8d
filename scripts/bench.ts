// npm run bench -- [--json] [PART_OF_A_PATH...]: runs each benchmark file in a process of its own, one at a time.
import { parseArgs } from "node:util";
import { runLune } from "../cli/lune";
import { UserError } from "../cli/runCommand";
import { listFiles } from "./steps/listFiles";
import { buildPlugin, buildSpecs } from "./steps/models";

interface Result {
	name: string;
	ratio: number;
	target: number;
	met: boolean;
	goal: "at least" | "at most";
	detail: string;
}

export async function main(args: string[]): Promise<number> {
	const { values, positionals } = parseArgs({ args, options: { json: { type: "boolean" } }, allowPositionals: true });
	const files = listFiles("bench")
		.filter((file) => /\.bench\.tsx?$/.test(file))
		.filter((file) => positionals.length === 0 || positionals.some((filter) => file.includes(filter)));
	if (files.length === 0) throw new UserError(`No benchmark has ${positionals.join(" or ")} in its path.`);
	await buildPlugin();
	await buildSpecs();

	const all: Result[] = [];
	for (const file of files) {
		const { status, stdout } = await runLune("bench/support/runBench.luau", [file], { showStderr: true });
		if (status !== 0) throw new UserError(`${stdout}${file} failed.`);
		const results = JSON.parse(stdout.trimEnd().split("\n").pop()!) as Result[];
		all.push(...results);
		if (values.json) continue;
		for (const { name, ratio, goal, target, met, detail } of results) {
			console.log(
				`${met ? "met   " : "MISSED"} ${name}: ${+ratio.toPrecision(3)} (${goal} ${target}); ${detail}`,
			);
		}
	}
	const met = all.filter((result) => result.met).length;
	console.log(values.json ? JSON.stringify(all, undefined, "\t") : `${met} of ${all.length} targets met`);
	return 0;
}
