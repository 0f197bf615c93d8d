import { readFileSync, statSync } from "node:fs";
import { dirname, extname, resolve, sep } from "node:path";
import { decodeText, withLineFeeds } from "../decodeText";
import { runLune } from "../lune";
import { listFromLuau, type ScriptOptions } from "./analyzeScripts";
import type { Origin } from "./report";

export interface Script extends Origin {
	source: string;
	options: ScriptOptions;
}

interface ListedScript extends Required<Omit<ScriptOptions, "rules">> {
	name: string;
	bytes: string;
}

const MEGABYTE = 1024 * 1024;
/** Far past what the analysis takes in any encoding, so not worth reading. */
const MAX_SCRIPT_FILE_BYTES = 16 * MEGABYTE;
const BINARY_MODEL_START = "<roblox!";
const NEWER_FORMAT_HINT = "if Studio opens it, it may use an encoding that needs Lune 0.10.5 or later on the PATH";

/** By Rojo's conventions. */
function classOf(file: string): string {
	if (/\.(server|plugin)\.luau?$/i.test(file)) return "Script";
	return /\.(client|local)\.luau?$/i.test(file) ? "LocalScript" : "ModuleScript";
}

function readScriptFile(file: string): Script {
	if (/\.tsx?$/i.test(file)) throw new Error("it is TypeScript; check the Luau that roblox-ts makes of it");
	const { size } = statSync(file);
	if (size > MAX_SCRIPT_FILE_BYTES)
		throw new Error(`at ${Math.round(size / MEGABYTE)} MB it is too large for a script`);
	const source = withLineFeeds(decodeText(readFileSync(file)).text);
	return { file, source, options: { scriptClass: classOf(file), path: dirname(resolve(file)).split(sep) } };
}

function isBinary(model: Buffer): boolean {
	return model.toString("latin1", 0, BINARY_MODEL_START.length) === BINARY_MODEL_START;
}

/** The XML reader takes only UTF-8 with nothing before the first tag. */
export function modelBytes(file: string): Buffer {
	const bytes = readFileSync(file);
	if (isBinary(bytes)) return bytes;
	const xml = decodeText(bytes).text.replace(/^\s*(<\?xml[^>]*>\s*)?/, "");
	if (xml.startsWith("version https://git-lfs")) throw new Error("it is a Git LFS pointer; run git lfs pull");
	if (!xml.startsWith("<")) throw new Error("it is neither a binary nor an XML Roblox file");
	// Old places write terrain as references to control characters, which XML forbids.
	return Buffer.from(xml.replace(/&#([0-8]|1[124-9]|2\d|3[01]);/g, ""));
}

export function unreadableModel(kind: "place" | "model", stderr: string): Error {
	return new Error(`it cannot be read as a ${kind} (${stderr.trim().split("\n")[0]}); ${NEWER_FORMAT_HINT}`);
}

async function readModelFile(file: string, kind: "place" | "model"): Promise<Script[]> {
	const input = modelBytes(file);
	const { status, stdout, stderr } = await runLune("cli/lune/listScripts.luau", [kind], { input });
	if (status !== 0) {
		const hint = isBinary(input) ? `; ${NEWER_FORMAT_HINT}` : "";
		throw new Error(`it cannot be read as a ${kind} (${stderr.trim().split("\n")[0]})${hint}`);
	}
	return listFromLuau(JSON.parse(stdout) as ListedScript[]).map(({ name, bytes, ...listed }): Script => {
		const [path, ancestorClasses] = [listFromLuau(listed.path), listFromLuau(listed.ancestorClasses)];
		const source = withLineFeeds(Buffer.from(bytes, "latin1").toString("utf8"));
		return { file, script: [...path, name].join("."), source, options: { ...listed, path, ancestorClasses } };
	});
}

/** The script that a file is, or the scripts that it holds. Throws an error whose message says why it cannot. */
export async function readScripts(file: string): Promise<Script[]> {
	const extension = extname(file).toLowerCase();
	if (extension === ".rbxl" || extension === ".rbxlx") return readModelFile(file, "place");
	if (extension === ".rbxm" || extension === ".rbxmx") return readModelFile(file, "model");
	return [readScriptFile(file)];
}
