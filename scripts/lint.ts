import { UserError } from "../cli/runCommand";
import { CODE_FOLDERS, formatLuau } from "./steps/formatLuau";
import { runNodeTool } from "./steps/tools";

function checkTypes(tsconfig: string): Promise<void> {
	const options = ["--noEmit", "--incremental", "false", "--tsBuildInfoFile", "null", "--noUnusedLocals"];
	return runNodeTool("typescript/bin/tsc", ["-p", tsconfig, ...options]);
}

async function checkLuauFormat(): Promise<void> {
	const unformatted = formatLuau(CODE_FOLDERS, "check");
	if (unformatted.length > 0) throw new UserError(`${unformatted.join("\n")}\nRun npm run format.`);
}

const CHECKS: Record<string, () => Promise<void>> = {
	Prettier: () => runNodeTool("prettier/bin/prettier.cjs", ["--check", "."]),
	StyLua: checkLuauFormat,
	"Types of the plugin": () => checkTypes("tsconfig.json"),
	"Types of the runtime": () => checkTypes("tsconfig.runtime.json"),
	"Types of the command line and scripts": () => checkTypes("tsconfig.node.json"),
	ESLint: () => runNodeTool("eslint/bin/eslint.js", ["--max-warnings", "0", "."]),
};

export async function main(): Promise<number> {
	let status = 0;
	for (const [name, check] of Object.entries(CHECKS)) {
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
