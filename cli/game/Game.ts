// What every command knows of a game, whether it came from loose files, a Rojo project, a place or a model.

export type ScriptClass = "Script" | "LocalScript" | "ModuleScript";

export interface GameScript {
	/** The file that the user edits, as given on the command line or below a folder given there. */
	file: string;
	/** Whether `file` is this script's text, line for line, and not a place, model or project that holds it. */
	hasOwnFile: boolean;
	/** Its full name, such as `ServerScriptService.Main`. Loose files have none. */
	script?: string;
	/** The instance's name. For a loose file, the one Rojo would give: `Shop/init.server.luau` is `Shop`. */
	name: string;
	/** Its ancestors' names, outermost first and without `game`. For a loose file, the folders of its absolute path. */
	path: string[];
	/** One for each name in `path`. Unknown for loose files. */
	ancestorClasses?: string[];
	className: ScriptClass;
	/** Of a Script: Legacy, Server, Client or Plugin. Unknown for loose files. */
	runContext?: string;
	enabled: boolean;
	/** Whether it is in a child of StarterGui that has ResetOnSpawn off. */
	survivesRespawn?: boolean;
	/** Without a byte-order mark. */
	source: string;
	/** Installed by Wally, npm or pesde, or our own runtime: read to understand the game, and never reported. */
	isPackage: boolean;
	/** It came up earlier, in this game or another, and is reported there. */
	isRepeat: boolean;
}

/** Scripts that can require one another. */
export interface Game {
	/** `files` holds every script that belongs to no project, place or model. */
	kind: "files" | "project" | "place" | "model";
	/** The project, place or model file. */
	file?: string;
	/** Whether its scripts' paths start at `game`. */
	isPlace: boolean;
	scripts: GameScript[];
}

/** Something that could not be read or traced. The reason is worded to follow the name. */
export interface Problem {
	file: string;
	reason: string;
}
