import { checkScript } from "./checkScript";
import { type CallFacts, gatherCallFacts } from "./knowledge/calls";
import type { Script } from "./project/Script";
import { type Input, ScriptIndex } from "./project/ScriptIndex";
import { type View, WHOLE_PROJECT } from "./project/View";
import type { Analysis, Pause, ProjectOptions, ScriptOptions } from "./types";

const KNOWN_CALLS = gatherCallFacts([], []);

interface Checked {
	readonly analysis: Analysis;
	/** All that the check read. */
	readonly inputs: ReadonlySet<Input>;
}

function refusal(refused: string | undefined): Analysis {
	return { findings: [], syntaxErrors: [], refused };
}

/** The scripts of one game, checked together. Scripts may be set and removed at any time, even during a pause. */
export class Project {
	private readonly index = new ScriptIndex();
	private readonly facts: CallFacts;
	private readonly checked = new Map<string, Checked>();
	/** What was set since the last check began. `false` is a removal. */
	private edits = new Map<string, { source: string; options: ScriptOptions } | false>();

	constructor(private readonly options: ProjectOptions = {}) {
		const { cleanupFunctions = [], subscribeFunctions = [] } = options;
		const isTaught = !cleanupFunctions.isEmpty() || !subscribeFunctions.isEmpty();
		this.facts = isTaught ? gatherCallFacts(cleanupFunctions, subscribeFunctions) : KNOWN_CALLS;
	}

	/** Adds a script or replaces the one with this id. It does no work until `check`. */
	set(id: string, source: string, options: ScriptOptions = {}): void {
		this.edits.set(id, { source, options });
	}

	remove(id: string): void {
		this.edits.set(id, false);
		this.checked.delete(id);
	}

	/** Whether `check` has anything to do. */
	isStale(): boolean {
		return !this.edits.isEmpty();
	}

	/** Checks the scripts whose inputs changed, and gives their ids. It never throws, and yields only in `pause`. */
	check(pause: Pause = () => {}): Array<string> {
		const { index, edits } = this;
		this.edits = new Map();
		const wasWhole = index.scripts.size() > 1;
		const edited = new Array<string>();
		for (const [id, input] of edits) {
			index.update(id, input === false ? undefined : input, pause);
			if (input === false) this.checked.delete(id);
			else edited.push(id);
		}
		const changed = index.settle(edited, pause);
		if (index.scripts.size() > 1 !== wasWhole) changed.add(WHOLE_PROJECT);

		const stale = new Set(edited);
		for (const [id, { inputs }] of table.clone(this.checked)) {
			pause();
			const [fewer, more] = edited.size() <= 1 ? [changed, inputs] : [inputs, changed];
			for (const input of fewer) if (more.has(input)) stale.add(id);
		}
		return [...stale].sort().filter((id) => {
			const checked = this.checkOne(index.scripts.get(id)!, pause);
			const isKept = this.edits.get(id) !== false;
			if (isKept) this.checked.set(id, checked);
			return isKept;
		});
	}

	/** As of the last `check` that covered the script. */
	analysisOf(id: string): Analysis | undefined {
		return this.checked.get(id)?.analysis;
	}

	private checkOne(own: Script, pause: Pause): Checked {
		const { index, facts } = this;
		const { chunk, refused, options } = own;
		if (options.isPackage === true) return { analysis: refusal(undefined), inputs: new Set() };
		const inputs = new Set<Input>([own]);
		if (chunk === undefined) return { analysis: refusal(refused), inputs };
		const view: View = { index, facts, own, chunk, pause, inputs, answers: new Map(), depth: 0, steps: 0 };
		const [succeeded, outcome] = pcall(() => checkScript(view, this.options.rules));
		return {
			analysis: succeeded ? outcome : refusal(`Cache Inspector has a bug, please report it: ${outcome}`),
			inputs,
		};
	}
}
