import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArguments } from "../arguments";
import type { Command } from "../command";
import { isModelFile, isPlaceFile, isProjectFile } from "../game/fileKinds";
import { identifyGame, projectsIn } from "../game/identifyGame";
import { isWithin } from "../isWithin";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import { holdsCode, planCopy } from "./planCopy";
import { RUNTIME_FILE } from "./runtimeChanges";
import { traceFolder } from "./traceFolder";
import { tracePlace } from "./tracePlace";
import type { TraceSummary } from "./TraceSummary";

const HELP = `Usage: cache-inspector trace INPUT -o OUTPUT [--force]

Writes a copy of a game, with the runtime, that reports its own leaks to the widget during a playtest. INPUT is a
folder of scripts, a Rojo project or its folder, a place (.rbxl, .rbxlx) or a model (.rbxm, .rbxmx), and is never changed.

Options:
  -o, --output OUTPUT  What to write: a file like INPUT for a place or model, and else a folder. Given a place
                       or model file, a Rojo project is built into it
  -f, --force          Write over an OUTPUT that exists. Other files in that folder are left alone

Exits with 0 when the copy is whole, and 2 when it is not.`;

function checkOutput(input: string, output: string, wantsFolder: boolean, force: boolean): void {
	if (!existsSync(output)) return;
	const [original, copy] = [realpathSync(input), realpathSync(output)];
	const isFolder = statSync(output).isDirectory();
	const isEmpty = isFolder && readdirSync(output).length === 0;
	// A folder inside the input is part of the original, unless an earlier trace wrote it.
	const isOriginal = isFolder && isWithin(original, copy) && !isEmpty && !existsSync(join(output, RUNTIME_FILE));
	if (isWithin(copy, original) || isOriginal) {
		throw new UserError(`trace: writing to ${output} would change ${input}. Choose another output.`);
	}
	if (isFolder !== wantsFolder) {
		throw new UserError(`trace: ${output} is ${isFolder ? "a folder" : "a file"}, unlike ${input}.`);
	}
	if (force || isEmpty) return;
	throw new UserError(`trace: ${output} exists already. Choose another output, or pass --force to write over it.`);
}

function trace(input: string, output: string, force: boolean): Promise<TraceSummary> {
	const isFolder = statSync(input).isDirectory();
	const wantsFile = isPlaceFile(output) || isModelFile(output);
	if (wantsFile) {
		const { kind, path } = identifyGame(input);
		if (kind !== "folder") {
			checkOutput(path, output, false, force);
			return tracePlace(path, output);
		}
		// An empty folder has a better message than this one.
		if (holdsCode(planCopy(input, [], output))) {
			throw new UserError(
				`trace: ${input} holds no Rojo project to build ${output} from. Name a folder as the output.`,
			);
		}
	}
	if (isFolder || isProjectFile(input)) {
		const folder = isFolder ? input : dirname(input);
		checkOutput(folder, output, true, force);
		return traceFolder(folder, isFolder ? projectsIn(input) : [input], output);
	}
	const needs = identifyGame(input).kind === "place" ? "an .rbxl or .rbxlx" : "an .rbxm or .rbxmx";
	throw new UserError(`trace: ${input} needs ${needs} output, not ${output}.`);
}

async function run(args: string[]): Promise<number> {
	const { values, positionals } = parseArguments(args, {
		output: { type: "string", short: "o" },
		force: { type: "boolean", short: "f", default: false },
	});
	const [input, output] = [positionals[0], values.output];
	if (positionals.length !== 1 || !output) {
		const lacking = positionals.length === 1 ? "-o OUTPUT is missing" : `got ${positionals.length} inputs`;
		throw new UserError(`trace: ${lacking}: name one input and an output, as in "trace . -o traced".\n\n${HELP}`);
	}
	if (!existsSync(input)) throw new UserError(`trace: there is no file or folder ${input}.`);

	const { traced, skipped, failed, notes, runtime } = await trace(input, output, values.force);
	for (const { file, reason } of skipped) console.log(printable(`Copied unchanged: ${file}: ${reason}`));
	for (const note of notes) console.log(printable(note));
	for (const { file, reason } of failed) console.error(printable(`Not copied: ${file}: ${reason}`));
	console.log(printable(`Traced ${traced} ${traced === 1 ? "script" : "scripts"} into ${output}. ${runtime}`));
	return failed.length > 0 ? 2 : 0;
}

export const traceCommand: Command = {
	name: "trace",
	summary: "Write a copy of a game that reports its own leaks",
	help: HELP,
	run,
};
