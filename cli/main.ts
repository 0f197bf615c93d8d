import { checkCommand } from "./check/checkCommand";
import type { Command } from "./command";
import { didYouMean } from "./didYouMean";
import { installCommand } from "./install/installCommand";
import { packageVersion } from "./packageVersion";
import { playtestCommand } from "./playtest/playtestCommand";
import { printable } from "./printable";
import { UserError } from "./runCommand";
import { traceCommand } from "./trace/traceCommand";

const COMMANDS: Command[] = [checkCommand, playtestCommand, traceCommand, installCommand];

const HELP = `Usage: cache-inspector COMMAND [OPTIONS]

Commands:
${COMMANDS.map(({ name, summary }) => `  ${name.padEnd(10)}${summary}`).join("\n")}

Options:
  -h, --help     Show this, or after a command, that command's help
  -v, --version  Show the version`;

function asksForHelp(args: string[]): boolean {
	const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
	return options.includes("--help") || options.includes("-h");
}

function print(text: string): number {
	console.log(text);
	return 0;
}

/** Runs a command line and gives its exit code. `build` makes the models that commands use, where that is needed. */
export async function runCli(args: string[], build?: () => Promise<void>): Promise<number> {
	// A reader that stops early, as `head` does, is no failure.
	process.stdout.on("error", (error: NodeJS.ErrnoException) => {
		if (error.code !== "EPIPE") throw error;
	});
	const [name, ...rest] = args;
	if (name === undefined) throw new UserError(HELP);
	if (name === "--version" || name === "-v") return print(packageVersion());
	const command = COMMANDS.find((candidate) => candidate.name === (name === "help" ? rest[0] : name));
	if (name === "help" || asksForHelp(args)) return print(command?.help ?? HELP);
	if (command === undefined) {
		const advice = didYouMean(name, [...COMMANDS.map((known) => known.name), "--help", "--version"]);
		throw new UserError(
			`There is no ${name.startsWith("-") ? "option" : "command"} "${printable(name)}".${advice}\n\n${HELP}`,
		);
	}
	await build?.();
	return command.run(rest);
}
