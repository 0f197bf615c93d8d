import type { Warnings } from "../../ui/WidgetState";
import { scriptContainers } from "../places/scripts";
import { Lifetime } from "../support/Lifetime";
import type { AnalysisCache } from "./AnalysisCache";

const INSTANCES_PER_FRAME = 2000;
const TYPING_PAUSE_SECONDS = 0.5;

/** Keeps the analysis of every script in the place current, one script a frame at most, until it is stopped. */
export class PlaceScan {
	private readonly lifetime = new Lifetime();
	private readonly containers = scriptContainers();
	private readonly unvisited = [...this.containers];
	private readonly watched = new Map<LuaSourceContainer, Lifetime>();
	/** Each with the time before which it is left alone. */
	private readonly queue = new Map<LuaSourceContainer, number>();
	private cacheRevision: number;

	constructor(
		private readonly cache: AnalysisCache,
		private readonly isExempt: (container: LuaSourceContainer) => boolean,
	) {
		this.cacheRevision = cache.revision;
		// These may have been edited or deleted since an earlier scan was stopped.
		for (const [container] of cache.scripts) this.watch(container);
		for (const service of this.containers) {
			this.lifetime.hold(service.DescendantAdded.Connect((added) => this.watch(added)));
		}
		const editor = game.GetService("ScriptEditorService");
		this.lifetime.hold(editor.TextDocumentDidChange.Connect((document) => this.noteTyping(document)));
	}

	stop(): void {
		this.lifetime.finish();
		for (const [, watch] of this.watched) watch.finish();
	}

	/** Whether a script belongs to the place, and is the user's own. */
	covers(container: LuaSourceContainer): boolean {
		return this.containers.some((service) => container.IsDescendantOf(service)) && !this.isExempt(container);
	}

	/** Nothing while only the script that is being typed in waits. */
	progress(): Warnings["scan"] {
		const waiting = this.queue.size();
		if (this.unvisited.isEmpty() && waiting <= 1) return undefined;
		const total = this.watched.size();
		return { done: total - waiting, total: math.max(total, 1) };
	}

	step(): void {
		this.walk();
		// Studio's own Script Analysis may already have had this frame's script.
		if (this.cacheRevision === this.cache.revision) this.takeTurn();
		this.cacheRevision = this.cache.revision;
	}

	private walk(): void {
		for (let visited = 0; visited < INSTANCES_PER_FRAME; visited++) {
			const instance = this.unvisited.pop();
			if (!instance) return;
			this.watch(instance);
			for (const child of instance.GetChildren()) this.unvisited.push(child);
		}
	}

	private takeTurn(): void {
		const now = os.clock();
		for (const [container, dueAt] of this.queue) {
			if (dueAt > now) continue;
			this.queue.delete(container);
			if (this.covers(container)) {
				this.cache.analyse(container);
				return;
			}
			this.watched.get(container)?.finish();
			this.watched.delete(container);
			this.cache.forget(container);
		}
	}

	private watch(instance: Instance): void {
		if (!instance.IsA("LuaSourceContainer") || this.watched.has(instance)) return;
		const enqueue = (): void => {
			if (this.watched.has(instance)) this.queue.set(instance, 0);
		};
		const watch = new Lifetime();
		watch.hold((instance as unknown as ChangedSignal).Changed.Connect(enqueue));
		watch.hold(instance.AncestryChanged.Connect(enqueue));
		this.watched.set(instance, watch);
		enqueue();
	}

	private noteTyping(document: ScriptDocument): void {
		// By the time a deferred handler runs, the document may have been closed. The command bar has no script.
		const [isOpen, container] = pcall(() => document.GetScript());
		if (isOpen && this.watched.has(container)) this.queue.set(container, os.clock() + TYPING_PAUSE_SECONDS);
	}
}
