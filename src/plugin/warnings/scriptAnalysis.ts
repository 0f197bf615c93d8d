// Our place in Studio's Script Analysis window and among the editor's underlines.
import type { Finding } from "../../analysis";

export interface JudgedFinding extends Finding {
	readonly confirmed: boolean;
}

export const CALLBACK_NAME = "CacheInspector";
const PRIORITY = 100;

function toDiagnostic({ rule, severity, message, line, column, endColumn, confirmed }: JudgedFinding): object {
	return {
		range: { start: { line, character: column }, ["end"]: { line, character: endColumn } },
		code: rule,
		message: confirmed ? `${message} Confirmed by the last playtest.` : message,
		severity: severity === "hint" ? Enum.Severity.Hint : Enum.Severity.Warning,
	};
}

/** Studio throws for a name that is not registered. Deregistering also makes it analyse the open scripts again. */
export function deregisterAnalysis(name: string): void {
	pcall(() => game.GetService("ScriptEditorService").DeregisterScriptAnalysisCallback(name));
}

/** Registers afresh, which also refreshes the underlines. Gives Studio's error if it refuses. */
export function registerAnalysis(
	name: string,
	findingsIn: (container: LuaSourceContainer) => ReadonlyArray<JudgedFinding>,
): string | undefined {
	deregisterAnalysis(name);
	const callback = (request: { readonly script?: LuaSourceContainer }): object => {
		const [ok, diagnostics] = pcall(() => (request.script ? findingsIn(request.script).map(toDiagnostic) : []));
		return { diagnostics: ok ? diagnostics : [] };
	};
	const [ok, problem] = pcall(() =>
		game.GetService("ScriptEditorService").RegisterScriptAnalysisCallback(name, PRIORITY, callback),
	);
	return ok ? undefined : tostring(problem);
}
