import { oneOf, parseArguments } from "../arguments";
import type { Command } from "../command";
import { UserError } from "../runCommand";
import { formatGitHub } from "./formatGitHub";
import { formatText } from "./formatText";
import { PLAY_FLAGS, playOptionsOf } from "./playFlags";
import { playGame } from "./playGame";
import { DEFAULT_TIMEOUT_SECONDS } from "./runSimulator";

const HELP = `Usage: cache-inspector playtest GAME [OPTIONS]

Plays a traced copy of a game on a simulator, with no Studio, and reports its leaks. Three players join, each dies
twice, and two leave. GAME is a place, a Rojo project or its folder, or a flat folder of scripts.
The game's code gets no files, processes or network of this machine.

Options:
  --format text|json|github     A report (the default), JSON, or GitHub Actions annotations
  --explore                     The players also use tools, prompts, parts and buttons that have listeners
  --seed NUMBER                 Seeds their choices and the game's random numbers. Default 1
  --signals deferred|immediate  The place's signal behaviour. Default deferred
  --destroy enabled|disabled    Whether the engine destroys departed characters and Players. Default enabled
  --rig R6|R15                  The avatars. By default, the kind whose parts the scripts name
  --timeout SECONDS             How long a script may run without yielding. Default ${DEFAULT_TIMEOUT_SECONDS}

Exits with 0 when clean, 1 with leaks, and 2 when it could not play or found nothing in a run that was cut short.`;

async function run(args: string[]): Promise<number> {
	const { values, positionals } = parseArguments(args, {
		...PLAY_FLAGS,
		format: { type: "string", default: "text" },
	});
	const format = oneOf("format", values.format, ["text", "json", "github"]);
	if (positionals.length !== 1) throw new UserError(`Name one game to play.\n\n${HELP}`);

	const playtest = await playGame(positionals[0], { ...playOptionsOf(values), trace: true });
	if (format === "json") console.log(JSON.stringify(playtest, undefined, "\t"));
	else console.log(format === "github" ? formatGitHub(playtest) : formatText(playtest));
	if (playtest.leaks.length > 0) return 1;
	return playtest.cutShort.length > 0 ? 2 : 0;
}

export const playtestCommand: Command = {
	name: "playtest",
	summary: "Play a game on the simulator and report its leaks",
	help: HELP,
	run,
};
