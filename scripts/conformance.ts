// npm run conformance: builds the place whose specs check the engine behaviour that the product depends on.
import { buildSpecs, CONFORMANCE_PLACE } from "./steps/models";

export async function main(): Promise<number> {
	await buildSpecs();
	console.log(`Open ${CONFORMANCE_PLACE} in Studio, press Play and watch the Output window.`);
	return 0;
}
