import { readFileSync, statSync } from "node:fs";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser/lib/esm/main.js";
import { decodeText, withLineFeeds } from "../../decodeText";
import { inMegabytes, MEGABYTE } from "../container/RobloxFile";

/** Keys that do not start with `$` are children. */
export interface ProjectNode {
	$className?: string;
	$path?: string | { optional: string };
	[child: string]: unknown;
}

export interface Project {
	tree: ProjectNode;
}

const MAX_PROJECT_BYTES = 64 * MEGABYTE;

function isObject(value: unknown): value is Record<string, unknown> {
	return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Takes comments and trailing commas, as Rojo does. Throws an error whose message says why it cannot. */
export function readProjectFile(file: string): Project {
	const { size } = statSync(file);
	if (size > MAX_PROJECT_BYTES) throw new Error(`at ${inMegabytes(size)} it is too large for a Rojo project`);
	const text = withLineFeeds(decodeText(readFileSync(file)).text);
	const errors: ParseError[] = [];
	const project: unknown = parse(text, errors, { allowTrailingComma: true });
	if (errors.length > 0) {
		const line = text.slice(0, errors[0].offset).split("\n").length;
		throw new Error(`it is not valid JSON (line ${line}: ${printParseErrorCode(errors[0].error)})`);
	}
	if (!isObject(project) || !isObject(project.tree)) throw new Error('it is no Rojo project: it has no "tree"');
	return project as unknown as Project;
}

export function formatProject(project: Project): string {
	return `${JSON.stringify(project, undefined, "\t")}\n`;
}

/** A node and all below it. */
export function nodesOf(node: ProjectNode): ProjectNode[] {
	const children = Object.entries(node).filter(([key, child]) => !key.startsWith("$") && isObject(child));
	return [node, ...children.flatMap(([, child]) => nodesOf(child as ProjectNode))];
}

export function pathOf({ $path }: ProjectNode): string | undefined {
	const path = isObject($path) ? $path.optional : $path;
	// A project written on Windows may use its separator.
	return typeof path === "string" ? path.replaceAll("\\", "/") : undefined;
}

/** False for a model's project, and for one that cannot be read. */
export function isPlaceProject(file: string): boolean {
	try {
		return readProjectFile(file).tree.$className === "DataModel";
	} catch {
		return false;
	}
}
