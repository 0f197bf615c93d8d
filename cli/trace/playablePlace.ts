import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { causeOf } from "../game/causeOf";
import { openRobloxFile, parseRobloxFile } from "../game/container/openRobloxFile";
import type { Changes, RobloxFile } from "../game/container/RobloxFile";
import type { GameScript, Problem } from "../game/Game";
import { identifyGame } from "../game/identifyGame";
import { type ListedScript, listScripts } from "../game/listScripts";
import { readableCopy, type Reader } from "../game/readableCopy";
import { buildProject } from "../game/rojo/buildProject";
import { listProjectScripts } from "../game/rojo/listProjectScripts";
import { runLune } from "../lune";
import { UserError } from "../runCommand";
import { traceContents } from "./traceContents";
import { emptySummary } from "./TraceSummary";

export interface PlayablePlace {
	/** A place file that Lune can load. Traced, it holds the runtime too. */
	place: string;
	/** As the user wrote them. Tracing moves no line. */
	scripts: GameScript[];
	/** Sentences on what the place lacks, such as packages that are not installed. */
	notes: string[];
	/** Scripts that run as they are, by their full names. */
	untraced: Problem[];
}

interface Read {
	contents: RobloxFile;
	listed: ListedScript[];
	notes: string[];
}

const LUNE: Reader = {
	keepsAcoustics: false,
	async refusal(input: Buffer): Promise<string | undefined> {
		const { status, stderr } = await runLune("cli/lune/tryPlace.luau", [], { input });
		return status === 0 ? undefined : `the simulator cannot load it (${stderr.trim().split("\n")[0]})`;
	},
};

async function readPlace(input: string): Promise<Read> {
	const { kind, path } = identifyGame(input);
	if (kind === "place") {
		const contents = await openRobloxFile(path);
		return { contents, listed: listScripts(contents, path), notes: [] };
	}
	if (kind !== "project")
		throw new Error(kind === "model" ? "it is a model, not a place" : "it holds no Rojo project");
	const built = await buildProject(path);
	if (!built.isPlace) throw new Error(`${path === input ? "it" : path} builds a model, not a place`);
	const leftOut = built.problems.map(({ file, reason }) => `${file} was left out: ${reason}.`);
	return { contents: built.contents, listed: listProjectScripts(built, path), notes: [...built.notes, ...leftOut] };
}

/** Rojo passes on a file's byte-order mark and lone carriage returns, which the other commands read past. */
function cleanedSources({ contents, listed }: Read): Changes {
	const texts = listed
		.filter(({ script }) => script.hasOwnFile)
		.map(({ instance, script }) => ({ instance, property: "Source" as const, value: Buffer.from(script.source) }));
	return { texts: texts.filter(({ instance, value }) => !value.equals(contents.source(instance))) };
}

/** Writes a place, a Rojo project or its folder into `folder`, as a place for the simulator. */
export async function playablePlace(
	input: string,
	folder: string,
	{ trace }: { trace: boolean },
): Promise<PlayablePlace> {
	try {
		const read = await readPlace(input);
		const cleaned = cleanedSources(read);
		const contents = cleaned.texts?.length ? await parseRobloxFile(read.contents.write(cleaned)) : read.contents;
		const { bytes, omitted } = await readableCopy(contents, LUNE);
		if (omitted.length > 0) read.notes.push(`The simulator cannot read ${omitted.join(", ")}, and plays without.`);

		const summary = emptySummary();
		const place = join(folder, `${trace ? "traced" : "place"}.${contents.format === "xml" ? "rbxlx" : "rbxl"}`);
		writeFileSync(place, trace ? await traceContents(await parseRobloxFile(bytes), true, summary) : bytes);
		if (summary.failed.length > 0) throw new Error(summary.failed[0].reason);
		return {
			place,
			scripts: read.listed.map(({ script }) => script),
			notes: read.notes,
			untraced: summary.skipped,
		};
	} catch (error) {
		throw error instanceof UserError ? error : new UserError(`Cannot play ${input}: ${causeOf(error, input)}.`);
	}
}
