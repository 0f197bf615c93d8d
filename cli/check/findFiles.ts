import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Skipped } from "./report";

const CHECKABLE = /(?<!\.d)\.(luau?|rbx[lm]x?)$/i;
/** Hidden folders, and where npm, Wally and pesde put other people's code. */
const NOT_THE_USERS = /^(\..*|node_modules|_Index|(roblox|luau|lune)(_server)?_packages)$/;

const CAUSES: Record<string, string | undefined> = {
	ENOENT: "there is no such file or folder, or it is a link to one that is gone",
	ENOTDIR: "there is no such file or folder",
	EACCES: "permission to read it was denied",
	EPERM: "permission to read it was denied",
	EBUSY: "another program has locked it",
	ELOOP: "it is a link that leads back to itself",
};

/** Why the file system refused, in words. */
export function causeOf(error: unknown): string {
	return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;
}

/** The files to check, in a fixed order and each once, however many paths or links lead to it. */
export function findFiles(paths: string[], skipped: Skipped[]): string[] {
	const files: string[] = [];
	const seen = new Map<string, boolean>();

	/** Tells whether there was anything to check or to complain of. */
	function visit(path: string, wasNamed: boolean): boolean {
		const isWanted = wasNamed || CHECKABLE.test(path);
		try {
			const stats = statSync(path, { throwIfNoEntry: isWanted });
			if (stats === undefined || (!stats.isDirectory() && !isWanted)) return false;
			if (!stats.isDirectory() && !stats.isFile()) throw new Error("it is not a regular file");
			const identity = realpathSync(path);
			if (seen.has(identity)) return seen.get(identity)!;
			seen.set(identity, true);
			if (stats.isFile()) return files.push(path) > 0;
			const names = readdirSync(path).filter((name) => !NOT_THE_USERS.test(name));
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
