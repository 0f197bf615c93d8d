import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isModelFile, isPlaceFile, isProjectFile, isScriptFile } from "../game/fileKinds";
import type { Problem } from "../game/Game";
import { isWithin, portablePath } from "../isWithin";
import { isOutdated } from "./isOutdated";
import { parseTypeScript, readText, type Sources, writtenLike } from "./Sources";
import { outputOf, TYPESCRIPT_FILE, type TypeScriptProject } from "./typescriptProjects";

export interface Survey {
	/** Each path itself, or for one among the sources of a project, the Luau files there. */
	paths: string[];
	/** The compiled games to read in place of sources. Only what comes from the named paths is wanted of them. */
	standIns: string[];
	/** Sources whose output is missing or out of date. */
	problems: Problem[];
	/** Sources that were saved after compiling, and may differ in ways that cannot be seen. */
	doubts: Problem[];
}

const COMPILE = "compile with roblox-ts (npx rbxtsc) and try again";
/** Files that were copied or checked out together get times about this far apart. */
const SAME_MOMENT_MILLISECONDS = 2000;

function filesAt(path: string): string[] {
	try {
		return readdirSync(path, { withFileTypes: true })
			.filter(({ name }) => !/^(\..*|node_modules|_Index)$/.test(name))
			.flatMap((entry) => (entry.isDirectory() ? filesAt(join(path, entry.name)) : [join(path, entry.name)]));
	} catch {
		// A file, or a fault that reading the game will name.
		return existsSync(path) ? [path] : [];
	}
}

function savedAt(file: string | undefined): number {
	return (file && statSync(file, { throwIfNoEntry: false })?.mtimeMs) || 0;
}

function judge(project: TypeScriptProject, file: string, survey: Survey): void {
	const output = outputOf(project, resolve(file));
	if (output === undefined) return void survey.problems.push({ file, reason: `it has no output; ${COMPILE}` });
	if (savedAt(file) <= savedAt(output)) return;
	if (isOutdated(project.ts, parseTypeScript(project.ts, file, readText(file)), readText(output))) {
		survey.problems.push({ file, reason: `its output is stale; ${COMPILE}` });
	} else if (savedAt(file) - Math.max(savedAt(output), savedAt(project.buildInfo)) > SAME_MOMENT_MILLISECONDS) {
		survey.doubts.push({ file, reason: `it is newer than its output; if its code changed, ${COMPILE}` });
	}
}

/** Looks at the roblox-ts sources in, or behind, each path. */
export function surveyTypeScript(paths: string[], { projects }: Sources): Survey {
	const survey: Survey = { paths: [], standIns: [], problems: [], doubts: [] };
	const seen = new Set<string>();
	for (const path of paths) {
		const here = resolve(path);
		const files = filesAt(isProjectFile(path) ? dirname(path) : path);
		const isOutput =
			files.some((file) => /\.luau?$/.test(file)) && existsSync(join(dirname(here), "tsconfig.json"));
		const behind = isOutput ? projects.around(dirname(here)).filter(({ outDir }) => outDir === here) : [];
		const candidates = [
			...files,
			...behind.flatMap(({ sources }) => [...sources].map((file) => writtenLike(path, file))),
		];
		const byProject = new Map<TypeScriptProject, string[]>();
		for (const file of candidates.filter((name) => TYPESCRIPT_FILE.test(name))) {
			const owners = projects.around(dirname(resolve(file))).filter(({ sources }) => sources.has(resolve(file)));
			const project = owners.find((owner) => outputOf(owner, resolve(file))) ?? owners[0];
			if (project) byProject.set(project, [...(byProject.get(project) ?? []), file]);
		}

		for (const [project, sources] of byProject) {
			const unseen = sources.filter((file) => seen.size < seen.add(resolve(file)).size);
			if (unseen.length > 1 && !sources.some((file) => outputOf(project, resolve(file)))) {
				const file = writtenLike(path, project.rootDir);
				survey.problems.push({
					file,
					reason: `its ${unseen.length} TypeScript files have no output; ${COMPILE}`,
				});
			} else unseen.forEach((file) => judge(project, file, survey));
		}

		const compiled = [...byProject.keys()].filter(
			({ rootDir, outDir }) => isWithin(rootDir, here) && !isWithin(here, outDir),
		);
		survey.paths.push(
			...(compiled.length === 0
				? [path]
				: files.filter((file) => isScriptFile(file) || isPlaceFile(file) || isModelFile(file))),
		);
		for (const { folder, outDir } of compiled.filter((project) => existsSync(project.outDir))) {
			// Rojo's project says where each script ends up, which the imports between them go by.
			const rojoProject = join(folder, "default.project.json");
			const isMapped =
				existsSync(rojoProject) && readText(rojoProject).includes(`"${portablePath(folder, outDir)}`);
			survey.standIns.push(writtenLike(path, isMapped ? rojoProject : outDir));
		}
	}
	for (const folder of projects.uninstalled) {
		const reason = "its TypeScript cannot be read, as the compiler is not installed; run npm install, then ";
		survey.problems.push({ file: writtenLike(paths[0], folder), reason: reason + COMPILE });
	}
	survey.standIns = [...new Set(survey.standIns)];
	return survey;
}
