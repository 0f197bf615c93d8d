// npm run lines -- PROJECT_OR_TSCONFIG [COMPILER_OPTION...]: how often the alignment finds the right TypeScript line.
// The truth comes from the project's own compiler, which is made to note the node that each piece of Luau is written
// for. Every call, loop and write to a table is asked for, but for what the compiler adds to imports and classes.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as TypeScript from "typescript";
import { UserError } from "../cli/runCommand";
import { alignOutput } from "../cli/sources/alignOutput";
import { type Compiled, noteOrigins } from "./lines/noteOrigins";

function share(part: number, whole: number): string {
	return `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
}

function score(ts: typeof TypeScript, compiled: Compiled[]): void {
	const answers = compiled.flatMap(({ fileName, luau, points }) => {
		const file = ts.createSourceFile(fileName, ts.sys.readFile(fileName)!, ts.ScriptTarget.Latest, true);
		const locate = alignOutput(ts, file, luau);
		return points.map(({ line, column, sourceLine }) => {
			const found = locate(line, column);
			const truths = points.filter((other) => other.line === line).map((other) => other.sourceLine);
			if (found?.line !== sourceLine && process.env.SHOW_WRONG) {
				console.log(`${fileName}:${sourceLine}, not ${found?.line}: ${luau.split("\n")[line - 1].trim()}`);
			}
			return {
				isRight: found?.line === sourceLine,
				isExact: found?.exact,
				byLine: truths.includes(locate(line)?.line ?? 0),
			};
		});
	});
	if (answers.length === 0)
		return console.error("Nothing was compiled. Mend the errors, or delete the output first.");
	const exact = answers.filter(({ isExact }) => isExact);
	console.log(`${compiled.length} files`);
	console.log(`Right line: ${share(answers.filter(({ isRight }) => isRight).length, answers.length)}`);
	console.log(
		`Right among those marked exact: ${share(exact.filter(({ isRight }) => isRight).length, exact.length)}`,
	);
	console.log(
		`With no column, one of the line's origins: ${share(answers.filter(({ byLine }) => byLine).length, answers.length)}`,
	);
}

export async function main([project, ...options]: string[]): Promise<number> {
	if (project === undefined) throw new UserError("Name a roblox-ts project whose output has been deleted.");
	const path = resolve(process.env.INIT_CWD ?? ".", project);
	const cli = createRequire(join(path, "x")).resolve("roblox-ts/out/CLI/cli.js");
	const load = createRequire(cli);
	const compiled = noteOrigins(load);
	// Transformers look for the project in the working folder.
	process.chdir(path.endsWith(".json") ? dirname(path) : path);
	process.argv.splice(2, Infinity, "-p", path, ...options);
	process.once("beforeExit", () => score(load("typescript") as typeof TypeScript, compiled));
	load(cli);
	return 0;
}
