import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { parseRobloxFile } from "../container/openRobloxFile";
import type { FileFormat, Instance, RobloxFile } from "../container/RobloxFile";
import type { Problem } from "../Game";
import { readableCopy } from "../readableCopy";
import { withScratchFolder } from "../scratchFolder";
import { ProjectFiles } from "./ProjectFiles";
import { rojoReader } from "./rojoReader";
import { findRojos, type Rojo, RojoError, runRojo } from "./runRojo";
import { type ModelMender, stageProject } from "./stageProject";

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
	const flags = ["--include-non-scripts", ...(rojo.isRecent ? ["--absolute"] : [])];
	const printed = await runRojo(rojo, ["sourcemap", project, ...flags]);
	// A shim may print something of its own first.
	const root = JSON.parse(printed.trim().split("\n").at(-1)!) as SourcemapNode;
	const isPlace = root.className === "DataModel";
	const contents = await withScratchFolder(async (folder) => {
		const output = join(folder, `built.${isPlace ? "rbxl" : "rbxm"}${format === "xml" ? "x" : ""}`);
		await runRojo(rojo, ["build", project, "-o", output]);
		return parseRobloxFile(readFileSync(output));
	});
	const filesOf = new Map<Instance, string[]>();
	pairUp(contents.roots, isPlace ? (root.children ?? []) : [root], (instance, paths): void => {
		filesOf.set(
			instance,
			paths.map((path) => spell(resolve(dirname(project), path.replace(/^\\\\\?\\/, "")))),
		);
	});
	return { contents, isPlace, filesOf };
}

/** The first that succeeds. If none does, the first one's refusal, since that is the user's own Rojo. */
async function withAny(rojos: Rojo[], build: (rojo: Rojo) => Promise<Build>): Promise<Build | RojoError> {
	let refusal: RojoError | undefined;
	for (const rojo of rojos) {
		try {
			return await build(rojo);
		} catch (error) {
			if (!(error instanceof RojoError)) throw error;
			refusal ??= error;
		}
	}
	return refusal!;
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

	const omitted = new Set<string>();
	const simplify: ModelMender = async (model) => model.simplify({ omit: omitted, keepsAcoustics: true });
	const search: ModelMender = async (model) => {
		const copy = await readableCopy(model, rojoReader(rojos.at(-1)!, format));
		for (const property of copy.omitted) omitted.add(property);
		return copy.bytes;
	};
	const buildMended = (mendModel: ModelMender): Promise<BuiltProject | RojoError> =>
		withScratchFolder(async (folder) => {
			const { originals, problems } = await stageProject(reached, folder, mendModel);
			const spellOriginal = (path: string): string => spell(originals.get(path) ?? path);
			const built = await withAny(rojos, (rojo) =>
				runBuild(rojo, join(folder, basename(file)), format, spellOriginal),
			);
			if (built instanceof RojoError) return new RojoError(built.message.replaceAll(folder, dirname(file)));
			return {
				...built,
				notes,
				problems: problems.map((problem) => ({ ...problem, file: spell(problem.file) })),
			};
		});

	let built = await buildMended(simplify);
	// Trying each model alone is slow, so it waits until a model is what Rojo complains of.
	if (built instanceof RojoError && /\.rbxmx?\b|mismatch/i.test(built.message)) built = await buildMended(search);
	if (built instanceof RojoError) throw new Error(`Rojo cannot build it (${built.message})`);
	if (omitted.size > 0)
		notes.push(`Rojo cannot read ${[...omitted].join(", ")} in the models of ${file}, and left it out.`);
	return built;
}
