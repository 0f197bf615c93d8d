import { Project } from "./Project";
import type { Analysis, AnalysisOptions } from "./types";

const ONLY_SCRIPT = "";

/** Checks one script by itself. It never throws or yields. */
export function analyze(source: string, options: AnalysisOptions = {}): Analysis {
	const project = new Project(options);
	project.set(ONLY_SCRIPT, source, options);
	project.check();
	return project.analysisOf(ONLY_SCRIPT)!;
}
