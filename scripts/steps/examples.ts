import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";
import { rojoBuildTree, type RojoTree } from "./tools";
import { whenChanged } from "./whenChanged";

export const EXAMPLE_GAME = "examples/arena";
export const EXAMPLE_PLACE = "dist/Arena.rbxl";
const GOOD_SIGNAL = "node_modules/@rbxts/goodsignal/src/init.lua";

/** Rojo entries for the example's scripts of one kind. */
function scriptsEndingIn(ending: string): RojoTree {
	const files = readdirSync(join(ROOT, EXAMPLE_GAME)).filter((file) => file.slice(file.indexOf(".")) === ending);
	return Object.fromEntries(files.map((file) => [file.split(".")[0], { $path: `../${EXAMPLE_GAME}/${file}` }]));
}

function part(className: string, size: number[], height: number): RojoTree {
	return { $className: className, $properties: { Anchored: true, Size: size, Position: [0, height, 0] } };
}

async function buildExamplePlace(): Promise<void> {
	const tree: RojoTree = {
		$className: "DataModel",
		Workspace: { Floor: part("Part", [128, 2, 128], -1), Spawn: part("SpawnLocation", [8, 1, 8], 0.5) },
		ReplicatedStorage: {
			CacheInspector: { $path: "../dist/CacheInspectorRuntime.rbxm" },
			...scriptsEndingIn(".luau"),
		},
		ServerScriptService: scriptsEndingIn(".server.luau"),
		StarterPlayer: { StarterPlayerScripts: scriptsEndingIn(".client.luau") },
	};
	await rojoBuildTree("Arena", tree, EXAMPLE_PLACE);
}

/** The tycoon uses GoodSignal, which comes from npm. Its corrected twin is the same game with some scripts replaced. */
function assembleTycoon(name: string, ...layers: string[]): void {
	const folder = join(ROOT, "dist/examples", name);
	rmSync(folder, { recursive: true, force: true });
	for (const layer of layers) cpSync(join(ROOT, "examples", layer), folder, { recursive: true });
	writeFileSync(join(folder, "GoodSignal.luau"), readFileSync(join(ROOT, GOOD_SIGNAL)));
}

export function buildExamples(): Promise<void> {
	return whenChanged({
		name: "the examples",
		inputs: ["examples", "dist/CacheInspectorRuntime.rbxm"],
		outputs: [EXAMPLE_PLACE, "dist/examples"],
		run: async (): Promise<void> => {
			await buildExamplePlace();
			assembleTycoon("tycoon", "tycoon");
			assembleTycoon("tycoon-fixed", "tycoon", "tycoon-fixed");
		},
	});
}
