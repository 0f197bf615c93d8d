import type { Problem } from "../game/Game";

export interface TraceSummary {
	/** How many scripts were changed. */
	traced: number;
	/** Copied unchanged. */
	skipped: Problem[];
	/** Not copied at all. */
	failed: Problem[];
	/** Sentences on anything else that the user should know. */
	notes: string[];
	/** How the copy gets its runtime, as a sentence. */
	runtime: string;
}

export function emptySummary(): TraceSummary {
	return { traced: 0, skipped: [], failed: [], notes: [], runtime: "" };
}
