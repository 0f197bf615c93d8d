import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";

/** The runtime as Luau files: what npm and Wally deliver, and what its model is built from. */
export const RUNTIME_FOLDER = "dist/runtime";
export const LUAU_TYPES = "types/runtime.luau";

/** Each can be required by itself, as a child of the entry. */
const LONE_CLASSES = ["Signal", "Cache", "Pool"];

const RUNTIME_LIB = /^local TS = require\((.*)\.RuntimeLib\)\n/m;
const IMPORT = /\bTS\.import\(script, ([\w.]+)((?:, "[^"]+")*)\)/g;

function rewrite(file: string, change: (source: string) => string): void {
	writeFileSync(join(ROOT, file), change(readFileSync(join(ROOT, file), "utf8")));
}

/**
 * roblox-ts imports through its RuntimeLib, which brings 60 KB of Promise with it and claims each module, so that another
 * roblox-ts game could not import that too. Like RuntimeLib, these requires wait for a module that is still replicating.
 */
function requireDirectly(source: string): string {
	const direct = source.replace(IMPORT, (_, start: string, path: string) => {
		return `require(${start}${path.replace(/, ("[^"]+")/g, ":WaitForChild($1)")})`;
	});
	const helpers = new Set(direct.match(/(?<=\bTS\.)\w+/g));
	if (helpers.size === 0) return direct.replace(RUNTIME_LIB, "");
	if (helpers.size > 1 || !helpers.has("Promise")) return direct;
	return direct.replace(RUNTIME_LIB, 'local TS = { Promise = require($1:WaitForChild("Promise")) }\n');
}

/** The declaration of `root` and of each type that it needs, in their order. */
function luauTypesFor(root: string): string {
	const declarations = readFileSync(join(ROOT, LUAU_TYPES), "utf8")
		.replace(/^(--.*\n)+/, "")
		.split(/^(?=(?:export )?type )/m)
		.map((text) => ({ text, name: /^(?:export )?type (\w+)/.exec(text)?.[1] }));
	const needed = new Set<string | undefined>([root]);
	for (const name of needed) {
		const text = declarations.find((declaration) => declaration.name === name)?.text ?? "";
		for (const [word] of text.matchAll(/\b[A-Z]\w+\b(?!:)/g)) needed.add(word);
	}
	const isWanted = (name: string | undefined): boolean => root === "Inspector" || needed.has(name);
	return declarations.flatMap(({ name, text }) => (isWanted(name) ? [text] : [])).join("");
}

/** roblox-ts emits no Luau types, and a module can only export those that are written in it. */
function addLuauTypes(file: string, type: string): void {
	rewrite(file, (source) => {
		const ending = /^return (\w+)\n$(?![^])/m.exec(source);
		if (!ending) throw new Error(`${file} no longer ends by returning a variable.`);
		return `${source.slice(0, ending.index)}\n${luauTypesFor(type).trim()}\n\nreturn (${ending[1]} :: any) :: ${type}\n`;
	});
}

/** roblox-ts finds a package's module by the typings that lie beside it. */
function addTypings(name: string): void {
	const typings = `import { ${name} } from "../types/runtime/index";\n\nexport = ${name};\n`;
	writeFileSync(join(ROOT, RUNTIME_FOLDER, `${name}.d.ts`), typings);
}

/**
 * Studio's Script Analysis would list over a hundred remarks on the compiled code among a user's own. Only the modules that
 * games require are still type-checked, for the types that they export.
 */
function hideFromScriptAnalysis(source: string, isTyped: boolean): string {
	return `--!nolint\n${isTyped ? "" : "--!nocheck\n"}${source.replace(/^--!strict\r?\n/, "")}`;
}

export function assembleRuntime(): void {
	const folder = join(ROOT, RUNTIME_FOLDER);
	rmSync(folder, { recursive: true, force: true });
	cpSync(join(ROOT, "out/runtime/runtime"), folder, { recursive: true });
	cpSync(join(ROOT, "out/runtime/protocol"), join(folder, "protocol"), { recursive: true });
	cpSync(join(ROOT, "out/include"), join(folder, "include"), { recursive: true });
	const types = new Map(LONE_CLASSES.map((name) => [`${RUNTIME_FOLDER}/${name}.luau`, `${name}Class`]));
	types.set(`${RUNTIME_FOLDER}/init.luau`, "Inspector");
	for (const [file, type] of types) addLuauTypes(file, type);
	for (const file of listFiles(RUNTIME_FOLDER).filter((name) => /\.luau?$/.test(name))) {
		rewrite(file, (source) =>
			hideFromScriptAnalysis(file.endsWith(".lua") ? source : requireDirectly(source), types.has(file)),
		);
	}
	LONE_CLASSES.forEach(addTypings);
}
