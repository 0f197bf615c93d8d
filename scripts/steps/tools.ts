import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagedBinary } from "../../cli/packagedBinary";
import { ROOT } from "../../cli/paths";
import { UserError } from "../../cli/runCommand";
import { runProcess } from "../../cli/runProcess";

async function runTool(name: string, program: string, args: string[]): Promise<void> {
	const { status, stdout, stderr } = await runProcess(program, args, { cwd: ROOT });
	if (status !== 0) throw new UserError(`${stdout}${stderr}${name} failed.`);
}

/** Runs a Node program from node_modules, and fails with what it printed. */
export function runNodeTool(path: string, args: string[]): Promise<void> {
	return runTool(path.split("/")[0], process.execPath, [join(ROOT, "node_modules", path), ...args]);
}

/** `--type model` also stops the package's scoped name from selecting package code, which plain Luau cannot require. */
export function compile(tsconfig: string, project: string, ...more: string[]): Promise<void> {
	const options = ["--type", "model", "--includePath", "out/include", "--writeOnlyChanged", ...more];
	return runNodeTool("roblox-ts/out/CLI/cli.js", ["-p", tsconfig, "--rojo", project, ...options]);
}

export function rojoBuild(project: string, output: string): Promise<void> {
	mkdirSync(dirname(join(ROOT, output)), { recursive: true });
	return runTool("rojo", process.env.ROJO || packagedBinary("rojo", "rojo"), ["build", project, "-o", output]);
}

export type RojoTree = Record<string, unknown>;

/** Builds a project that is worked out and not kept in a file. Its paths start in out/. */
export function rojoBuildTree(name: string, tree: RojoTree, output: string): Promise<void> {
	const project = `out/${name}.project.json`;
	writeFileSync(join(ROOT, project), JSON.stringify({ name, tree }));
	return rojoBuild(project, output);
}
