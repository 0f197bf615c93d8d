// Decides what a traced copy of a folder holds: the game, and nothing else of the repository around it.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { causeOf } from "../game/causeOf";
import { isDefaultProject, isModelFile, isPackageFolder, isScriptFile } from "../game/fileKinds";
import { ProjectFiles } from "../game/rojo/ProjectFiles";

/** What Rojo makes instances of, unless a project has sync rules of its own. */
const SYNCED_FILE = /(?<!\.d)\.(luau?|jsonc?|toml|ya?ml|txt|csv|rbxmx?)$/i;
/** Without its manifest, a tool manager's `rojo` would not start in the copy. */
const TOOL_MANIFESTS = ["rokit.toml", "aftman.toml", "foreman.toml"];

function isNoPartOfAGame(name: string): boolean {
	return name === "node_modules" || (name.startsWith(".") && !isPackageFolder(name));
}

export function holdsCode({ files }: ProjectFiles): boolean {
	return [...files].some((file) => isScriptFile(file) || isModelFile(file));
}

function addFolder(plan: ProjectFiles, path: string, ancestors: string[], output?: string): void {
	try {
		const real = realpathSync(path);
		const stats = statSync(real);
		if (real === output) return;
		if (stats.isFile()) plan.files.add(path);
		// A game further down may well need its node_modules.
		if (stats.isFile() && isDefaultProject(basename(path))) plan.add(path);
		if (!stats.isDirectory()) return;
		if (ancestors.includes(real)) throw new Error("it is a link that leads back to itself");
		plan.folders.add(path);
		for (const name of readdirSync(real).sort()) {
			if (!isNoPartOfAGame(name)) addFolder(plan, join(path, name), [...ancestors, real], output);
		}
	} catch (error) {
		plan.problems.push({ file: path, reason: causeOf(error) });
	}
}

/** What the folder's projects reach, if that is any code. Otherwise the folder, but for hidden files and node_modules. */
export function planCopy(folder: string, projects: string[], output: string): ProjectFiles {
	const [base, avoid] = [resolve(folder), existsSync(output) ? realpathSync(output) : undefined];
	const plan = new ProjectFiles(base, projects, avoid);
	if (!holdsCode(plan)) {
		addFolder(plan, base, [], avoid);
		for (const project of plan.projects.keys()) plan.files.delete(project);
		return plan;
	}
	if (![...plan.projects.values()].some((project) => "syncRules" in project)) {
		for (const file of plan.files) if (!SYNCED_FILE.test(file)) plan.files.delete(file);
	}
	for (const manifest of TOOL_MANIFESTS.map((name) => join(base, name)).filter(existsSync)) plan.files.add(manifest);
	return plan;
}
