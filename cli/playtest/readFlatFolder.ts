import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeText, withLineFeeds } from "../decodeText";
import { UserError } from "../runCommand";

export interface FlatScript {
	file: string;
	name: string;
	class: "Script" | "LocalScript" | "ModuleScript";
	/** A dotted path from `game`. */
	service: string;
	source: string;
}

const SCRIPT_FILE = /^(.+?)(?:\.(server|client))?\.luau?$/i;
const PLACEMENTS: Record<string, Pick<FlatScript, "class" | "service">> = {
	server: { class: "Script", service: "ServerScriptService" },
	client: { class: "LocalScript", service: "StarterPlayer.StarterPlayerScripts" },
	module: { class: "ModuleScript", service: "ReplicatedStorage" },
};

/** Runs a step on a path, and words its failure for the user. */
function reading<T>(path: string, step: () => T): T {
	try {
		return step();
	} catch (error) {
		const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
		throw new UserError(`Cannot read ${path}: ${isMissing ? "it does not exist" : (error as Error).message}.`);
	}
}

/** Skips hidden entries and node_modules, and visits a linked folder once. */
function listScriptFiles(folder: string, visited: Set<string>): string[] {
	const realFolder = realpathSync(folder);
	if (visited.has(realFolder)) return [];
	visited.add(realFolder);
	return reading(folder, () => readdirSync(folder))
		.filter((name) => !name.startsWith(".") && name !== "node_modules")
		.sort()
		.flatMap((name): string[] => {
			const path = join(folder, name);
			if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return listScriptFiles(path, visited);
			return SCRIPT_FILE.test(name) ? [path] : [];
		});
}

function readScript(path: string): FlatScript {
	const [, name, side = "module"] = SCRIPT_FILE.exec(basename(path))!;
	const text = reading(path, () => decodeText(readFileSync(path)).text);
	return { file: path, name, ...PLACEMENTS[side.toLowerCase()], source: withLineFeeds(text) };
}

/** Reads a folder of scripts, with those of its subfolders. Each goes where its class runs. */
export function readFlatFolder(folder: string): FlatScript[] {
	const paths = listScriptFiles(folder, new Set());
	if (paths.length === 0) throw new UserError(`${folder} holds no .luau files, so there is nothing to play.`);
	const pathOfModule = new Map<string, string>();
	return paths.map((path): FlatScript => {
		const script = readScript(path);
		if (script.class !== "ModuleScript") return script;
		const twin = pathOfModule.get(script.name);
		if (twin)
			throw new UserError(`${twin} and ${path} would both be ReplicatedStorage.${script.name}. Rename one.`);
		pathOfModule.set(script.name, path);
		return script;
	});
}
