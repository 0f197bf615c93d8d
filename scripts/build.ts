import { relative } from "node:path";
import { PLUGIN_MODEL, ROOT, RUNTIME_MODEL } from "../cli/paths";
import { buildExamples, EXAMPLE_PLACE } from "./steps/examples";
import { buildPlugin } from "./steps/models";

export async function main(): Promise<number> {
	await buildPlugin();
	await buildExamples();
	for (const model of [PLUGIN_MODEL, RUNTIME_MODEL]) console.log(relative(ROOT, model));
	console.log(EXAMPLE_PLACE);
	return 0;
}
