export { analyze } from "./analyze";
export { Project } from "./Project";
export { RULES } from "./ruleList";
export type {
	Analysis,
	AnalysisOptions,
	Finding,
	Pause,
	ProjectOptions,
	RelatedPlace,
	RuleId,
	RuleInfo,
	ScriptOptions,
	Severity,
	Span,
	SyntaxProblem,
} from "./types";
