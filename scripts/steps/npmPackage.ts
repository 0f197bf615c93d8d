import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { ROOT } from "../../cli/paths";
import { appendBundleNotices, writeNotices } from "./licences";
import { listFiles } from "./listFiles";
import { runNodeTool } from "./tools";
import { whenChanged } from "./whenChanged";

const TYPINGS = "dist/types";
const COMMAND = "dist/cli.mjs";
const VENDOR = "dist/vendor";
const FONTS = "simulator/gui/text/fonts.json";
const ENGINE_TYPINGS = ["generated/None", "generated/PluginSecurity", "generated/enums", "roblox"].map(
	(name) => `node_modules/@rbxts/types/include/${name}.d.ts`,
);

async function emitTypings(): Promise<void> {
	rmSync(join(ROOT, TYPINGS), { recursive: true, force: true });
	const options = ["--declaration", "--emitDeclarationOnly", "--incremental", "false", "--tsBuildInfoFile", "null"];
	await runNodeTool("typescript/bin/tsc", ["-p", "tsconfig.runtime.json", "--outDir", TYPINGS, ...options]);
	for (const file of listFiles("src/runtime").filter((path) => path.endsWith(".d.ts"))) {
		cpSync(join(ROOT, file), join(ROOT, file.replace(/^src/, TYPINGS)));
	}
}

async function bundleCommand(): Promise<void> {
	const { metafile } = await build({
		metafile: true,
		absWorkingDir: ROOT,
		entryPoints: ["cli/installed.ts"],
		outfile: COMMAND,
		bundle: true,
		platform: "node",
		format: "esm",
		target: "node20",
		tsconfig: "tsconfig.node.json",
	});
	appendBundleNotices(COMMAND, metafile);
}

/** Keeps the declarations, and of the comments only the two lines that the simulator reads. */
function withoutProse(typings: string): string {
	return typings.replace(/^[ \t]*\*(?!\/| - \*\*(ThreadSafety|Tags)\*\*)(?!.*\*\/).*\n/gm, "");
}

/** What the simulator reads from development dependencies, with their licences. See simulator/core/packageFile.luau. */
async function copyVendorFiles(): Promise<void> {
	rmSync(join(ROOT, VENDOR), { recursive: true, force: true });
	const fonts = (JSON.parse(readFileSync(join(ROOT, FONTS), "utf8")) as Array<{ file: string }>).map(
		({ file }) => file,
	);
	const files = [...ENGINE_TYPINGS, ...fonts];
	for (const file of files) {
		const [bytes, copy] = [readFileSync(join(ROOT, file)), join(ROOT, file.replace("node_modules", VENDOR))];
		mkdirSync(dirname(copy), { recursive: true });
		writeFileSync(copy, ENGINE_TYPINGS.includes(file) ? withoutProse(bytes.toString()) : bytes);
	}
	writeNotices(`${VENDOR}/LICENSES.txt`, files);
}

/** What the npm package needs besides the models: the runtime's typings, the command, and the simulator's data. */
export async function buildNpmPackage(): Promise<void> {
	await whenChanged({
		name: "the typings",
		inputs: ["src/runtime", "src/protocol"],
		outputs: [TYPINGS],
		run: emitTypings,
	});
	await whenChanged({ name: "the command", inputs: ["cli", "LICENSE"], outputs: [COMMAND], run: bundleCommand });
	await whenChanged({ name: "the simulator data", inputs: [FONTS], outputs: [VENDOR], run: copyVendorFiles });
}
