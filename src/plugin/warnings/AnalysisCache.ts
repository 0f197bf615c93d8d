import { Analysis, AnalysisOptions, analyze, RuleId, RULES } from "../../analysis";
import { sameValue } from "../../protocol/sameValue";
import { readSource } from "../places/scripts";

export interface Analysed {
	/** Tells scripts of one name apart, and lasts through renames. */
	readonly id: number;
	readonly source: string;
	readonly options: AnalysisOptions;
	readonly analysis: Analysis;
}

/** Every rule always runs and findings are filtered afterwards, so switching a rule analyses nothing again. */
const ALL_RULES: Partial<Record<RuleId, boolean>> = {};
for (const { id } of RULES) ALL_RULES[id] = true;

function optionsFor(container: LuaSourceContainer): AnalysisOptions {
	const path = new Array<string>();
	const ancestorClasses = new Array<string>();
	for (let ancestor = container.Parent; ancestor && ancestor !== game; ancestor = ancestor.Parent) {
		path.unshift(ancestor.Name);
		ancestorClasses.unshift(ancestor.ClassName);
	}
	const runContext = container.ClassName === "Script" ? (container as Script).RunContext.Name : undefined;
	return { scriptClass: container.ClassName, runContext, path, ancestorClasses, rules: ALL_RULES };
}

/** Analyses a script only when its text, class or place differs from the last time. */
export class AnalysisCache {
	readonly scripts = new Map<LuaSourceContainer, Analysed>();
	/** Rises with each analysis and each script forgotten. */
	revision = 0;

	private lastId = 0;

	analyse(container: LuaSourceContainer): Analysed {
		const known = this.scripts.get(container);
		const source = readSource(container);
		const options = optionsFor(container);
		if (known?.source === source && sameValue(known.options, options)) return known;
		const analysed = { id: known?.id ?? ++this.lastId, source, options, analysis: analyze(source, options) };
		this.scripts.set(container, analysed);
		this.revision++;
		return analysed;
	}

	forget(container: LuaSourceContainer): void {
		if (this.scripts.delete(container)) this.revision++;
	}
}
