// npm run playtest -- GAME [options]: plays a game on the simulator and reports what the widget shows.
import { resolve } from "node:path";
import { parseArguments } from "../cli/arguments";
import { PLAY_FLAGS, playOptionsOf } from "../cli/playtest/playFlags";
import { playGame } from "../cli/playtest/playGame";
import { printable } from "../cli/printable";
import { UserError } from "../cli/runCommand";
import { formatPlaytest } from "./playtest/formatPlaytest";
import { buildPlugin } from "./steps/models";

const USAGE =
	"Usage: npm run playtest -- GAME [--json] [--signals immediate|deferred] [--destroy enabled|disabled] " +
	"[--trace | --find-leaks] [--explore] [--seed NUMBER] [--rig R6|R15] [--timeout SECONDS] [--png FILE]";

/** npm runs scripts in the project's root, but the user typed their paths somewhere else. */
function typedPath(path: string): string {
	return resolve(process.env.INIT_CWD ?? ".", path);
}

export async function main(args: string[]): Promise<number> {
	const { values, positionals } = parseArguments(args, {
		...PLAY_FLAGS,
		json: { type: "boolean", default: false },
		trace: { type: "boolean", default: false },
		"find-leaks": { type: "boolean", default: false },
		png: { type: "string" },
		help: { type: "boolean", short: "h", default: false },
	});
	if (values.help) {
		console.log(USAGE);
		return 0;
	}
	const { trace, "find-leaks": findLeaks, png } = values;
	if (positionals.length !== 1) throw new UserError(`Give one folder, project or place file to play.\n${USAGE}`);
	if (png !== undefined && !/\.(png|svg)$/i.test(png)) {
		throw new UserError(`--png needs a file name that ends in .png or .svg, not "${png}".`);
	}
	if (findLeaks && (trace || values.explore)) {
		throw new UserError("--find-leaks traces and plays the game by itself: leave out --trace and --explore.");
	}
	const options = { ...playOptionsOf(values), trace, findLeaks, png: png && typedPath(png) };

	await buildPlugin();
	const playtest = await playGame(typedPath(positionals[0]), options);
	const { leaks, output, errors, unseen, notes } = playtest;
	for (const note of notes) console.error(printable(note));
	const json = JSON.stringify({ leaks, output, errors, unseen }, undefined, "\t");
	console.log(values.json ? json : formatPlaytest(playtest));
	return 0;
}
