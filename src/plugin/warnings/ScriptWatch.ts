import type { Pause } from "../../analysis";
import { scriptContainers } from "../places/scripts";
import { Lifetime } from "../support/Lifetime";
import { ancestorsOf } from "./describeScript";

const TYPING_PAUSE_SECONDS = 0.5;

/** Notes which of the place's scripts may have been added, edited, renamed, moved or removed. At first that is all. */
export class ScriptWatch {
	private readonly lifetime = new Lifetime();
	private readonly services = scriptContainers();
	private readonly unwalked = [...this.services];
	private readonly watched = new Map<LuaSourceContainer, Lifetime>();
	private touched = new Set<LuaSourceContainer>();
	/** Each with the time until which it is left alone. */
	private readonly typedIn = new Map<LuaSourceContainer, number>();

	constructor() {
		for (const service of this.services) {
			this.lifetime.hold(service.DescendantAdded.Connect((added) => this.touch(added)));
		}
		const editor = game.GetService("ScriptEditorService");
		this.lifetime.hold(editor.TextDocumentDidChange.Connect((document) => this.noteTyping(document)));
	}

	stop(): void {
		this.lifetime.finish();
		for (const [, watch] of this.watched) watch.finish();
	}

	isInPlace(container: LuaSourceContainer): boolean {
		return this.services.some((service) => container.IsDescendantOf(service));
	}

	touch(instance: Instance): void {
		if (instance.IsA("LuaSourceContainer")) this.touched.add(instance);
	}

	hasNews(): boolean {
		for (const [container, quietAt] of this.typedIn) {
			if (quietAt > os.clock()) continue;
			this.typedIn.delete(container);
			this.touch(container);
		}
		return !this.touched.isEmpty() || !this.unwalked.isEmpty();
	}

	/** Calls `read` with each script that may have changed. */
	readNews(read: (container: LuaSourceContainer) => void, pause: Pause): void {
		while (!this.unwalked.isEmpty()) {
			for (const child of this.unwalked.pop()!.GetChildren()) {
				this.touch(child);
				this.unwalked.push(child);
				pause();
			}
			pause();
		}
		// Taken once, so that a script that changes in every frame cannot put off the check for ever.
		const touched = this.touched;
		this.touched = new Set();
		for (const container of touched) {
			this.watch(container);
			read(container);
			pause();
		}
	}

	private watch(container: LuaSourceContainer): void {
		this.watched.get(container)?.finish();
		this.watched.delete(container);
		if (!this.isInPlace(container)) return;
		const watch = new Lifetime();
		const touch = (): void => this.touch(container);
		watch.hold((container as unknown as ChangedSignal).Changed.Connect(touch));
		watch.hold(container.AncestryChanged.Connect(touch));
		// Renaming a folder changes what a require finds, and no event of the scripts in it says so.
		for (const ancestor of ancestorsOf(container)) {
			if (ancestor.Parent !== game) watch.hold(ancestor.GetPropertyChangedSignal("Name").Connect(touch));
			if (ancestor.IsA("LayerCollector"))
				watch.hold(ancestor.GetPropertyChangedSignal("ResetOnSpawn").Connect(touch));
		}
		this.watched.set(container, watch);
	}

	private noteTyping(document: ScriptDocument): void {
		// By the time a deferred handler runs, the document may have been closed. The command bar has no script.
		const [isOpen, container] = pcall(() => document.GetScript());
		if (isOpen && this.watched.has(container)) this.typedIn.set(container, os.clock() + TYPING_PAUSE_SECONDS);
	}
}
