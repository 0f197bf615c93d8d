export type RuleId =
	| "leaked-connection"
	| "stacked-connection"
	| "player-table"
	| "endless-loop"
	| "read-after-removal"
	| "parent-first"
	| "stuck-debounce"
	| "undestroyed-owner";

export interface RuleInfo {
	readonly id: RuleId;
	readonly title: string;
	/** One sentence on what the rule finds. */
	readonly summary: string;
	readonly enabledByDefault: boolean;
}

/** What is known of a script besides its text. Whatever is left out is guessed from the code, cautiously. */
export interface AnalysisOptions {
	/** "Script", "LocalScript" or "ModuleScript". */
	readonly scriptClass?: string;
	/** The name of a Script's `Enum.RunContext`. */
	readonly runContext?: string;
	/** The names of the script's ancestors, from its service down to its parent. */
	readonly path?: ReadonlyArray<string>;
	/** The class names of those same ancestors. */
	readonly ancestorClasses?: ReadonlyArray<string>;
	/** Rules switched on or off, by id. The rest keep their default. */
	readonly rules?: Readonly<Partial<Record<RuleId, boolean>>>;
}

/** A stretch of one line. Lines and columns count from 1, columns in bytes, and `endColumn` is exclusive. */
export interface Span {
	readonly line: number;
	readonly column: number;
	readonly endColumn: number;
}

export interface Finding extends Span {
	readonly rule: RuleId;
	/** What lives too long, why, and the fix. */
	readonly message: string;
}

export interface SyntaxProblem extends Span {
	readonly message: string;
}

export interface Analysis {
	/** In source order. With syntax errors, these are the findings that the broken part cannot change. */
	readonly findings: ReadonlyArray<Finding>;
	readonly syntaxErrors: ReadonlyArray<SyntaxProblem>;
	/** Why the script was not checked at all, such as its size. */
	readonly refused?: string;
}
