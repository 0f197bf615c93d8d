import type { SourceLine } from "../sources/Sources";

/** Where in the user's files something is. */
export interface Origin {
	/** As given on the command line, or below a folder given there. */
	file: string;
	/** For a script inside a place or model file, its full name. */
	script?: string;
}

/** Lines and columns count from 1, columns in characters, and `endColumn` is exclusive. */
export interface Span extends Origin {
	line: number;
	column: number;
	endColumn: number;
}

/** A span in the file that the user edits, which for a roblox-ts game is the TypeScript. */
export interface Excerpt extends Span {
	/** The whole file's. */
	lines: string[];
}

export interface Finding extends Span {
	rule: string;
	severity: "warning" | "hint";
	message: string;
	source?: SourceLine;
	/** The other place involved, in the file that the user edits. */
	related?: Origin & { line: number; note: string };
	/** Left out of JSON. */
	excerpt: Excerpt;
}

/** Something that could not be checked, or only in part. */
export interface Skipped extends Origin {
	reason: string;
	line?: number;
}

/** Something worth knowing, which changes no exit code. */
export interface Note extends Partial<Span> {
	kind: "misspelt-ignore" | "unused-ignore" | "prunable-baseline" | "input";
	message: string;
}

export interface Report {
	findings: Finding[];
	skipped: Skipped[];
	notes: Note[];
	/** How many scripts the report covers. */
	checked: number;
	/** How many of them were analysed for it. A watch keeps the results of the rest. */
	analysed: number;
	/** The absolute paths of the files that the user edits, and that were checked in full. */
	coveredFiles: Set<string>;
	/** With a baseline, how many findings it held back, and how many of its entries match nothing any more. */
	baseline?: { known: number; prunable: number };
}
