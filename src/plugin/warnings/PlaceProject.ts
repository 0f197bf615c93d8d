import { type Analysis, type Pause, Project, type ScriptOptions } from "../../analysis";
import { sameValue } from "../../protocol/sameValue";
import type { Warnings } from "../../ui/WidgetState";
import { readSource } from "../places/scripts";
import { describeScript, EVERY_RULE } from "./describeScript";
import { ScriptWatch } from "./ScriptWatch";

/** A script's findings, and the text that they are about. */
export interface Checked {
	readonly source: string;
	readonly analysis: Analysis;
}

export interface PlaceScript {
	/** Tells scripts of one name apart, and lasts through renames. */
	readonly id: string;
	readonly container: LuaSourceContainer;
	source: string;
	options: ScriptOptions;
	/** A package never has this. */
	checked?: Checked;
}

let lastId = 0;

/** The place's scripts as one project, in which requires resolve. An open script counts as its editor shows it. */
export class PlaceProject {
	readonly byId = new Map<string, PlaceScript>();

	private readonly byContainer = new Map<LuaSourceContainer, PlaceScript>();
	private readonly project = new Project(EVERY_RULE);
	private readonly watch = new ScriptWatch();
	/** The ids of the user's scripts that the update under way has read, and how many of them have been checked. */
	private readonly batch = new Array<string>();
	private done = 0;

	constructor(private readonly isRuntime: (container: LuaSourceContainer) => boolean) {}

	stop(): void {
		this.watch.stop();
	}

	find(container: LuaSourceContainer): PlaceScript | undefined {
		return this.byContainer.get(container);
	}

	/** Has a script read at the next update if its text is new, even while someone is still typing in it. */
	hurry(container: LuaSourceContainer, source: string): void {
		if (this.find(container)?.source !== source) this.watch.touch(container);
	}

	hasNews(): boolean {
		return this.watch.hasNews();
	}

	/** Reads all that changed before it checks any, as a finding may depend on any script. Says if anything had. */
	update(pause: Pause): boolean {
		let hasChanged = false;
		this.batch.clear();
		this.done = 0;
		this.watch.readNews((container) => (hasChanged = this.read(container) || hasChanged), pause);
		// The order in which they will be checked, so that progress need only look at the next.
		this.batch.sort();
		for (const id of this.project.check(pause)) {
			const [entry, analysis] = [this.byId.get(id), this.project.analysisOf(id)];
			if (entry)
				entry.checked = analysis && !entry.options.isPackage ? { source: entry.source, analysis } : undefined;
			pause();
		}
		return hasChanged;
	}

	progress(): NonNullable<Warnings["scan"]> {
		while (this.done < this.batch.size() && this.isChecked(this.byId.get(this.batch[this.done])!)) this.done++;
		return { done: this.done, total: math.max(this.batch.size(), 1) };
	}

	private isChecked({ id, source, checked }: PlaceScript): boolean {
		return checked?.source === source || this.project.analysisOf(id) !== checked?.analysis;
	}

	/** Says whether it differs from what the project has. */
	private read(container: LuaSourceContainer): boolean {
		const known = this.find(container);
		if (!this.watch.isInPlace(container)) {
			if (known) this.remove(known);
			return known !== undefined;
		}
		const [source, options] = [readSource(container), describeScript(container, this.isRuntime(container))];
		if (known?.source === source && sameValue(known.options, options)) return false;
		const entry: PlaceScript = known ?? { id: `${++lastId}`, container, source, options };
		entry.source = source;
		entry.options = options;
		if (options.isPackage) entry.checked = undefined;
		else this.batch.push(entry.id);
		this.byId.set(entry.id, entry);
		this.byContainer.set(container, entry);
		this.project.set(entry.id, source, options);
		return true;
	}

	private remove({ id, container }: PlaceScript): void {
		this.byId.delete(id);
		this.byContainer.delete(container);
		this.project.remove(id);
	}
}
