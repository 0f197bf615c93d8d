import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { parseRobloxFile } from "../container/openRobloxFile";
import type { FileFormat, Instance, RobloxFile } from "../container/RobloxFile";
import type { Problem } from "../Game";
import { withScratchFolder } from "../scratchFolder";
import { isPlaceProject } from "./projectFile";
import { ProjectFiles } from "./ProjectFiles";
import { rojoReader } from "./rojoReader";
import { findRojos, newestOf, type Rojo, RojoError, runRojo } from "./runRojo";
import { Stage } from "./Stage";

export interface BuiltProject {
	contents: RobloxFile;
	isPlace: boolean;
	/** The files that Rojo made each instance from, spelled like the project's own path. */
	filesOf: Map<Instance, string[]>;
	/** Sentences on what is missing from it. */
	notes: string[];
	/** Files that it should hold and that cannot be read. */
	problems: Problem[];
}

type Build = Pick<BuiltProject, "contents" | "isPlace" | "filesOf">;

interface SourcemapNode {
	name: string;
	className: string;
	filePaths?: string[];
	children?: SourcemapNode[];
}

const REMEDIES: Array<[RegExp, string]> = [
	[/_packages$/, "; run pesde install"],
	[/Packages$/i, "; run wally install"],
	[/(^|[\\/])node_modules([\\/]|$)/, "; run npm install"],
	[/(^|[\\/])(out|include)([\\/]|$)/, "; for roblox-ts, run rbxtsc"],
];

/** Twins of one name and class are in the same order in both trees. */
function pairUp(
	instances: Instance[],
	nodes: SourcemapNode[],
	visit: (instance: Instance, paths: string[]) => void,
): void {
	const waiting = new Map<string, SourcemapNode[]>();
	for (const node of [...nodes].reverse()) {
		const key = `${node.className}/${node.name}`;
		if (!waiting.has(key)) waiting.set(key, []);
		waiting.get(key)!.push(node);
	}
	for (const instance of instances) {
		const node = waiting.get(`${instance.className}/${instance.name}`)?.pop();
		if (node?.filePaths) visit(instance, node.filePaths);
		if (node?.children) pairUp(instance.children, node.children, visit);
	}
}

async function runBuild(
	rojo: Rojo,
	project: string,
	format: FileFormat,
	spell: (path: string) => string,
): Promise<Build> {
	const build = (asPlace: boolean): Promise<RobloxFile> =>
		withScratchFolder(async (folder) => {
			const output = join(folder, `built.${asPlace ? "rbxl" : "rbxm"}${format === "xml" ? "x" : ""}`);
			await runRojo(rojo, ["build", project, "-o", output]);
			return parseRobloxFile(readFileSync(output));
		});
	// First, since it fails wherever the sourcemap would, and in more ways.
	const seemsPlace = isPlaceProject(project);
	const built = await build(seemsPlace);
	const flags = ["--include-non-scripts", ...(rojo.isRecent ? ["--absolute"] : [])];
	const printed = await runRojo(rojo, ["sourcemap", project, ...flags]);
	// A shim may print something of its own first.
	const root = JSON.parse(printed.trim().split("\n").at(-1)!) as SourcemapNode;
	const isPlace = root.className === "DataModel";
	const contents = isPlace === seemsPlace ? built : await build(isPlace);
	const filesOf = new Map<Instance, string[]>();
	pairUp(contents.roots, isPlace ? (root.children ?? []) : [root], (instance, paths): void => {
		filesOf.set(
			instance,
			paths.map((path) => spell(resolve(dirname(project), path.replace(/^\\\\\?\\/, "")))),
		);
	});
	return { contents, isPlace, filesOf };
}

/** The first that succeeds. If none does, the refusal of the newest, which is the likeliest to be about the project. */
async function withAny(rojos: Rojo[], build: (rojo: Rojo) => Promise<Build>): Promise<Build | RojoError> {
	const refusals = new Map<Rojo, RojoError>();
	for (const rojo of rojos) {
		try {
			return await build(rojo);
		} catch (error) {
			if (!(error instanceof RojoError)) throw error;
			refusals.set(rojo, error);
		}
	}
	return refusals.get(newestOf(rojos))!;
}

/** Builds a project with Rojo. Throws an error whose message says why it cannot, worded to follow the file's name. */
export async function buildProject(file: string, format: FileFormat = "binary"): Promise<BuiltProject> {
	const base = realpathSync(dirname(file));
	const project = join(base, basename(file));
	const spell = (path: string): string => join(dirname(file), relative(base, path));
	const reached = new ProjectFiles(base, [project]);
	if (!reached.projects.has(project)) throw new Error(reached.problems.at(0)?.reason ?? "it is not a project file");
	if (reached.circular) throw new Error(`it includes itself without end, through ${spell(reached.circular)}`);
	const notes = [...reached.missing].map((path): string => {
		const [, remedy = ""] = REMEDIES.find(([pattern]) => pattern.test(relative(base, path))) ?? [];
		return `${file} needs ${spell(path)}, which is not there${remedy}.`;
	});

	const rojos = findRojos(base);
	if (reached.missing.size === 0) {
		const built = await withAny(rojos, (rojo) => runBuild(rojo, project, format, spell));
		if (!(built instanceof RojoError)) return { ...built, notes, problems: [] };
	}

	return withScratchFolder(async (folder) => {
		const stage = await Stage.of(reached, folder);
		const spellOriginal = (path: string): string => spell(stage.originalOf(path));
		const build = (rojo: Rojo): Promise<Build> =>
			runBuild(rojo, join(folder, basename(file)), format, spellOriginal);
		for (;;) {
			const built = await withAny(rojos, build);
			if (!(built instanceof RojoError)) {
				const omitted = [...stage.omitted].join(", ");
				if (omitted) notes.push(`${file} was built without ${omitted}, which this Rojo cannot read.`);
				const problems = stage.problems.map((problem) => ({ ...problem, file: spell(problem.file) }));
				return { ...built, notes, problems };
			}
			if (!(await stage.mend(built.message, rojoReader(newestOf(rojos), format)))) {
				throw new Error(`Rojo cannot build it (${built.message.replaceAll(folder, dirname(file))})`);
			}
		}
	});
}
