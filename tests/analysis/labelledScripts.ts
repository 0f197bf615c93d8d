// Scripts whose lines are labelled with `-- expect: rule`. Every other line must give no finding.
import { type Analysis, type AnalysisOptions, analyze, Project, type ProjectOptions } from "../../src/analysis";

export interface LabelledScript {
	name: string;
	source: string;
	options: AnalysisOptions;
}

const CLASSES: Record<string, string> = { server: "Script", client: "LocalScript" };

/** The class that Rojo gives a name such as "shop.client", with or without its extension. */
export function classOf(name: string) {
	return CLASSES[name.gsub("%.luau$", "")[0].match("%.(%a+)$")[0] as string] ?? "ModuleScript";
}

/** Splits a file of cases. Each starts with `--- what it shows.server [in Ancestor/Ancestor] [with rule]`. */
export function casesIn(text: string): Array<LabelledScript> {
	return `\n${text}`
		.split("\n--- ")
		.filter((_, index) => index > 0)
		.map((part) => {
			const [header, source] = part.match("^([^\n]*)\n(.*)$") as LuaTuple<[string, string]>;
			const [place] = header.match("%[in (.-)%]") as LuaTuple<[string?]>;
			const [name] = header.gsub("%s*%[.*", "");
			const rules = { "undestroyed-owner": header.find("[with undestroyed-owner]", 1, true)[0] !== undefined };
			const path = place?.split("/");
			return { name, source, options: { scriptClass: classOf(name), path, ancestorClasses: path, rules } };
		});
}

/** Splits a file of projects. Each starts with `=== what it shows`, and its scripts are written as cases are. */
export function projectsIn(text: string) {
	return text
		.split("\n=== ")
		.filter((_, index) => index > 0)
		.map((part) => ({ name: part.match("^[^\n]*")[0] as string, scripts: casesIn(part) }));
}

/** A project of the scripts, each under its name and without its labels. */
export function projectOf(scripts: Array<LabelledScript>, projectOptions: ProjectOptions = {}) {
	const project = new Project(projectOptions);
	for (const { name, source, options } of scripts) {
		project.set(name, withoutLabels(source), { ...options, name: name.split(".")[0] });
	}
	return project;
}

function withoutLabels(source: string) {
	return source.gsub(" *%-%- expect: [%a-]+", "")[0];
}

function compare({ name, source }: LabelledScript, { findings, syntaxErrors, refused }: Analysis) {
	const expected = source.split("\n").mapFiltered((line, index) => {
		const [rule] = line.match("%-%- expect: ([%a-]+)");
		return rule === undefined ? undefined : `${index + 1} ${rule}`;
	});
	const found = findings.map(({ line, rule }) => `${line} ${rule}`);
	const problem = refused ?? syntaxErrors[0]?.message;
	if (problem !== undefined) error(problem, 0);
	if (found.join() !== expected.join()) error(`${name}: expected [${expected.join()}], found [${found.join()}]`, 0);
}

export function checkLabels(labelled: LabelledScript) {
	compare(labelled, analyze(withoutLabels(labelled.source), labelled.options));
}

export function checkProjectLabels(scripts: Array<LabelledScript>, options: ProjectOptions = {}) {
	const project = projectOf(scripts, options);
	project.check();
	for (const labelled of scripts) compare(labelled, project.analysisOf(labelled.name)!);
}
