import { relative } from "node:path";
import { PLUGIN_MODEL, ROOT, RUNTIME_MODEL } from "../cli/paths";
import { buildPlugin } from "./steps/models";

export async function main(): Promise<number> {
	await buildPlugin();
	for (const model of [PLUGIN_MODEL, RUNTIME_MODEL]) console.log(relative(ROOT, model));
	return 0;
}
