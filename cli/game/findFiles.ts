import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { causeOf } from "./causeOf";
import { isModelFile, isPackageFolder, isPlaceFile, isProjectFile, isScriptFile } from "./fileKinds";
import type { Problem } from "./Game";

const WANTED = [isScriptFile, isPlaceFile, isModelFile, isProjectFile];

/** Scripts, places, models and projects, in a fixed order and each once, however many paths or links lead to it. */
export function findFiles(paths: string[], skipped: Problem[]): string[] {
	const files: string[] = [];
	const seen = new Map<string, boolean>();

	/** Tells whether there was anything to read or to complain of. */
	function visit(path: string, wasNamed: boolean): boolean {
		const isWanted = wasNamed || WANTED.some((isKind) => isKind(path));
		try {
			const stats = statSync(path, { throwIfNoEntry: isWanted });
			if (stats === undefined || (!stats.isDirectory() && !isWanted)) return false;
			if (!stats.isDirectory() && !stats.isFile()) throw new Error("it is not a regular file");
			const identity = realpathSync(path);
			if (seen.has(identity)) return seen.get(identity)!;
			seen.set(identity, true);
			if (stats.isFile()) return files.push(path) > 0;
			const names = readdirSync(path).filter((name) => !name.startsWith(".") && !isPackageFolder(name));
			const outcomes = names.sort().map((name) => visit(join(path, name), false));
			seen.set(identity, outcomes.includes(true));
			return outcomes.includes(true);
		} catch (error) {
			skipped.push({ file: path, reason: causeOf(error) });
			return true;
		}
	}

	for (const path of paths) {
		if (!visit(path, true)) skipped.push({ file: path, reason: "it holds no .luau, .lua, place or model files" });
	}
	return files;
}
