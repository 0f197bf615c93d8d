// Scripts whose lines are labelled with `-- expect: rule`. Every other line must give no finding.
import { type AnalysisOptions, analyze } from "../../src/analysis";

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

export function checkLabels({ source, options }: LabelledScript) {
	const expected = source.split("\n").mapFiltered((line, index) => {
		const [rule] = line.match("%-%- expect: ([%a-]+)");
		return rule === undefined ? undefined : `${index + 1} ${rule}`;
	});
	const { findings, syntaxErrors, refused } = analyze(source.gsub(" *%-%- expect: [%a-]+", "")[0], options);
	const found = findings.map(({ line, rule }) => `${line} ${rule}`);
	const problem = refused ?? syntaxErrors[0]?.message;
	if (problem !== undefined) error(problem, 0);
	if (found.join() !== expected.join()) error(`expected [${expected.join()}], found [${found.join()}]`, 0);
}
