import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";
import { RUNTIME_FOLDER } from "./assembleRuntime";
import { listFiles } from "./listFiles";

const BUNDLE = "out/bench.luau";
/** Where each file or folder stands in the bundle's tree of modules. */
const SOURCES = {
	[RUNTIME_FOLDER]: "runtime",
	"out/include": "include",
	"out/specs/bench/library": "bench/library",
	"out/specs/bench/support": "bench/support",
	"out/specs/tests/support": "tests/support",
	"node_modules/@rbxts/goodsignal/src": "goodsignal",
	"node_modules/@rbxts/lemon-signal/src": "lemon-signal",
	"node_modules/@rbxts/goodpool/lib": "goodpool",
	"node_modules/@rbxts/partcache/out": "partcache",
	"node_modules/@rbxts/objectcache/out": "objectcache",
};
/** They become locals, since giving a module an environment would turn off the VM's fast paths. */
const GLOBALS = [
	"require",
	"_G",
	"host",
	"game",
	"workspace",
	"task",
	"typeof",
	"warn",
	"Instance",
	"CFrame",
	"Enum",
	"Random",
];

function asFunction(file: string): string {
	const source = readFileSync(join(ROOT, file), "utf8").replace(/^export type /gm, "type ");
	const locals = `local ${GLOBALS.join(", ")} = ${GLOBALS.map((name) => `scope.${name}`).join(", ")}`;
	return `function(script, scope) ${locals};\n${source}\nend`;
}

/** Writes a compiled library benchmark, the built runtime and its peers as one Luau file, and gives that file's path. */
export function bundleBench(benchFile: string): string {
	const modules = Object.entries(SOURCES).flatMap(([folder, place]) =>
		listFiles(folder)
			.filter((file) => /\.luau?$/.test(file) && !file.endsWith("/bundleHost.luau"))
			.map(
				(file) =>
					`["${place}${file.slice(folder.length).replace(/(\/init)?\.luau?$/, "")}"] = ${asFunction(file)},`,
			),
	);
	const host = readFileSync(join(ROOT, "bench/support/bundleHost.luau"), "utf8");
	const entry = benchFile.replace(/\.ts$/, "");
	writeFileSync(join(ROOT, BUNDLE), `local MODULES = {\n${modules.join("\n")}\n}\nlocal ENTRY = "${entry}"\n${host}`);
	return join(ROOT, BUNDLE);
}
