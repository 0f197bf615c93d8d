import { casesIn, checkLabels, checkProjectLabels, classOf, projectsIn } from "./labelledScripts";
import { FIXTURES, luauFilesIn } from "./sampleFiles";

// All the fixtures are model-labelled, and assume that the engine destroys departed players and their characters.
export = () => {
	for (const name of luauFilesIn(`${FIXTURES}/scripts`)) {
		it(name, () => checkLabels({ name, source: host.fs.readFile(name), options: { scriptClass: classOf(name) } }));
	}

	for (const file of luauFilesIn(`${FIXTURES}/cases`)) {
		for (const labelled of casesIn(host.fs.readFile(file)))
			it(`${file}: ${labelled.name}`, () => checkLabels(labelled));
	}

	for (const file of luauFilesIn(`${FIXTURES}/projects`)) {
		for (const { name, scripts } of projectsIn(host.fs.readFile(file)))
			it(`${file}: ${name}`, () => checkProjectLabels(scripts));
	}
};
