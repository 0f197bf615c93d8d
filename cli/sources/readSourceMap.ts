import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { eachMapping, type OriginalMapping, TraceMap } from "@jridgewell/trace-mapping";
import { decodeText } from "../decodeText";
import type { Locate, SourceSpan } from "./alignOutput";

/** Reads the version 3 map beside an output file. One that is damaged, or whose source is gone, counts as none. */
export function readSourceMap(output: string): { source: string; locate: Locate } | undefined {
	if (!existsSync(`${output}.map`)) return undefined;
	const mappings: Array<OriginalMapping & { outputLine: number; outputColumn: number }> = [];
	let source: string;
	try {
		const map = new TraceMap(decodeText(readFileSync(`${output}.map`)).text);
		const [named] = map.resolvedSources;
		source = named.startsWith("file:") ? fileURLToPath(named) : resolve(dirname(output), named);
		eachMapping(map, (mapping): void => {
			if (mapping.source !== named) return;
			const { originalLine: line, originalColumn: column, generatedLine, generatedColumn } = mapping;
			mappings.push({ ...mapping, line, column, outputLine: generatedLine, outputColumn: generatedColumn });
		});
	} catch {
		return undefined;
	}
	if (!existsSync(source)) return undefined;

	function locate(line: number, column = 1): SourceSpan | undefined {
		const onLine = mappings.filter(({ outputLine }) => outputLine === line);
		const found =
			onLine.filter(({ outputColumn }) => outputColumn < column).at(-1) ??
			onLine[0] ??
			mappings.filter(({ outputLine }) => outputLine < line).at(-1);
		return (
			found && {
				line: found.line,
				column: found.column + 1,
				endColumn: found.column + 2,
				exact: onLine.length > 0,
			}
		);
	}
	return { source, locate };
}
