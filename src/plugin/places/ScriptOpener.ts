import type { Relay } from "../links/Relay";
import type { Input } from "../links/relayMessages";
import type { Store } from "../store/Store";
import { failure, Result, success } from "../support/Result";
import { findScript, guessScript, readSource } from "./scripts";

type Target = Input<"openScript">;
/** The engine returns two values, though its typings say one. */
type OpenResult = LuaTuple<[opened: boolean, reason?: string]>;

function openAtLine(container: LuaSourceContainer, wantedLine: number): Result<boolean> {
	// The script may have been shortened since the playtest.
	const lines = readSource(container).split("\n");
	const line = math.clamp(wantedLine, 1, lines.size());
	const length = lines[line - 1].gsub("\r$", "")[0].size();
	const HighlightRange = { Start: { Line: line, Character: 1 }, End: { Line: line, Character: length + 1 } };
	const [ran, refusal] = pcall(() => {
		const editor = game.GetService("ScriptEditorService");
		const [opened, reason] = editor.OpenScriptDocumentAsync(container, { HighlightRange }) as OpenResult;
		return opened ? undefined : tostring(reason);
	});
	if (ran && refusal === undefined) return success(true);
	return failure(`Studio could not open ${container.GetFullName()}: ${refusal}`);
}

/** Opens scripts in the editor. The Edit copy is asked first, because Stop discards changes to a playtest's scripts. */
export class ScriptOpener {
	constructor(
		private readonly relay: Relay,
		private readonly store: Store,
		scriptOfWarning: (key: string) => LuaSourceContainer | undefined,
	) {
		relay.handle("openScript", (target, respond) => {
			const warned = target.warningKey === undefined ? undefined : scriptOfWarning(target.warningKey);
			const container = warned ?? findScript(target.script) ?? guessScript(target.script);
			if (container) task.spawn(() => respond(openAtLine(container, target.line)));
			else respond(failure(`No script in this place matches ${target.script}. Look for line ${target.line}.`));
		});
	}

	open(target: Target): void {
		const { relay } = this;
		const edit = relay.find("edit") ?? relay.own;
		relay.call(edit, "openScript", target, (inEdit) => {
			if (inEdit.ok) return;
			if (edit === relay.own) return this.store.notify(false, inEdit.reason);
			relay.call(relay.own, "openScript", target, (here) => {
				if (here.ok) this.store.notify(true, "Opened the playtest's copy. Stop discards changes to it.");
				else this.store.notify(false, here.reason);
			});
		});
	}
}
