import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { ROOT } from "../../cli/paths";
import { listFiles } from "./listFiles";

export interface BuildStep {
	name: string;
	/** Files and folders, relative to the project's root. */
	inputs: string[];
	outputs: string[];
	run: () => Promise<void>;
}

const STAMPS = join(ROOT, "out", "stamps");
const WAIT_FOR_LOCK = { retries: 3000, factor: 1, minTimeout: 200 };

async function runIfStale(step: BuildStep, stamp: string): Promise<void> {
	const hash = createHash("sha256");
	for (const file of listFiles("package-lock.json", "scripts/steps", ...step.inputs)) {
		hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
	}
	const fingerprint = hash.digest("hex");
	const isCurrent = existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint;
	if (isCurrent && step.outputs.every((output) => existsSync(join(ROOT, output)))) return;

	console.error(`Building ${step.name}...`);
	rmSync(stamp, { force: true });
	await step.run();
	writeFileSync(stamp, fingerprint);
}

/** Runs a build step unless its outputs exist and were made from these very inputs. Commands that overlap take turns. */
export async function whenChanged(step: BuildStep): Promise<void> {
	mkdirSync(STAMPS, { recursive: true });
	const stamp = join(STAMPS, step.name.replaceAll(" ", "-"));
	// A lock goes stale while a laptop sleeps, which at worst repeats a step.
	const release = await lock(stamp, { realpath: false, retries: WAIT_FOR_LOCK, onCompromised: () => {} });
	try {
		await runIfStale(step, stamp);
	} finally {
		await release().catch(() => {});
	}
}
