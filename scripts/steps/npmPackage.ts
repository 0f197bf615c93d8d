import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";
import { runNodeTool } from "./tools";
import { whenChanged } from "./whenChanged";

const TYPINGS = "dist/types";
const COMMAND = "dist/cli.mjs";

async function emitTypings(): Promise<void> {
	rmSync(join(ROOT, TYPINGS), { recursive: true, force: true });
	const options = ["--declaration", "--emitDeclarationOnly", "--incremental", "false", "--tsBuildInfoFile", "null"];
	await runNodeTool("typescript/bin/tsc", ["-p", "tsconfig.runtime.json", "--outDir", TYPINGS, ...options]);
	for (const file of listFiles("src/runtime").filter((path) => path.endsWith(".d.ts"))) {
		cpSync(join(ROOT, file), join(ROOT, file.replace(/^src/, TYPINGS)));
	}
}

async function bundleCommand(): Promise<void> {
	await build({
		absWorkingDir: ROOT,
		entryPoints: ["cli/installed.ts"],
		outfile: COMMAND,
		bundle: true,
		platform: "node",
		format: "esm",
		target: "node20",
		tsconfig: "tsconfig.node.json",
	});
}

/** What the npm package needs besides the models: the runtime's typings, and the command as JavaScript. */
export async function buildNpmPackage(): Promise<void> {
	await whenChanged({
		name: "the typings",
		inputs: ["src/runtime", "src/protocol"],
		outputs: [TYPINGS],
		run: emitTypings,
	});
	await whenChanged({ name: "the command", inputs: ["cli"], outputs: [COMMAND], run: bundleCommand });
}
