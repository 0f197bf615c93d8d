import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isWithin, portablePath } from "../../isWithin";
import { causeOf } from "../causeOf";
import { isDefaultProject, isProjectFile } from "../fileKinds";
import type { Problem } from "../Game";
import { nodesOf, pathOf, type Project, readProjectFile } from "./projectFile";

/** Where a copy keeps what its projects take from outside their folder. */
const OUTSIDE = "_outside";

/** Everything on disk that some projects can reach through `$path`, nested projects included. Paths are absolute. */
export class ProjectFiles {
	readonly projects = new Map<string, Project>();
	/** All but the projects. */
	readonly files = new Set<string>();
	readonly folders = new Set<string>();
	/** Paths that a project requires and that are not there. */
	readonly missing = new Set<string>();
	readonly problems: Problem[] = [];
	/** A project that includes itself, which Rojo would follow until it ran out of stack. */
	circular?: string;

	/** `avoid` is a folder not to enter, such as the one that a copy is written to. */
	constructor(
		readonly base: string,
		projects: string[],
		private readonly avoid?: string,
	) {
		for (const project of projects) this.add(project);
	}

	add(project: string): void {
		this.visit(resolve(project), []);
	}

	/** Where a path goes in a copy, relative to the copy's folder. */
	placeOf(path: string): string {
		const inside = relative(this.base, path);
		if (isWithin(this.base, path)) return inside;
		return join(OUTSIDE, ...inside.split(sep).map((part) => (part === ".." ? "up" : part.replace(":", ""))));
	}

	/** A project as it must read in a copy. */
	relocated(file: string): Project {
		const project = structuredClone(this.projects.get(file)!);
		for (const node of nodesOf(project.tree)) {
			const path = pathOf(node);
			if (path === undefined) continue;
			const [from, to] = [dirname(this.placeOf(file)), this.placeOf(resolve(dirname(file), path))];
			const moved = portablePath(join(this.base, from), join(this.base, to)) || ".";
			node.$path = typeof node.$path === "string" ? moved : { optional: moved };
		}
		return project;
	}

	private visit(path: string, ancestors: string[]): void {
		try {
			const real = realpathSync(path);
			const stats = statSync(real);
			if (real === this.avoid) return;
			if (ancestors.includes(real)) {
				this.circular ??= path;
			} else if (stats.isDirectory()) {
				this.visitFolder(path, [...ancestors, real]);
			} else if (stats.isFile() && isProjectFile(path)) {
				this.visitProject(path, [...ancestors, real]);
			} else if (stats.isFile()) {
				this.files.add(path);
			}
		} catch (error) {
			this.problems.push({ file: path, reason: causeOf(error) });
		}
	}

	private visitFolder(folder: string, ancestors: string[]): void {
		this.folders.add(folder);
		const names = readdirSync(folder).filter((name) => name !== ".git");
		const project = names.find(isDefaultProject);
		for (const name of project ? [project] : names.sort()) this.visit(join(folder, name), ancestors);
	}

	private visitProject(file: string, ancestors: string[]): void {
		if (this.projects.has(file)) return;
		const project = readProjectFile(file);
		this.projects.set(file, project);
		for (const node of nodesOf(project.tree)) {
			const written = pathOf(node);
			if (written === undefined) continue;
			const path = resolve(dirname(file), written);
			const stats = statSync(path, { throwIfNoEntry: false });
			if (stats) this.visit(path, ancestors);
			else if (typeof node.$path === "string") this.missing.add(path);
			// Rojo also reads the properties that are kept beside a file.
			const beside = path.replace(/(\.(server|client|plugin|model))?\.\w+$/, ".meta.json");
			if (stats?.isFile() && statSync(beside, { throwIfNoEntry: false })) this.visit(beside, ancestors);
		}
	}
}
