import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { findLune } from "../../cli/lune";
import { ROOT } from "../../cli/paths";
import { UserError } from "../../cli/runCommand";
import type { DisplayList } from "../render/displayList";
import type { Command } from "./commands";

/** The widget after a command. */
export interface Frame {
	display: DisplayList;
	/** Its texts, a line for each row. */
	text: string;
	state: { game: string; copy: string; theme: string; isPlaying: boolean; players: number; guests: number };
	/** Why the command could not be carried out. */
	problem?: string;
	/** Uncaught script errors since the last frame, a line for each. */
	errors: string;
}

export interface Simulator {
	/** Commands run in the order in which they are sent. */
	send: (command: Command) => Promise<Frame>;
	stop: () => void;
}

/** Starts the built plugin in a simulated Studio, on the example game that has no runtime. */
export function startSimulator(): Simulator {
	const child = spawn(findLune(), ["run", join(ROOT, "simulator/preview/main.luau")], { cwd: ROOT });
	const waiting: { resolve: (frame: Frame) => void; reject: (error: Error) => void }[] = [];
	let log = "";
	let ending: UserError | undefined;

	function end(): void {
		ending = new UserError(`The simulator has stopped.\n${log}`.trim());
		for (const request of waiting.splice(0)) request.reject(ending);
	}

	child.stderr.on("data", (chunk: Buffer) => (log += chunk));
	child.on("error", (error) => (log += error.message)).on("close", end);
	// A write to a process that has ended is reported through "close".
	child.stdin.on("error", () => {});
	createInterface({ input: child.stdout }).on("line", (line): void => {
		if (line.startsWith("{")) waiting.shift()?.resolve(JSON.parse(line));
		else console.error(line);
	});

	return {
		send: (command) =>
			new Promise((resolve, reject): void => {
				if (ending) return reject(ending);
				waiting.push({ resolve, reject });
				child.stdin.write(`${JSON.stringify(command)}\n`);
			}),
		stop: () => child.kill(),
	};
}
