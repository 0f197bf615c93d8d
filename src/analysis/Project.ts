import { analyze } from "./analyze";
import type { Analysis, Pause, ProjectOptions, ScriptOptions } from "./types";

/** The scripts of one game, checked together. Scripts may be set and removed at any time, even during a pause. */
export class Project {
	private readonly inputs = new Map<string, { source: string; options: ScriptOptions }>();
	private readonly analyses = new Map<string, Analysis>();
	private stale = new Set<string>();

	constructor(private readonly options: ProjectOptions = {}) {}

	/** Adds a script or replaces the one with this id. It does no work until `check`. */
	set(id: string, source: string, options: ScriptOptions = {}): void {
		this.inputs.set(id, { source, options });
		this.stale.add(id);
	}

	remove(id: string): void {
		this.inputs.delete(id);
		this.analyses.delete(id);
	}

	/** Whether `check` has anything to do. */
	isStale(): boolean {
		return !this.stale.isEmpty();
	}

	/** Checks the scripts whose inputs changed, and gives their ids. It never throws, and yields only in `pause`. */
	check(pause?: Pause): Array<string> {
		const ids = [...this.stale].sort();
		this.stale = new Set();
		return ids.filter((id) => {
			pause?.();
			const input = this.inputs.get(id);
			if (input === undefined) return false;
			const { source, options } = input;
			const nothing = { findings: [], syntaxErrors: [] };
			this.analyses.set(id, options.isPackage ? nothing : analyze(source, { ...options, ...this.options }));
			return true;
		});
	}

	/** As of the last `check` that covered the script. */
	analysisOf(id: string): Analysis | undefined {
		return this.analyses.get(id);
	}
}
