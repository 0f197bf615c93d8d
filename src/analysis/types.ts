export type RuleId =
	| "leaked-connection"
	| "stacked-connection"
	| "player-table"
	| "endless-loop"
	| "read-after-removal"
	| "parent-first"
	| "stuck-debounce"
	| "undestroyed-owner"
	| "leaked-instance"
	| "undestroyed-object"
	| "growing-table";

/** A hint is true but seldom worth a change, such as a table that keeps a few bytes for each player. */
export type Severity = "warning" | "hint";

export interface RuleInfo {
	readonly id: RuleId;
	readonly title: string;
	/** One sentence on what the rule finds. */
	readonly summary: string;
	readonly enabledByDefault: boolean;
	/** That of its findings, though one that costs only a few bytes is a hint under any rule. */
	readonly severity: Severity;
}

/** What is known of a script besides its text. Whatever is left out is guessed from the code, cautiously. */
export interface ScriptOptions {
	/** "Script", "LocalScript" or "ModuleScript". */
	readonly scriptClass?: string;
	/** The name of a Script's `Enum.RunContext`. */
	readonly runContext?: string;
	/** The names of the script's ancestors, from its service down to its parent. */
	readonly path?: ReadonlyArray<string>;
	/** The class names of those same ancestors. */
	readonly ancestorClasses?: ReadonlyArray<string>;
	/** The script's own Name. With `path`, it lets other scripts require this one by instance path. */
	readonly name?: string;
	/** Its file, with forward slashes. It lets other scripts require this one by a relative string. */
	readonly file?: string;
	/** Set for a script in StarterGui whose topmost ScreenGui has ResetOnSpawn off. */
	readonly survivesRespawn?: boolean;
	/** Somebody else's code: it is read when a script requires it, and has no findings of its own. */
	readonly isPackage?: boolean;
}

export interface ProjectOptions {
	/** Rules switched on or off, by id. The rest keep their default. */
	readonly rules?: Readonly<Partial<Record<RuleId, boolean>>>;
	/** Functions or methods, as "dispose" or "Bag.add", that release their receiver and arguments, at once or later. */
	readonly cleanupFunctions?: ReadonlyArray<string>;
	/** Functions or methods, as "listen" or "Bus.on", that keep a callback until what they return is released. */
	readonly subscribeFunctions?: ReadonlyArray<string>;
}

export interface AnalysisOptions extends ScriptOptions, ProjectOptions {}

/** Called every few dozen microseconds of work. It may yield. */
export type Pause = () => void;

/** A stretch of one line. Lines and columns count from 1, columns in bytes, and `endColumn` is exclusive. */
export interface Span {
	readonly line: number;
	readonly column: number;
	readonly endColumn: number;
}

/** The other place involved in a finding, such as the cleanup that omits the resource. */
export interface RelatedPlace {
	/** The id under which its script was given to the Project. */
	readonly script: string;
	readonly line: number;
	/** What happens there, in a few words. */
	readonly note: string;
}

export interface Finding extends Span {
	readonly rule: RuleId;
	readonly severity: Severity;
	/** What lives too long, who holds it, and the fix. */
	readonly message: string;
	readonly related?: RelatedPlace;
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
