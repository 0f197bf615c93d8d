// The conformance place's entry: runs the specs when Play is pressed, and prints what they found.
import TestEZ from "@rbxts/testez";
import { observe } from "./observe";

/** TestEZ's typings leave these out. */
interface Results {
	errors: Array<string>;
	successCount: number;
	failureCount: number;
}

const modules = script.Parent!.WaitForChild("specs").GetChildren();
const specs = modules.map((module) => ({
	method: require(module as ModuleScript),
	path: [module.Name],
	pathStringForSorting: module.Name,
}));

const plan = TestEZ.TestPlanner.createPlan(specs as never, undefined as never, {});
const results = TestEZ.TestRunner.runPlan(plan) as unknown as Results;
for (const problem of results.errors) warn(`FAILED: ${problem}`);
for (const observation of observe()) print(`Observed: ${observation}`);
print(`Conformance: ${results.successCount} passed, ${results.failureCount} failed`);
