// The Node end of cli/lune/analyze.luau. The shapes here are those of src/analysis/types.ts, which explains them.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { findLune } from "../lune";
import { PLUGIN_MODEL, ROOT } from "../paths";
import { UserError } from "../runCommand";

export interface ScriptOptions {
	scriptClass: string;
	runContext?: string;
	path: string[];
	ancestorClasses?: string[];
	name?: string;
	file?: string;
	isPackage?: boolean;
	survivesRespawn?: boolean;
}

export interface ProjectOptions {
	rules?: Record<string, boolean>;
	cleanupFunctions?: string[];
	subscribeFunctions?: string[];
}

export interface Rule {
	id: string;
	title: string;
	summary: string;
	enabledByDefault: boolean;
}

/** Its columns count bytes. */
export interface Diagnostic {
	line: number;
	column: number;
	endColumn: number;
	message: string;
}

export interface Finding extends Diagnostic {
	rule: string;
	severity: "warning" | "hint";
	related?: { script: string; line: number; note: string };
}

export interface Analysis {
	findings: Finding[];
	syntaxErrors: Diagnostic[];
	refused?: string;
}

export interface ScriptInput {
	id: string;
	source: string;
	options: ScriptOptions;
}

interface Reply {
	rules: Rule[];
	analyses: Array<{ id: string; analysis: Analysis }>;
}

/** Luau has one kind of table, and an empty one arrives as an object. */
export function listFromLuau<T>(list: T[]): T[] {
	return Array.isArray(list) ? list : [];
}

/** Half of a surrogate pair, which UTF-16 files can hold, is no valid JSON for Lune. A Buffer replaces it. */
function wellFormed(_key: string, value: unknown): unknown {
	return typeof value === "string" ? Buffer.from(value).toString() : value;
}

/** One game, kept in a Lune process between updates. Call `close` when done. */
export class AnalysisSession {
	private readonly lune: ChildProcessWithoutNullStreams;
	private readonly replies: AsyncIterator<string>;
	private readonly ended: Promise<string>;
	private queue: Promise<unknown> = Promise.resolve();

	constructor(private unsentOptions: ProjectOptions | undefined = {}) {
		this.lune = spawn(findLune(), ["run", join(ROOT, "cli/lune/analyze.luau"), PLUGIN_MODEL], { cwd: ROOT });
		this.replies = createInterface({ input: this.lune.stdout })[Symbol.asyncIterator]();
		// A process that has ended is reported when its reply fails to come.
		this.lune.stdin.on("error", () => {});
		this.ended = new Promise((resolve): void => {
			let stderr = "";
			this.lune.stderr.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
			this.lune.on("error", (error) => resolve(error.message));
			this.lune.on("close", (_status, signal) => resolve(signal ? `Lune was stopped by ${signal}` : stderr));
		});
	}

	/** Sets and removes scripts. Gives, by id, the analysis of each script that was checked again because of it. */
	async update(set: ScriptInput[], remove: string[] = []): Promise<Map<string, Analysis>> {
		const { analyses } = await this.ask(set, remove);
		return new Map(
			listFromLuau(analyses).map(({ id, analysis: { findings, syntaxErrors, refused } }) => [
				id,
				{ findings: listFromLuau(findings), syntaxErrors: listFromLuau(syntaxErrors), refused },
			]),
		);
	}

	async rules(): Promise<Rule[]> {
		return (await this.ask([], [])).rules;
	}

	close(): void {
		this.lune.stdin.end();
	}

	/** Lune drops what it reads past a line's end, so a request waits for the reply to the one before. */
	private ask(set: ScriptInput[], remove: string[]): Promise<Reply> {
		const request = JSON.stringify({ options: this.unsentOptions, set, remove }, wellFormed);
		this.unsentOptions = undefined;
		const reply = this.queue.then(async (): Promise<Reply> => {
			this.lune.stdin.write(`${request}\n`);
			const line = await this.replies.next();
			if (line.done) throw new UserError(`The analysis could not run:\n${await this.ended}`);
			return JSON.parse(line.value) as Reply;
		});
		this.queue = reply.catch(() => {});
		return reply;
	}
}

export async function listRules(): Promise<Rule[]> {
	const session = new AnalysisSession();
	return session.rules().finally(() => session.close());
}
