import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { causeOf } from "../game/causeOf";
import { openRobloxFile, parseRobloxFile } from "../game/container/openRobloxFile";
import type { FileFormat, RobloxFile } from "../game/container/RobloxFile";
import { isPlaceFile, isProjectFile } from "../game/fileKinds";
import { readableCopy } from "../game/readableCopy";
import { buildProject } from "../game/rojo/buildProject";
import { resave, rojoReader } from "../game/rojo/rojoReader";
import { findRojos, newestOf } from "../game/rojo/runRojo";
import { UserError } from "../runCommand";
import { traceContents } from "./traceContents";
import { emptySummary, type TraceSummary } from "./TraceSummary";

/** The other format spells every property differently, so this is the one step that has to understand them. */
async function convert(contents: RobloxFile, format: FileFormat, summary: TraceSummary): Promise<RobloxFile> {
	const rojo = newestOf(findRojos(process.cwd()));
	const { bytes, omitted } = await readableCopy(contents, rojoReader(rojo, format));
	summary.notes.push(
		`Rojo converted it to ${format === "xml" ? "XML" : "binary"}, which drops any property of a type that Rojo does not know` +
			`${omitted.length > 0 ? `, and dropped ${omitted.join(", ")}` : ""}. Keep the input's format for an exact copy.`,
	);
	return parseRobloxFile(await resave(rojo, bytes, format));
}

async function readInput(input: string, output: string, summary: TraceSummary): Promise<RobloxFile> {
	const format = /x$/i.test(output) ? "xml" : "binary";
	const built = isProjectFile(input) ? await buildProject(input, format) : undefined;
	const isPlace = built?.isPlace ?? isPlaceFile(input);
	if (isPlace !== isPlaceFile(output)) {
		const needs = isPlace ? "a place needs an .rbxl or .rbxlx output" : "a model needs an .rbxm or .rbxmx output";
		throw new UserError(`trace: ${needs}, not ${output}.`);
	}
	if ([...(built?.filesOf.values() ?? [])].flat().some((file) => resolve(file) === resolve(output))) {
		throw new UserError(`trace: writing to ${output} would change ${input}. Choose another output.`);
	}
	summary.notes.push(...(built?.notes ?? []));
	summary.failed.push(...(built?.problems ?? []));
	const contents = built?.contents ?? (await openRobloxFile(input));
	return contents.format === format ? contents : convert(contents, format, summary);
}

/** Renamed into place, so that a failure leaves nothing behind and a link is never written through. */
function writeWhole(output: string, bytes: Buffer): void {
	const partial = `${resolve(output)}.${process.pid}`;
	try {
		mkdirSync(dirname(partial), { recursive: true });
		try {
			writeFileSync(partial, bytes);
			renameSync(partial, output);
		} finally {
			rmSync(partial, { force: true });
		}
	} catch (error) {
		throw new UserError(`trace: cannot write ${output}: ${(error as Error).message}.`);
	}
}

/** Writes a traced place or model, from another or from a Rojo project's file. */
export async function tracePlace(input: string, output: string): Promise<TraceSummary> {
	const summary = emptySummary();
	const isPlace = isPlaceFile(output);
	try {
		writeWhole(output, await traceContents(await readInput(input, output, summary), isPlace, summary));
	} catch (error) {
		if (error instanceof UserError && error.message.startsWith("trace:")) throw error;
		throw new UserError(`trace: cannot trace ${input}: ${causeOf(error, input)}.`);
	}
	const hasRuntime = isPlace && !summary.failed.some(({ file }) => file === "the runtime");
	summary.runtime = hasRuntime
		? "The runtime is in its ReplicatedStorage."
		: "It needs the runtime in ReplicatedStorage: install it from the widget.";
	return summary;
}
