import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type * as TypeScript from "typescript";
import { isWithin } from "../isWithin";

/** One `tsconfig` that roblox-ts compiles. Its paths are absolute. */
export interface TypeScriptProject {
	ts: typeof TypeScript;
	folder: string;
	rootDir: string;
	outDir: string;
	buildInfo?: string;
	sources: Set<string>;
}

export const TYPESCRIPT_FILE = /(?<!\.d)\.tsx?$/;

/** The copy that roblox-ts compiles with, else the project's own, else one beside this command. */
function loadTypeScript(folder: string): typeof TypeScript | undefined {
	const inProject = createRequire(join(folder, "package.json"));
	const loaders = [
		() => createRequire(inProject.resolve("roblox-ts")),
		() => inProject,
		() => createRequire(import.meta.url),
	];
	for (const loader of loaders) {
		try {
			const ts = loader()("typescript") as typeof TypeScript;
			if (typeof ts.createSourceFile === "function") return ts;
		} catch {
			// Not installed there.
		}
	}
	return undefined;
}

function commonFolder(folders: string[]): string {
	let common = folders[0];
	while (!folders.every((folder) => isWithin(common, folder)) && dirname(common) !== common) common = dirname(common);
	return common;
}

function readProject(ts: typeof TypeScript, config: string): TypeScriptProject[] {
	const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
	const { options, fileNames = [] } = ts.getParsedCommandLineOfConfigFile(config, {}, host) ?? {};
	const roots = options?.rootDir ? [options.rootDir] : options?.rootDirs;
	// roblox-ts insists on all three.
	if (!options?.noLib || !options.outDir || !roots?.length) return [];
	const sources = new Set(fileNames.filter((file) => TYPESCRIPT_FILE.test(file)).map((file) => resolve(file)));
	const [rootDir, outDir] = [resolve(commonFolder(roots)), resolve(options.outDir)];
	const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(options);
	return [{ ts, folder: dirname(config), rootDir, outDir, buildInfo, sources }];
}

function mentionsRobloxTs(file: string): boolean {
	return existsSync(file) && /@rbxts|roblox-ts/.test(readFileSync(file, "latin1"));
}

/** Finds the roblox-ts projects that files belong to, reading each `tsconfig` once. */
export class TypeScriptProjects {
	/** The folders of roblox-ts projects that cannot be read, because TypeScript is not installed. */
	readonly uninstalled = new Set<string>();
	private readonly byFolder = new Map<string, TypeScriptProject[]>();

	/** The projects of an absolute folder and of those above it, nearest first. */
	around(folder: string): TypeScriptProject[] {
		if (!this.byFolder.has(folder)) {
			const above = dirname(folder) === folder ? [] : this.around(dirname(folder));
			this.byFolder.set(folder, [...this.projectsIn(folder), ...above]);
		}
		return this.byFolder.get(folder)!;
	}

	known(): TypeScriptProject[] {
		return [...new Set([...this.byFolder.values()].flat())];
	}

	private projectsIn(folder: string): TypeScriptProject[] {
		if (!existsSync(join(folder, "tsconfig.json"))) return [];
		if (!["tsconfig.json", "package.json"].some((name) => mentionsRobloxTs(join(folder, name)))) return [];
		const ts = loadTypeScript(folder);
		if (ts === undefined) this.uninstalled.add(folder);
		const others = readdirSync(folder).filter((name) => /^tsconfig\..+\.json$/.test(name));
		return ts ? ["tsconfig.json", ...others].flatMap((name) => readProject(ts, join(folder, name))) : [];
	}
}

/** The Luau that a source compiles to, if it is there. */
export function outputOf({ rootDir, outDir }: TypeScriptProject, source: string): string | undefined {
	const stem = join(outDir, relative(rootDir, source))
		.replace(/\.tsx?$/, "")
		.replace(/(?<=[\\/])index(?=(\.\w+)*$)/, "init");
	return [`${stem}.luau`, `${stem}.lua`].find(existsSync);
}

/** The TypeScript behind a file of the output, or the Luau of which it is a copy. */
export function sourceOf({ rootDir, outDir, sources }: TypeScriptProject, output: string): string | undefined {
	if (!isWithin(outDir, output)) return undefined;
	const copied = join(rootDir, relative(outDir, output));
	const stem = copied.replace(/\.luau?$/, "").replace(/(?<=[\\/])init(?=(\.\w+)*$)/, "index");
	return [`${stem}.ts`, `${stem}.tsx`].find((file) => sources.has(file)) ?? [copied].find(existsSync);
}
