import { casesIn, type LabelledScript } from "./labelledScripts";
import { FIXTURES } from "./sampleFiles";

export const SCRIPTS_PER_FEATURE = 5;

/** A game of so many features, each with two leaks. They share three modules, and each requires the next in a ring. */
export function generatedGame(features: number): Array<LabelledScript> {
	const template = host.fs.readFile(`${FIXTURES}/feature.luau`);
	const scripts = casesIn(host.fs.readFile(`${FIXTURES}/sharedModules.luau`));
	for (let index = 0; index < features; index++) {
		// The folder keeps its name.
		const text = template
			.gsub("Feature([^s])", `Skill${index}%1`)[0]
			.gsub("Earlier", `Skill${(index + 1) % features}`)[0];
		for (const labelled of casesIn(text)) scripts.push(labelled);
	}
	return scripts;
}
