import { spawn } from "node:child_process";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { findLune } from "../lune";
import { ROOT } from "../paths";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import type { Leak, PlayOptions, Site } from "./Playtest";
import type { FlatScript } from "./readFlatFolder";

export interface Request extends PlayOptions {
	place?: string;
	scripts: FlatScript[];
	installsRuntime: boolean;
	seed: number;
}

/** A thread that had not ended when the session did. Frames run from the innermost outwards, through `require`. */
export interface Waiting {
	side: string;
	kind: "child" | "module" | "reply" | "event" | "timer" | "thread";
	waitingFor?: string;
	frames: Site[];
}

/** See simulator/playtest/Census.luau. */
export interface Played {
	started: Array<{ side: string; isModule: boolean }>;
	/** `owner` is the script whose thread it was. */
	failures: Array<{ side: string; message: string; frames: Site[]; owner?: string }>;
	waiting: Waiting[];
	unmodelled: Array<Site & { member: string }>;
	/** The name that a copy of a script ran under, and the script's name in the place. */
	origins: Array<[string, string]>;
	playersLeft: number;
	kicked?: number;
	/** The lowest frame rate, if the game's load lowered it. */
	slowedTo?: number;
	/** As in the widget's report. */
	leaks: Array<Leak & Record<string, unknown>>;
	output: string[];
	errors: string[];
	explored?: Record<string, number>;
	unseen?: string[];
}

/** Studio allows ten seconds, and the simulator is slower at making Instances. */
export const DEFAULT_TIMEOUT_SECONDS = 30;

const ENTRY = "simulator/playtest/main.luau";
const TICK_MILLISECONDS = 250;

function timeoutError(script: string, seconds: number): UserError {
	return new UserError(
		`Script timeout: ${printable(script)} ran for ${seconds} seconds without yielding. Look for a loop with no ` +
			"task.wait in it or in what it calls. If it is only slow, allow it longer with --timeout SECONDS.",
	);
}

/** Lune cannot interrupt a script, so this kills it when it has not moved on for too long. */
export async function runSimulator(request: Request, showProgress: (text: string) => void): Promise<Played> {
	const timeout = request.timeout ?? DEFAULT_TIMEOUT_SECONDS;
	const child = spawn(findLune(), ["run", join(ROOT, ENTRY)], { cwd: ROOT });
	let [unfinishedLine, running, stage, lastHeard] = ["", "", "starting", Date.now()];
	let timedOut: string | undefined;
	const watchdog = setInterval((): void => {
		const silence = running === "" ? 0 : (Date.now() - lastHeard) / 1000;
		showProgress(silence < 2 ? stage : `${stage}; ${running} has run for ${Math.floor(silence)} s`);
		if (silence < timeout) return;
		timedOut = running;
		child.kill("SIGKILL");
	}, TICK_MILLISECONDS);
	// Each whole line names the script about to be resumed, or a stage. What follows the last is the result.
	child.stdout.setEncoding("utf8").on("data", (chunk: string): void => {
		lastHeard = Date.now();
		const lines = chunk.split("\n");
		lines[0] = unfinishedLine + lines[0];
		unfinishedLine = lines.pop()!;
		for (const line of lines) {
			if (line.startsWith("#")) stage = line.slice(1);
			else running = line.slice(1);
		}
	});
	child.stdin.on("error", () => {}).end(JSON.stringify(request));
	const exit = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
	const [stderr, status] = await Promise.all([text(child.stderr), exit]).finally(() => clearInterval(watchdog));

	if (timedOut !== undefined) throw timeoutError(timedOut, timeout);
	if (status !== 0) throw new UserError(stderr.trim() || "The simulator stopped unexpectedly.");
	return JSON.parse(unfinishedLine) as Played;
}
