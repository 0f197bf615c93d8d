// Plain JavaScript because it runs before anything is installed: it installs, then runs scripts/<name>.ts.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled() {
	const { dependencies, devDependencies } = readJson("package.json");
	return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
		const manifest = `node_modules/${name}/package.json`;
		return existsSync(new URL(manifest, root)) && readJson(manifest).version.split("+")[0] === version;
	});
}

if (!isInstalled()) {
	console.error("Installing dependencies...");
	// npm's output goes to standard error so that a command's JSON stays alone on standard output.
	const { status } = spawnSync("npm ci --include=dev --ignore-scripts --loglevel=error", {
		cwd: fileURLToPath(root),
		stdio: ["ignore", 2, 2],
		shell: true,
	});
	if (status !== 0) process.exit(status ?? 1);
}

const [name] = process.argv.splice(2, 1);
const { register } = await import("tsx/esm/api");
register({ tsconfig: false });
const { runCommand } = await import("../cli/runCommand.ts");
const { main } = await import(`./${name}.ts`);
await runCommand(() => main(process.argv.slice(2)));
