import { spawn } from "node:child_process";

export interface ProcessResult {
	status: number;
	stdout: string;
	stderr: string;
}

export interface ProcessOptions {
	cwd?: string;
	input?: string | Buffer;
	/** Lets the child write progress straight to our standard error instead of into the result. */
	showStderr?: boolean;
}

/** Runs a program with no shell. A child killed by a signal gives status 1 and says so. */
export function runProcess(program: string, args: string[], options: ProcessOptions = {}): Promise<ProcessResult> {
	return new Promise((resolve, reject): void => {
		const child = spawn(program, args, {
			cwd: options.cwd,
			stdio: ["pipe", "pipe", options.showStderr ? "inherit" : "pipe"],
		});
		const stdout: Buffer[] = [];
		const stderr: Buffer[] = [];
		child.stdout?.on("data", (chunk: Buffer) => stdout.push(chunk));
		child.stderr?.on("data", (chunk: Buffer) => stderr.push(chunk));
		// A child that exits without reading its input is reported through its status.
		child.stdin?.on("error", () => {}).end(options.input);
		child.on("error", reject);
		child.on("close", (status, signal): void => {
			if (signal) stderr.push(Buffer.from(`${program} was stopped by ${signal}\n`));
			resolve({
				status: status ?? 1,
				stdout: Buffer.concat(stdout).toString(),
				stderr: Buffer.concat(stderr).toString(),
			});
		});
	});
}
