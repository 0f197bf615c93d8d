// With a transformer such as Flamework's, roblox-ts prints each file anew and compiles that text. TypeScript's own
// source maps, through parts of its API that are not public, lead from there back to the user's lines.
import { type EncodedSourceMap, TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import type * as TypeScript from "typescript";

interface Internals {
	createTextWriter: (newLine: string) => { getText: () => string };
	createSourceMapGenerator: (
		host: object,
		file: string,
		root: string,
		folder: string,
		options: object,
	) => { toJSON: () => EncodedSourceMap };
	createPrinter: (options: object) => {
		writeFile: (file: TypeScript.SourceFile, writer: object, map: object) => void;
	};
}

/** Gives the user's line of a node, or undefined where a transformer made it up. Call it before the compiler loads. */
export function followReprints(load: NodeJS.Require): (node: TypeScript.Node) => number | undefined {
	const ts = load("typescript") as Internals;
	const maps = new Map<string, TraceMap>();

	function printFile(file: TypeScript.SourceFile): string {
		const host = { getCurrentDirectory: () => "/", getCanonicalFileName: (name: string) => name };
		const [writer, map] = [ts.createTextWriter("\n"), ts.createSourceMapGenerator(host, "", "", "/", {})];
		ts.createPrinter({ sourceMap: true }).writeFile(file, writer, map);
		maps.set(file.fileName, new TraceMap(map.toJSON()));
		return writer.getText();
	}
	const createPrinter = (options: object): object => ({ ...ts.createPrinter(options), printFile });
	load.cache[load.resolve("typescript")]!.exports = { ...ts, createPrinter };

	return (node): number | undefined => {
		const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
		const map = maps.get(node.getSourceFile().fileName);
		if (map === undefined) return line + 1;
		const [column, , sourceLine] = traceSegment(map, line, character) ?? [];
		return column === character && sourceLine !== undefined ? sourceLine + 1 : undefined;
	};
}
