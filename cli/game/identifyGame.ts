import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { UserError } from "../runCommand";
import { causeOf } from "./causeOf";
import { isDefaultProject, isModelFile, isPlaceFile, isProjectFile } from "./fileKinds";
import { isPlaceProject } from "./rojo/projectFile";

export interface Identified {
	/** A `folder` is one with no Rojo project in it. */
	kind: "place" | "model" | "project" | "folder";
	/** For a project, its file, even when its folder was given. */
	path: string;
}

/** Those of places before those of models, and the default one before its like. */
export function sortProjects(files: string[]): string[] {
	const rankOf = (file: string): number =>
		(isPlaceProject(file) ? 0 : 2) + (isDefaultProject(basename(file)) ? 0 : 1);
	const ranks = new Map(files.map((file) => [file, rankOf(file)]));
	return [...files].sort((a, b) => ranks.get(a)! - ranks.get(b)!);
}

export function projectsIn(folder: string): string[] {
	const files = readdirSync(folder)
		.filter(isProjectFile)
		.sort()
		.map((name) => join(folder, name));
	return sortProjects(files.filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile()));
}

function chooseProject(folder: string): string | undefined {
	const projects = projectsIn(folder);
	const places = projects.filter(isPlaceProject);
	const choices = places.length > 0 ? places : projects;
	if (choices.length <= 1 || isDefaultProject(basename(choices[0]))) return choices.at(0);
	throw new UserError(`${folder} holds several Rojo projects. Name one: ${choices.join(", ")}.`);
}

/** What a path is, for a command that takes one game. */
export function identifyGame(path: string): Identified {
	try {
		if (statSync(path).isDirectory()) {
			const project = chooseProject(path);
			return project === undefined ? { kind: "folder", path } : { kind: "project", path: project };
		}
	} catch (error) {
		throw error instanceof UserError ? error : new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
	}
	if (isProjectFile(path)) return { kind: "project", path };
	if (isPlaceFile(path)) return { kind: "place", path };
	if (isModelFile(path)) return { kind: "model", path };
	throw new UserError(`${path} is neither a folder nor a place, a model or a Rojo project file.`);
}
