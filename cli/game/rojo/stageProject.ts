// Rojo refuses a whole project for one path that is missing, one script in a legacy encoding, or one model from a
// newer Studio. It is then given a mended copy. The user's files are never changed.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText, withLineFeeds } from "../../decodeText";
import { causeOf } from "../causeOf";
import { openRobloxFile } from "../container/openRobloxFile";
import type { RobloxFile } from "../container/RobloxFile";
import { isModelFile } from "../fileKinds";
import type { Problem } from "../Game";
import { formatProject, nodesOf, pathOf } from "./projectFile";
import type { ProjectFiles } from "./ProjectFiles";

export interface Stage {
	/** The user's file, for each in the copy. */
	originals: Map<string, string>;
	/** Files that were left out, since nothing can read them. */
	problems: Problem[];
}

/** Makes a model's bytes into some that Rojo reads. */
export type ModelMender = (model: RobloxFile) => Promise<Buffer>;

const TEXT_FILE = /\.(luau?|jsonc?|txt|csv|toml|ya?ml)$/i;
const HAS_EXTENSION = /\.(luau?|jsonc?|txt|csv|toml|ya?ml|rbxmx?)$/i;

async function mendedBytes(file: string, mendModel: ModelMender): Promise<Buffer | string> {
	if (isModelFile(file)) return mendModel(await openRobloxFile(file));
	const bytes = readFileSync(file);
	return TEXT_FILE.test(file) ? withLineFeeds(decodeText(bytes).text) : bytes;
}

export async function stageProject(reached: ProjectFiles, folder: string, mendModel: ModelMender): Promise<Stage> {
	const stage: Stage = { originals: new Map(), problems: [...reached.problems] };
	function write(original: string, contents: Buffer | string): void {
		const copy = join(folder, reached.placeOf(original));
		mkdirSync(dirname(copy), { recursive: true });
		writeFileSync(copy, contents);
		stage.originals.set(copy, original);
	}

	// An empty folder stands for a missing one, so that the project's own children of it keep their places.
	const folders = [...reached.folders, ...[...reached.missing].filter((path) => !HAS_EXTENSION.test(path))];
	for (const path of folders) mkdirSync(join(folder, reached.placeOf(path)), { recursive: true });
	for (const file of reached.files) {
		try {
			write(file, await mendedBytes(file, mendModel));
		} catch (error) {
			stage.problems.push({ file, reason: causeOf(error, file) });
		}
	}

	const absent = new Set([...reached.missing, ...stage.problems.map(({ file }) => file)]);
	for (const [file, original] of reached.projects) {
		const project = reached.relocated(file);
		const written = nodesOf(original.tree).map(pathOf);
		nodesOf(project.tree).forEach((node, index): void => {
			const path = written[index];
			if (path !== undefined && absent.has(resolve(dirname(file), path)))
				node.$path = { optional: pathOf(node)! };
		});
		write(file, formatProject(project));
	}
	return stage;
}
