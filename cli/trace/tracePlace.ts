import { mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { listFromLuau } from "../check/analyzeScripts";
import { causeOf } from "../check/findFiles";
import { modelBytes, unreadableModel } from "../check/readScripts";
import { runLune } from "../lune";
import { PLUGIN_MODEL, RUNTIME_MODEL } from "../paths";
import { UserError } from "../runCommand";
import type { TraceSummary } from "./traceSources";

type Answer = Pick<TraceSummary, "traced" | "skipped"> & { refused?: string };

export const PLACE_FILE = /\.rbxlx?$/i;

async function writeTraced(input: string, file: string, format: string): Promise<Answer> {
	const args = [PLUGIN_MODEL, RUNTIME_MODEL, file, format];
	const { status, stdout, stderr } = await runLune("cli/lune/tracePlace.luau", args, { input: modelBytes(input) });
	if (status !== 0) throw unreadableModel("place", stderr);
	const answer = JSON.parse(stdout) as Answer;
	if (answer.refused !== undefined) throw new Error(answer.refused);
	return answer;
}

export async function tracePlace(input: string, output: string): Promise<TraceSummary> {
	if (!PLACE_FILE.test(output)) throw new UserError(`trace: a place needs an .rbxl or .rbxlx output, not ${output}.`);
	// Renamed into place, so that a failure leaves nothing behind and a link is never written through.
	const partial = `${resolve(output)}.${process.pid}`;
	mkdirSync(dirname(partial), { recursive: true });
	try {
		const { traced, skipped } = await writeTraced(input, partial, /x$/i.test(output) ? "xml" : "binary");
		renameSync(partial, output);
		return {
			traced,
			skipped: listFromLuau(skipped),
			failed: [],
			runtime: "The runtime is in its ReplicatedStorage.",
		};
	} catch (error) {
		rmSync(partial, { force: true });
		throw new UserError(`trace: cannot trace ${input}: ${causeOf(error)}.`);
	}
}
