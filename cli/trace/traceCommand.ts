import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { parseArgs } from "node:util";
import type { Command } from "../command";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import { traceFolder } from "./traceFolder";
import { PLACE_FILE, tracePlace } from "./tracePlace";
import { RUNTIME_FILE } from "./withRuntime";

const HELP = `Usage: cache-inspector trace INPUT -o OUTPUT [--force]

Writes a copy of a source folder or a place (.rbxl, .rbxlx), with the runtime, in which connections, loops and
per-player tables report themselves to the widget during a playtest. INPUT is never changed.

Options:
  -o, --output OUTPUT  The folder or place file to write
  -f, --force          Write over an OUTPUT that exists. Other files in that folder are left alone

Exits with 0 when the copy is whole, and 2 when it is not.`;

function isWithin(path: string, folder: string): boolean {
	return join(realpathSync(path), sep).startsWith(join(realpathSync(folder), sep));
}

function checkOutput(input: string, output: string, force: boolean): void {
	if (!existsSync(output)) return;
	const isFolder = statSync(output).isDirectory();
	const isEmpty = isFolder && readdirSync(output).length === 0;
	// A folder inside the input is part of the original, unless an earlier trace wrote it.
	const isOriginal = isWithin(output, input) && !isEmpty && !existsSync(join(output, RUNTIME_FILE));
	if (isWithin(input, output) || isOriginal) {
		throw new UserError(`trace: writing to ${output} would change ${input}. Choose another output.`);
	}
	if (isFolder !== statSync(input).isDirectory()) {
		throw new UserError(`trace: ${output} is ${isFolder ? "a folder" : "a file"}, unlike ${input}.`);
	}
	if (force || isEmpty) return;
	throw new UserError(`trace: ${output} exists already. Choose another output, or pass --force to write over it.`);
}

async function run(args: string[]): Promise<number> {
	const { values, positionals } = parseArgs({
		args,
		allowPositionals: true,
		options: { output: { type: "string", short: "o" }, force: { type: "boolean", short: "f", default: false } },
	});
	const [input, output] = [positionals[0], values.output];
	if (positionals.length !== 1 || !output) throw new UserError(`trace: name one input and an output.\n\n${HELP}`);
	if (!existsSync(input)) throw new UserError(`trace: there is no file or folder ${input}.`);
	const isFolder = statSync(input).isDirectory();
	if (!isFolder && !PLACE_FILE.test(input)) {
		throw new UserError(`trace: ${input} is neither a folder nor a place file (.rbxl or .rbxlx).`);
	}
	checkOutput(input, output, values.force);

	const { traced, skipped, failed, guessed, runtime } = await (isFolder ? traceFolder : tracePlace)(input, output);
	for (const { file, reason } of skipped) console.log(printable(`Copied unchanged: ${file}: ${reason}`));
	for (const file of guessed ?? []) console.log(printable(`Not UTF-8, so read as Windows-1252: ${file}`));
	for (const { file, reason } of failed) console.error(printable(`Not copied: ${file}: ${reason}`));
	console.log(`Traced ${traced} ${traced === 1 ? "script" : "scripts"} into ${output}. ${runtime}`);
	return failed.length > 0 ? 2 : 0;
}

export const traceCommand: Command = {
	name: "trace",
	summary: "Write a copy of a game that reports its own leaks",
	help: HELP,
	run,
};
