// npm test -- [PART_OF_A_PATH...]: runs the Luau specs and the Node tests, one process per file.
import { availableParallelism } from "node:os";
import { runLune } from "../cli/lune";
import { ROOT } from "../cli/paths";
import { UserError } from "../cli/runCommand";
import { runProcess } from "../cli/runProcess";
import { buildExamples } from "./steps/examples";
import { listFiles } from "./steps/listFiles";
import { buildPlugin, buildSpecs } from "./steps/models";
import { buildNpmPackage } from "./steps/npmPackage";

interface Outcome {
	passed: number;
	failed: number;
	log: string;
}

const LUAU_SPEC = /\.spec\.tsx?$/;
const NODE_TEST = /^tests\/node\/.*\.test\.ts$/;

async function runFile(file: string): Promise<Outcome> {
	const { status, stdout, stderr } = LUAU_SPEC.test(file)
		? await runLune("tests/support/runSpec.luau", [file])
		: await runProcess(process.execPath, ["--import", "tsx", "--test-reporter=tap", file], { cwd: ROOT });
	const count = (word: string): number => Number(new RegExp(`^# ${word} (\\d+)$`, "m").exec(stdout)?.[1] ?? 0);
	const passed = count("pass");
	// A file that crashes, or that ends without having run a test, is a failure too.
	const failed = count("fail") || (status !== 0 || passed === 0 ? 1 : 0);
	return { passed, failed, log: stdout + stderr };
}

export async function main(filters: string[]): Promise<number> {
	const queue = listFiles("tests")
		.filter((file) => LUAU_SPEC.test(file) || NODE_TEST.test(file))
		.filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
	if (queue.length === 0) throw new UserError(`No test file has ${filters.join(" or ")} in its path.`);
	async function buildProduct(): Promise<void> {
		await buildPlugin();
		await buildExamples();
		if (queue.some((file) => NODE_TEST.test(file))) await buildNpmPackage();
	}
	const productBuilt = buildProduct();
	const allBuilt = Promise.all([productBuilt, queue.some((file) => LUAU_SPEC.test(file)) && buildSpecs()]);
	// The Node tests need no specs, so they go first, on the cores that the compiler leaves free.
	queue.sort((left, right) => Number(LUAU_SPEC.test(left)) - Number(LUAU_SPEC.test(right)));

	const total = { passed: 0, failed: 0 };
	async function work(_: unknown, core: number): Promise<void> {
		await (core === 0 ? allBuilt : productBuilt);
		for (let file = queue.shift(); file !== undefined; file = queue.shift()) {
			if (LUAU_SPEC.test(file)) await allBuilt;
			const started = performance.now();
			const { passed, failed, log } = await runFile(file);
			const seconds = ((performance.now() - started) / 1000).toFixed(1);
			console.log(`${failed > 0 ? "FAIL" : "ok  "} ${file} (${passed + failed} tests, ${seconds} s)`);
			if (failed > 0 || filters.length > 0) process.stdout.write(log.replace(/^# (pass|fail) \d+\n/gm, ""));
			total.passed += passed;
			total.failed += failed;
		}
	}
	await Promise.all(Array.from({ length: availableParallelism() }, work));

	console.log(`${total.passed} passed, ${total.failed} failed`);
	return total.failed > 0 ? 1 : 0;
}
