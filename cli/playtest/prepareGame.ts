import type { Problem } from "../game/Game";
import { identifyGame } from "../game/identifyGame";
import { isPlaceProject } from "../game/rojo/projectFile";
import { playablePlace } from "../trace/playablePlace";
import { traceSources } from "../trace/traceSources";
import { type FlatScript, readFlatFolder } from "./readFlatFolder";
import type { KnownScript } from "./ScriptIndex";

export interface PreparedGame {
	/** A place file to start from. */
	place?: string;
	/** Added to the place. */
	scripts: FlatScript[];
	/** As the user wrote them. */
	known: KnownScript[];
	notes: string[];
}

/** One note for each reason. */
function notTraced(untraced: Problem[]): string[] {
	return [...new Set(untraced.map(({ reason }) => reason))].map((reason) => {
		const [first, ...others] = untraced.filter((problem) => problem.reason === reason);
		return `Not traced: ${first.file}${others.length > 0 ? ` and ${others.length} more` : ""}: ${reason}`;
	});
}

async function prepareFolder(folder: string, trace: boolean): Promise<PreparedGame> {
	const scripts = readFlatFolder(folder);
	const known = scripts.map(({ service, name, file, source }): KnownScript => {
		return { script: `${service}.${name}`, file, source, hasOwnFile: true, isPackage: false };
	});
	const traced = trace ? await traceSources(scripts.map(({ source }) => source)) : [];
	return {
		scripts: scripts.map((script, index) => ({ ...script, source: traced[index]?.source ?? script.source })),
		known,
		notes: notTraced(
			traced.flatMap(({ skipped }, index) => (skipped ? [{ file: scripts[index].name, reason: skipped }] : [])),
		),
	};
}

/** Gets a place, a Rojo project or a flat folder ready for the simulator, writing only into `scratch`. */
export async function prepareGame(path: string, scratch: string, trace: boolean): Promise<PreparedGame> {
	const found = identifyGame(path);
	// A folder whose project builds only a model can still be played as the scripts that it holds.
	const isFlat = found.kind === "folder" || (found.path !== path && !isPlaceProject(found.path));
	if (isFlat) return prepareFolder(path, trace);
	const { place, scripts, notes, untraced } = await playablePlace(path, scratch, { trace });
	return {
		place,
		scripts: [],
		known: scripts,
		notes: [...notes, ...notTraced(untraced)],
	};
}
