import { buildExamples } from "./examples";
import { buildPlugin } from "./models";
import { buildNpmPackage } from "./npmPackage";

/** Everything in dist/. */
export async function buildAll(): Promise<void> {
	await buildPlugin();
	await buildExamples();
	await buildNpmPackage();
}
