import { CLIENT_MEMBERS, REMADE_ON_RESPAWN } from "../knowledge/instances";
import type { Call, Chunk } from "../syntax/tree";
import type { ScriptOptions } from "../types";

/** Where a `require` points, as names from the top of the game or of the file system. */
export interface ModulePath {
	/** With "unknown", `names` is only the end of the path. */
	readonly root: "game" | "files" | "unknown";
	readonly names: ReadonlyArray<string>;
}

export interface Require {
	readonly call: Call;
	/** In the order in which to try them. */
	readonly paths: ReadonlyArray<ModulePath>;
}

/** One script of a project. It keeps its identity through edits. */
export interface Script {
	readonly id: string;
	source: string;
	options: ScriptOptions;
	/** With neither a tree nor a reason for having none, it is a package that nothing has required yet. */
	chunk?: Chunk;
	refused?: string;
	requires: ReadonlyArray<Require>;
	/** By name, the stores in its tree that have been asked for so far. See `storesNamed`. */
	stores: Map<string, ReadonlyArray<object>>;
	/** The requires that could be resolved. */
	imports: Map<Call, Script>;
	/** The scripts, other than packages, that require it, in the order of their ids. */
	readonly importers: Array<Script>;
}

export function nameOfScript({ options: { name, file } }: Script): string {
	return name ?? (file?.match("([^/.]*)[^/]*$")[0] as string | undefined) ?? "";
}

export function isModule({ options: { scriptClass }, chunk }: Script): boolean {
	return scriptClass === undefined ? chunk?.main.returns[0]?.values[0] !== undefined : scriptClass === "ModuleScript";
}

export function runsOnClient({ options: { scriptClass, runContext }, chunk }: Script): boolean {
	if (scriptClass === "LocalScript" || runContext === "Client") return true;
	if (scriptClass === "Script" || chunk === undefined || chunk.members.has("OnServerEvent")) return false;
	return CLIENT_MEMBERS.some((name) => chunk.members.has(name));
}

/** Whether the script is destroyed with the character, which ends its connections, threads and tables. */
export function diesWithCharacter({ options }: Script): boolean {
	const { scriptClass, path = [], ancestorClasses, survivesRespawn } = options;
	if (scriptClass === "ModuleScript" || survivesRespawn === true) return false;
	// Without classes, a name counts only where it is one that Roblox fixes.
	const ancestors = ancestorClasses ?? path.filter((name) => name.sub(1, 7) === "Starter");
	return ancestors.some((ancestor) => REMADE_ON_RESPAWN.has(ancestor));
}
