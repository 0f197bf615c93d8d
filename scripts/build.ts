import { relative } from "node:path";
import { PLUGIN_MODEL, ROOT, RUNTIME_MODEL } from "../cli/paths";
import { buildAll } from "./steps/buildAll";
import { ARENA_PLACE, TYCOON_PLACE } from "./steps/examples";

export async function main(): Promise<number> {
	await buildAll();
	for (const model of [PLUGIN_MODEL, RUNTIME_MODEL]) console.log(relative(ROOT, model));
	console.log(`${TYCOON_PLACE}\n${ARENA_PLACE}`);
	return 0;
}
