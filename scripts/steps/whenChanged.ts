import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";

export interface BuildStep {
	name: string;
	/** Files and folders, relative to the project's root. */
	inputs: string[];
	outputs: string[];
	run: () => Promise<void>;
}

/** Runs a build step unless its outputs exist and were made from these very inputs. */
export async function whenChanged(step: BuildStep): Promise<void> {
	const hash = createHash("sha256");
	for (const file of listFiles("package-lock.json", "scripts/steps", ...step.inputs)) {
		hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
	}
	const fingerprint = hash.digest("hex");
	const stamp = join(ROOT, "out", "stamps", step.name.replaceAll(" ", "-"));
	const isCurrent = existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint;
	if (isCurrent && step.outputs.every((output) => existsSync(join(ROOT, output)))) return;

	console.error(`Building ${step.name}...`);
	rmSync(stamp, { force: true });
	await step.run();
	mkdirSync(dirname(stamp), { recursive: true });
	writeFileSync(stamp, fingerprint);
}
