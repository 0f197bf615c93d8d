import type { Analysis, AnalysisOptions } from "./types";

/** Checks one script. It never throws or yields. */
export function analyze(_source: string, _options: AnalysisOptions = {}): Analysis {
	return { findings: [], syntaxErrors: [], refused: "The rules are not part of this build." };
}
