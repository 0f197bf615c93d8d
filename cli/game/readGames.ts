import { realpathSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { isWithin } from "../isWithin";
import { causeOf } from "./causeOf";
import { openRobloxFile } from "./container/openRobloxFile";
import { isModelFile, isPackageFolder, isPlaceFile, isProjectFile, isScriptFile } from "./fileKinds";
import { findFiles } from "./findFiles";
import type { Game, GameScript, Problem } from "./Game";
import { sortProjects } from "./identifyGame";
import { listScripts } from "./listScripts";
import { readScriptFile } from "./readScriptFile";
import { buildProject } from "./rojo/buildProject";
import { listProjectScripts } from "./rojo/listProjectScripts";
import { ProjectFiles } from "./rojo/ProjectFiles";

export interface Reading {
	games: Game[];
	/** What could not be read. The rest is read all the same. */
	skipped: Problem[];
	/** Sentences on what is absent and need not stop a check, such as packages that are not installed. */
	notes: string[];
	/** The files at or below the paths, in a fixed order. A project may have scripts in others too. */
	files: string[];
}

function identityOf(file: string): string {
	try {
		return realpathSync(file);
	} catch {
		return resolve(file);
	}
}

function keyOf({ script, source }: GameScript): string {
	return `${script}\n${source.replaceAll("\r\n", "\n")}`;
}

class GameReader {
	readonly reading: Reading = { games: [], skipped: [], notes: [], files: [] };
	/** The files that have been read, or found unreadable, as part of a project. */
	private readonly covered = new Set<string>();
	/** The scripts that those projects build, by name and text. */
	private readonly built = new Set<string>();
	/** How each file was spelled when it was found. A project may reach it by another path. */
	private readonly spellings = new Map<string, string>();

	constructor(private readonly paths: string[]) {
		this.reading.files = findFiles(paths, this.reading.skipped);
		for (const file of this.reading.files) this.spellings.set(identityOf(file), file);
	}

	async readAll(): Promise<void> {
		const { files, games, skipped } = this.reading;
		const depthOf = (file: string): number => resolve(file).split(sep).length;
		const projects = sortProjects(files.filter(isProjectFile)).sort((a, b) => depthOf(a) - depthOf(b));
		for (const project of projects) await this.readProject(project);

		const loose: GameScript[] = [];
		for (const file of files) {
			if (isProjectFile(file) || this.covered.has(identityOf(file))) continue;
			try {
				if (isPlaceFile(file) || isModelFile(file)) games.push(await this.readContainer(file));
				else loose.push(readScriptFile(file));
			} catch (error) {
				skipped.push({ file, reason: causeOf(error, file) });
			}
		}
		if (loose.length > 0) games.push({ kind: "files", isPlace: false, scripts: loose });
		if (games.length === 0 && skipped.length === 0) {
			skipped.push(
				...this.paths.map((file) => ({ file, reason: "it holds no .luau, .lua, place or model files" })),
			);
		}
	}

	private async readContainer(file: string): Promise<Game> {
		const scripts = listScripts(await openRobloxFile(file), file).map(({ script }) => script);
		// A build left in a project's folder would give each finding twice.
		if (!this.paths.includes(file)) for (const script of scripts) script.isRepeat = this.built.has(keyOf(script));
		return { kind: isPlaceFile(file) ? "place" : "model", file, isPlace: isPlaceFile(file), scripts };
	}

	/** A folder's projects for tests, or for one of its parts, often hold nothing that an earlier one did not. */
	private addsNothing(project: string): boolean {
		const { files, projects } = new ProjectFiles(dirname(resolve(project)), [project]);
		const wanted = [...files].filter((file) => isScriptFile(file) || isModelFile(file)).map(identityOf);
		return projects.size > 0 && wanted.length > 0 && wanted.every((file) => this.covered.has(file));
	}

	private async readProject(file: string): Promise<void> {
		const { games, notes, skipped } = this.reading;
		const wasNamed = this.paths.includes(file);
		if (!wasNamed && this.covered.size > 0 && this.addsNothing(file)) return;
		try {
			const built = await buildProject(file);
			const scripts = listProjectScripts(built, file).map(({ script }) => script);
			notes.push(...built.notes);
			for (const problem of built.problems) this.recordProblem(problem);
			this.markRepeats(scripts);
			for (const path of new Set([...built.filesOf.values()].flat())) this.covered.add(identityOf(path));
			if (scripts.some(({ isPackage }) => !isPackage))
				games.push({ kind: "project", file, isPlace: built.isPlace, scripts });
			else if (wasNamed) skipped.push({ file, reason: "it holds no scripts of its own" });
		} catch (error) {
			// Its folder can still be read, a file at a time.
			if (wasNamed) skipped.push({ file, reason: causeOf(error) });
			else notes.push(`${file} was passed over: ${causeOf(error)}.`);
		}
	}

	private recordProblem(problem: Problem): void {
		const identity = identityOf(problem.file);
		if (this.covered.has(identity) || this.reading.skipped.some(({ file }) => identityOf(file) === identity))
			return;
		this.covered.add(identity);
		const mayHoldScripts = [isScriptFile, isModelFile, isProjectFile].some((isKind) => isKind(problem.file));
		if (mayHoldScripts) this.reading.skipped.push(problem);
		else this.reading.notes.push(`${problem.file} was passed over: ${problem.reason}.`);
	}

	private isInNamedPackage(file: string): boolean {
		return this.paths.some((path) => {
			return isWithin(path, file) && relative(".", path).split(sep).some(isPackageFolder);
		});
	}

	private markRepeats(scripts: GameScript[]): void {
		const earlier = new Set(this.covered);
		for (const script of scripts) {
			const identity = identityOf(script.file);
			script.file = this.spellings.get(identity) ?? script.file;
			// Naming a package's own folder or file is how to have it checked.
			if (script.isPackage && this.isInNamedPackage(script.file)) script.isPackage = false;
			script.isRepeat = (script.hasOwnFile ? this.covered : earlier).has(identity);
			this.covered.add(identity);
			this.built.add(keyOf(script));
		}
	}
}

/**
 * Reads files, folders, Rojo projects, places and models. A folder's projects are read through Rojo, and whatever
 * they leave out of it is read as loose files.
 */
export async function readGames(paths: string[]): Promise<Reading> {
	const reader = new GameReader(paths);
	await reader.readAll();
	return reader.reading;
}
