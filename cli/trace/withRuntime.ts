import { decodeText } from "../decodeText";

/** Rojo names an instance after its file. */
export const RUNTIME_FILE = "CacheInspector.rbxm";

interface RojoNode {
	$className?: string;
	ReplicatedStorage?: Record<string, unknown>;
}

function parseProject(bytes: Buffer): { tree?: RojoNode } | undefined {
	try {
		return JSON.parse(decodeText(bytes).text) as { tree?: RojoNode };
	} catch {
		return undefined;
	}
}

/** A Rojo project of a place, with the runtime added unless it has one. Any other file gives undefined. */
export function withRuntime(projectFile: Buffer): string | undefined {
	const project = parseProject(projectFile);
	if (project?.tree?.$className !== "DataModel") return undefined;
	project.tree.ReplicatedStorage ??= { $className: "ReplicatedStorage" };
	project.tree.ReplicatedStorage.CacheInspector ??= { $path: RUNTIME_FILE };
	return `${JSON.stringify(project, undefined, "\t")}\n`;
}
