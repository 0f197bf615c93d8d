/** Where in the user's files something is. */
export interface Origin {
	/** As given on the command line, or below a folder given there. */
	file: string;
	/** For a script inside a place or model file, its full name. */
	script?: string;
}

/** Lines and columns count from 1, columns in characters, and `endColumn` is exclusive. */
export interface Finding extends Origin {
	line: number;
	column: number;
	endColumn: number;
	rule: string;
	message: string;
	/** The text of the line. */
	code: string;
}

/** Something that could not be checked, or only in part. */
export interface Skipped extends Origin {
	reason: string;
	line?: number;
}

export interface Report {
	findings: Finding[];
	skipped: Skipped[];
	/** How many scripts were analysed. */
	checked: number;
}
