import { assembleRuntime, LUAU_TYPES, RUNTIME_FOLDER } from "./assembleRuntime";
import { pathsInProject, writeModelNotices } from "./licences";
import { listFiles } from "./listFiles";
import { compile, rojoBuild, rojoBuildTree } from "./tools";
import { whenChanged } from "./whenChanged";

const RUNTIME = "dist/CacheInspectorRuntime.rbxm";
const PLUGIN = "dist/CacheInspector.rbxm";
const SPECS = "out/Specs.rbxm";
export const CONFORMANCE_PLACE = "dist/Conformance.rbxl";
/** The runtime's step writes out/include, so that the later ones, which can overlap, only read it. */
const NO_INCLUDE = "--noInclude";

export function buildRuntime(): Promise<void> {
	return whenChanged({
		name: "the runtime",
		inputs: [
			"src/runtime",
			"src/protocol",
			LUAU_TYPES,
			"LICENSE",
			"tsconfig.json",
			"tsconfig.runtime.json",
			"runtime.project.json",
		],
		outputs: [RUNTIME, RUNTIME_FOLDER, "out/include"],
		run: async (): Promise<void> => {
			await compile("tsconfig.runtime.json", "runtime.project.json");
			assembleRuntime();
			writeModelNotices(`${RUNTIME_FOLDER}/LICENSES.luau`, []);
			await rojoBuildTree("CacheInspector", { $path: `../${RUNTIME_FOLDER}` }, RUNTIME);
		},
	});
}

/** The plugin carries the runtime as a template, so this builds both. */
export async function buildPlugin(): Promise<void> {
	await buildRuntime();
	await whenChanged({
		name: "the plugin code",
		inputs: ["src/plugin", "src/ui", "src/analysis", "src/protocol", "tsconfig.json", "plugin.project.json"],
		outputs: ["out/plugin"],
		run: () => compile("tsconfig.json", "plugin.project.json", NO_INCLUDE),
	});
	await whenChanged({
		name: "the plugin model",
		inputs: ["out/plugin", RUNTIME, "plugin.project.json"],
		outputs: [PLUGIN],
		run: (): Promise<void> => {
			writeModelNotices("out/LICENSES.luau", pathsInProject("plugin.project.json"));
			return rojoBuild("plugin.project.json", PLUGIN);
		},
	});
}

export async function buildSpecs(): Promise<void> {
	await buildRuntime();
	const sources = listFiles("src", "tests", "bench").filter((file) => /^(?!tests\/node\/).*\.tsx?$/.test(file));
	return whenChanged({
		name: "the specs",
		inputs: [
			...sources,
			"tsconfig.json",
			"tsconfig.specs.json",
			"specs.project.json",
			"conformance.project.json",
			"tests/conformance/fixtures",
		],
		outputs: [SPECS, CONFORMANCE_PLACE],
		run: async (): Promise<void> => {
			await compile("tsconfig.specs.json", "specs.project.json", NO_INCLUDE);
			await rojoBuild("specs.project.json", SPECS);
			await rojoBuild("conformance.project.json", CONFORMANCE_PLACE);
		},
	});
}
