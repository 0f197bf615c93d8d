import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";
import { rojoBuildTree, type RojoTree } from "./tools";
import { whenChanged } from "./whenChanged";

const ARENA = "examples/arena";
export const ARENA_PLACE = "dist/Arena.rbxl";
export const TYCOON = "dist/examples/tycoon";
export const TYCOON_PLACE = "dist/Tycoon.rbxl";
const GOOD_SIGNAL = "node_modules/@rbxts/goodsignal/src/init.lua";

/** Rojo entries for a game's scripts of one kind. */
function scriptsEndingIn(game: string, ending: string): RojoTree {
	const files = readdirSync(join(ROOT, game)).filter((file) => file.slice(file.indexOf(".")) === ending);
	return Object.fromEntries(files.map((file) => [file.split(".")[0], { $path: `../${game}/${file}` }]));
}

function part(className: string, size: number[], height: number): RojoTree {
	return { $className: className, $properties: { Anchored: true, Size: size, Position: [0, height, 0] } };
}

async function buildPlace(name: string, game: string, place: string, packages: RojoTree = {}): Promise<void> {
	const tree: RojoTree = {
		$className: "DataModel",
		Workspace: { Floor: part("Part", [128, 2, 128], -1), Spawn: part("SpawnLocation", [8, 1, 8], 0.5) },
		ReplicatedStorage: { ...packages, ...scriptsEndingIn(game, ".luau") },
		ServerScriptService: scriptsEndingIn(game, ".server.luau"),
		StarterPlayer: { StarterPlayerScripts: scriptsEndingIn(game, ".client.luau") },
	};
	await rojoBuildTree(name, tree, place);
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
		outputs: [ARENA_PLACE, TYCOON_PLACE, "dist/examples"],
		run: async (): Promise<void> => {
			await buildPlace("Arena", ARENA, ARENA_PLACE, {
				CacheInspector: { $path: "../dist/CacheInspectorRuntime.rbxm" },
			});
			assembleTycoon("tycoon", "tycoon");
			assembleTycoon("tycoon-fixed", "tycoon", "tycoon-fixed");
			await buildPlace("Tycoon", TYCOON, TYCOON_PLACE);
		},
	});
}
