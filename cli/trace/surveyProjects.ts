// What Rojo says of a folder's projects: where each script goes, and whether the runtime is there already.
import { basename, dirname, resolve } from "node:path";
import { causeOf } from "../game/causeOf";
import { type BuiltProject, buildProject } from "../game/rojo/buildProject";
import { listProjectScripts } from "../game/rojo/listProjectScripts";
import type { Project, ProjectNode } from "../game/rojo/projectFile";
import { UserError } from "../runCommand";
import { installedRuntime, isNewerThanOurs, RUNTIME_FILE, RUNTIME_NAME } from "./runtimeChanges";

/** Paths are absolute. */
export interface Survey {
	/** Scripts and models in ReplicatedFirst. */
	early: Set<string>;
	/** Projects whose own runtime stays. */
	keepRuntime: Set<string>;
	/** The file or folder of each runtime that ours takes the place of. */
	replaced: string[];
	notes: string[];
}

async function surveyRuntime(file: string, { contents, filesOf }: BuiltProject, survey: Survey): Promise<void> {
	const installed = installedRuntime(contents);
	if (installed === undefined) return;
	const own = filesOf.get(installed)?.find((path) => /\.(luau?|rbxmx?)$/i.test(path));
	if (own === undefined || (await isNewerThanOurs(contents, installed))) survey.keepRuntime.add(resolve(file));
	else survey.replaced.push(resolve(basename(own).startsWith("init.") ? dirname(own) : own));
}

export async function surveyProjects(files: string[]): Promise<Survey> {
	const survey: Survey = { early: new Set(), keepRuntime: new Set(), replaced: [], notes: [] };
	for (const file of files) {
		const built = await buildProject(file).catch((error: unknown): undefined => {
			survey.notes.push(`${file} was copied, but ${causeOf(error)}.`);
		});
		if (built === undefined) continue;
		survey.notes.push(...built.notes);
		for (const { script } of listProjectScripts(built, file)) {
			if (script.ancestorClasses?.[0] === "ReplicatedFirst") survey.early.add(resolve(script.file));
		}
		await surveyRuntime(file, built, survey).catch((error: unknown): never => {
			throw new UserError(`trace: cannot trace ${file}: ${causeOf(error)}.`);
		});
	}
	return survey;
}

/** Has a place's project put our runtime in ReplicatedStorage. */
export function addRuntime({ tree }: Project): void {
	const isStorage = ([name, node]: [string, unknown]): boolean =>
		((node as ProjectNode | null)?.$className ?? name) === "ReplicatedStorage";
	const [name = "ReplicatedStorage"] = Object.entries(tree).find(isStorage) ?? [];
	const storage = (tree[name] ??= { $className: "ReplicatedStorage" }) as ProjectNode;
	storage[RUNTIME_NAME] = { $path: RUNTIME_FILE };
}
