import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";

/** The runtime as Luau files: what npm and Wally deliver, and what its model is built from. */
export const RUNTIME_FOLDER = "dist/runtime";
export const LUAU_TYPES = "types/runtime.luau";

const ENTRY = `${RUNTIME_FOLDER}/init.luau`;
const ENTRY_ENDING = /return exports\n$/;

/** roblox-ts emits no Luau types, and a module can only export those that are written in it. */
function addLuauTypes(entry: string): void {
	const compiled = readFileSync(entry, "utf8");
	if (!ENTRY_ENDING.test(compiled)) throw new Error(`${entry} no longer ends in "return exports".`);
	const types = readFileSync(join(ROOT, LUAU_TYPES), "utf8").replace(/^(--.*\n)+/, "");
	writeFileSync(entry, `${compiled.replace(ENTRY_ENDING, "")}${types}\nreturn (exports :: any) :: Inspector\n`);
}

/**
 * Studio's Script Analysis would list over a hundred remarks on the compiled code among a user's own. Only the entry is
 * still type-checked, for the types that it exports.
 */
function hideFromScriptAnalysis(file: string, isEntry: boolean): void {
	const source = readFileSync(file, "utf8").replace(/^--!strict\r?\n/, "");
	writeFileSync(file, `--!nolint\n${isEntry ? "" : "--!nocheck\n"}${source}`);
}

export function assembleRuntime(): void {
	const folder = join(ROOT, RUNTIME_FOLDER);
	rmSync(folder, { recursive: true, force: true });
	cpSync(join(ROOT, "out/runtime/runtime"), folder, { recursive: true });
	cpSync(join(ROOT, "out/runtime/protocol"), join(folder, "protocol"), { recursive: true });
	cpSync(join(ROOT, "out/include"), join(folder, "include"), { recursive: true });
	addLuauTypes(join(ROOT, ENTRY));
	for (const file of listFiles(RUNTIME_FOLDER).filter((name) => /\.luau?$/.test(name))) {
		hideFromScriptAnalysis(join(ROOT, file), file === ENTRY);
	}
}
