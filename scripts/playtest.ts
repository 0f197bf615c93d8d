// npm run playtest -- DIR_OR_PLACE [options]: plays a game on the simulator and reports what the widget shows.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { UserError } from "../cli/runCommand";
import { formatPlaytest } from "./playtest/formatPlaytest";
import { playGame } from "./playtest/playGame";
import { readGame } from "./playtest/readGame";
import { traceGame } from "./playtest/traceGame";
import { buildPlugin } from "./steps/models";

const USAGE =
	"Usage: npm run playtest -- DIR_OR_PLACE [--json] [--signals immediate|deferred] [--destroy enabled|disabled] " +
	"[--trace] [--png FILE]";

function oneOf<T extends string>(flag: string, value: string, choices: T[]): T {
	const choice = choices.find((candidate) => candidate === value);
	if (choice === undefined) throw new UserError(`--${flag} takes ${choices.join(" or ")}, not "${value}".`);
	return choice;
}

/** npm runs scripts in the project's root, but the user typed their paths somewhere else. */
function typedPath(path: string): string {
	return resolve(process.env.INIT_CWD ?? ".", path);
}

export async function main(args: string[]): Promise<number> {
	const { values, positionals } = parseArgs({
		args,
		allowPositionals: true,
		options: {
			json: { type: "boolean", default: false },
			signals: { type: "string", default: "deferred" },
			destroy: { type: "string", default: "enabled" },
			trace: { type: "boolean", default: false },
			png: { type: "string" },
			help: { type: "boolean", short: "h", default: false },
		},
	});
	if (values.help) {
		console.log(USAGE);
		return 0;
	}
	if (positionals.length !== 1) throw new UserError(`Give one folder or place file to play.\n${USAGE}`);
	if (values.png !== undefined && !/\.(png|svg)$/i.test(values.png)) {
		throw new UserError(`--png needs a file name that ends in .png or .svg, not "${values.png}".`);
	}
	const signals = oneOf("signals", values.signals, ["immediate", "deferred"]);
	const destroy = oneOf("destroy", values.destroy, ["enabled", "disabled"]);
	const game = readGame(typedPath(positionals[0]));

	await buildPlugin();
	const result = await playGame(values.trace ? await traceGame(game) : game, {
		signals,
		destroy,
		png: values.png && typedPath(values.png),
	});
	console.log(values.json ? JSON.stringify(result, undefined, "\t") : formatPlaytest(result));
	return 0;
}
