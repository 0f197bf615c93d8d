import { readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { decodeText, withLineFeeds } from "../decodeText";
import { inMegabytes, MEGABYTE } from "./container/RobloxFile";
import type { GameScript, ScriptClass } from "./Game";

/** Far past what the analysis takes in any encoding, so not worth reading. */
const MAX_SCRIPT_FILE_BYTES = 16 * MEGABYTE;

/** By Rojo's conventions. */
function classOf(file: string): ScriptClass {
	if (/\.(server|plugin)\.luau?$/i.test(file)) return "Script";
	return /\.(client|local)\.luau?$/i.test(file) ? "LocalScript" : "ModuleScript";
}

/** A script that is known only by its file. Throws an error whose message says why it cannot be read. */
export function readScriptFile(file: string): GameScript {
	if (/\.tsx?$/i.test(file)) throw new Error("it is TypeScript; check the Luau that roblox-ts makes of it");
	const { size } = statSync(file);
	if (size > MAX_SCRIPT_FILE_BYTES) throw new Error(`at ${inMegabytes(size)} it is too large for a script`);
	const source = withLineFeeds(decodeText(readFileSync(file)).text);
	const path = dirname(resolve(file)).split(sep);
	const stem = basename(file).replace(/(\.(server|client|plugin|local))?\.luau?$/i, "");
	const name = stem === "init" ? path.pop()! : stem;
	const className = classOf(file);
	return { file, hasOwnFile: true, name, path, className, enabled: true, source, isPackage: false, isRepeat: false };
}
