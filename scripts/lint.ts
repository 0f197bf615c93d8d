// npm run lint -- [PATH...]: with paths, only those are checked, and the types are left to the build.
import { UserError } from "../cli/runCommand";
import { CODE_FOLDERS, formatLuau } from "./steps/formatLuau";
import { runNodeTool } from "./steps/tools";

function checkTypes(tsconfig: string): Promise<void> {
	const options = ["--noEmit", "--incremental", "false", "--tsBuildInfoFile", "null", "--noUnusedLocals"];
	return runNodeTool("typescript/bin/tsc", ["-p", tsconfig, ...options]);
}

async function checkLuauFormat(paths: string[]): Promise<void> {
	const unformatted = formatLuau(paths, "check");
	if (unformatted.length > 0) throw new UserError(`${unformatted.join("\n")}\nRun npm run format.`);
}

type Checks = Record<string, () => Promise<void>>;

const TYPE_CHECKS: Checks = {
	"Types of the plugin": () => checkTypes("tsconfig.json"),
	"Types of the runtime": () => checkTypes("tsconfig.runtime.json"),
	"Types of the command line and scripts": () => checkTypes("tsconfig.node.json"),
};

function styleChecks(paths: string[], luauPaths: string[]): Checks {
	const files = ["--no-error-on-unmatched-pattern", ...paths];
	return {
		Prettier: () => runNodeTool("prettier/bin/prettier.cjs", ["--check", "--ignore-unknown", ...files]),
		StyLua: () => checkLuauFormat(luauPaths),
		ESLint: () => runNodeTool("eslint/bin/eslint.js", ["--max-warnings", "0", "--no-warn-ignored", ...files]),
	};
}

export async function main(paths: string[]): Promise<number> {
	const checks =
		paths.length > 0 ? styleChecks(paths, paths) : { ...TYPE_CHECKS, ...styleChecks(["."], CODE_FOLDERS) };
	let status = 0;
	for (const [name, check] of Object.entries(checks)) {
		try {
			await check();
			console.log(`ok   ${name}`);
		} catch (error) {
			console.log(`FAIL ${name}\n${error instanceof Error ? error.message : error}`);
			status = 1;
		}
	}
	return status;
}
