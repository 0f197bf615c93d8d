import { readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import type * as TypeScript from "typescript";
import { decodeText } from "../decodeText";
import { alignOutput, type Locate } from "./alignOutput";
import { type Comment, luauComments } from "./Comment";
import { readSourceMap } from "./readSourceMap";
import { typescriptComments } from "./typescriptComments";
import { sourceOf, TYPESCRIPT_FILE, TypeScriptProjects } from "./typescriptProjects";

/** The `source` of a finding or a leak, in JSON. */
export interface SourceLine {
	file: string;
	line: number;
	/** False for a guess. */
	exact: boolean;
}

/** The file that the user edits, behind a script that a compiler wrote or copied. */
export interface Original {
	file: string;
	text: string;
	locate: Locate;
	comments: () => Comment[];
}

export const COMPILED_HEADER = /^(--!.*\r?\n)*-- Compiled with roblox-ts/;

export function readText(file: string): string {
	return decodeText(readFileSync(file)).text;
}

/** An absolute path, written as the user wrote another. */
export function writtenLike(model: string, path: string): string {
	return isAbsolute(model) ? path : relative(".", path) || ".";
}

export function parseTypeScript(ts: typeof TypeScript, file: string, text: string): TypeScript.SourceFile {
	return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** Leads from compiled Luau back to what the user wrote. It remembers what it reads, so make one for each run. */
export class Sources {
	readonly projects = new TypeScriptProjects();
	private readonly originals = new Map<string, Original | undefined>();

	/** Undefined where `file`, whose text is `luau`, is itself what the user edits. */
	originalOf(file: string, luau: string): Original | undefined {
		if (!this.originals.has(file)) this.originals.set(file, this.find(file, luau));
		return this.originals.get(file);
	}

	/** Where a line of a script with a file of its own comes from: its TypeScript, else that file. */
	lineOf(file: string, luau: string, line: number): SourceLine {
		const original = this.originalOf(file, luau);
		const span = original?.locate(line);
		if (original === undefined) return { file, line, exact: true };
		return { file: original.file, line: span?.line ?? 1, exact: span?.exact ?? false };
	}

	private find(file: string, luau: string): Original | undefined {
		const output = resolve(file);
		const map = readSourceMap(output);
		// Loading TypeScript takes a moment, which plain Luau is spared.
		const projects =
			map || COMPILED_HEADER.test(luau) ? this.projects.around(dirname(output)) : this.projects.known();
		const project = projects.find((candidate) => sourceOf(candidate, output) !== undefined);
		const source = map?.source ?? (project && sourceOf(project, output));
		if (source === undefined) return undefined;

		const text = readText(source);
		const original = { file: writtenLike(file, source), text };
		const ts = TYPESCRIPT_FILE.test(source) ? (project ?? projects[0])?.ts : undefined;
		if (ts === undefined) {
			const sameLine: Locate = (line, column = 1) => ({
				line,
				column,
				endColumn: column + 1,
				exact: text === luau,
			});
			return { ...original, locate: map?.locate ?? sameLine, comments: () => luauComments(text) };
		}
		let [tree, locate]: [TypeScript.SourceFile?, Locate?] = [undefined, map?.locate];
		const parsed = (): TypeScript.SourceFile => (tree ??= parseTypeScript(ts, source, text));
		return {
			...original,
			locate: (line, column) => (locate ??= alignOutput(ts, parsed(), luau))(line, column),
			comments: () => typescriptComments(ts, parsed()),
		};
	}
}
