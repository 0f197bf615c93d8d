export { analyze } from "./analyze";
export { RULES } from "./ruleList";
export type { Analysis, AnalysisOptions, Finding, RuleId, RuleInfo, Span, SyntaxProblem } from "./types";
