import { spawn } from "node:child_process";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { findLune } from "../../cli/lune";
import { ROOT } from "../../cli/paths";
import { UserError } from "../../cli/runCommand";
import type { Game } from "./readGame";

export interface PlayOptions {
	signals: "immediate" | "deferred";
	destroy: "enabled" | "disabled";
	/** Where to write a picture of the widget. */
	png?: string;
	/** The real seconds that a script may run without yielding. Default 15. */
	scriptTimeout?: number;
}

export interface PlaytestLeak {
	rule: string;
	side: string;
	script: string;
	line: number;
	count: number;
	certainty: string;
}

export interface PlaytestResult {
	leaks: PlaytestLeak[];
	output: string[];
	errors: string[];
}

const ENTRY = "simulator/playtest/main.luau";
const SCRIPT_TIMEOUT_SECONDS = 15;

/** Lune cannot interrupt a script, so this kills it when it has not moved on for too long. */
async function runWatched(input: string, timeoutSeconds: number): Promise<string> {
	const child = spawn(findLune(), ["run", join(ROOT, ENTRY)], { cwd: ROOT });
	let unfinishedLine = "";
	let running = "";
	let hasTimedOut = false;
	const watchdog = setInterval((): void => {
		hasTimedOut = running !== "";
		if (hasTimedOut) child.kill("SIGKILL");
	}, timeoutSeconds * 1000);
	// Each whole line names the script about to be resumed. What follows the last is the result.
	child.stdout.setEncoding("utf8").on("data", (chunk: string): void => {
		watchdog.refresh();
		const lines = chunk.split("\n");
		lines[0] = unfinishedLine + lines[0];
		unfinishedLine = lines.pop()!;
		running = lines.at(-1) ?? running;
	});
	child.stdin.on("error", () => {}).end(input);
	const exit = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
	const [stderr, status] = await Promise.all([text(child.stderr), exit]).finally(() => clearInterval(watchdog));

	if (hasTimedOut) {
		const problem = `${running} ran for ${timeoutSeconds} seconds without yielding`;
		throw new UserError(`Script timeout: ${problem}. Look for a loop with no task.wait in it or in what it calls.`);
	}
	if (status !== 0) throw new UserError(stderr.trim() || "The simulator stopped unexpectedly.");
	return unfinishedLine;
}

/** Plays a game with the built plugin, which must be up to date. */
export async function playGame(game: Game, options: PlayOptions): Promise<PlaytestResult> {
	const request = JSON.stringify({ ...game, ...options });
	const played = JSON.parse(
		await runWatched(request, options.scriptTimeout ?? SCRIPT_TIMEOUT_SECONDS),
	) as PlaytestResult;
	const leaks = played.leaks.map(({ rule, side, script, line, count, certainty }): PlaytestLeak => ({
		rule,
		side,
		script,
		line,
		count,
		certainty,
	}));
	return { leaks, output: played.output, errors: played.errors };
}
