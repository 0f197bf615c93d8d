import { sameValue } from "../../protocol/sameValue";
import type { WidgetState } from "../../ui/WidgetState";
import { safeText } from "../support/safeText";

/** Holds the widget's state, and tells the widget of changes once a frame. */
export class Store {
	private readonly listeners = new Set<() => void>();
	/** The latest value given for each part. It shares its members with the next one, which makes comparing them quick. */
	private readonly offered = new Map<keyof WidgetState, unknown>();
	private changed = false;
	private notices = 0;

	constructor(public state: WidgetState) {}

	/** A part that is the same in content keeps its identity. */
	set<Part extends keyof WidgetState>(part: Part, value: WidgetState[Part]): void {
		const isSame = sameValue(this.offered.get(part) ?? this.state[part], value);
		this.offered.set(part, value);
		if (isSame) return;
		const state = table.clone(this.state) as Writable<WidgetState>;
		(state as Record<Part, WidgetState[Part]>)[part] = value;
		this.state = state;
		this.changed = true;
	}

	/** For a change to an object, which is not part of the state. */
	touch(): void {
		this.changed = true;
	}

	/** Says what a button did. */
	notify(ok: boolean, message: string): void {
		this.set("notice", { id: ++this.notices, ok, message: safeText(message) });
	}

	subscribe(listener: () => void): () => void {
		this.listeners.add(listener);
		return () => this.listeners.delete(listener);
	}

	step(): void {
		if (!this.changed) return;
		this.changed = false;
		// Rendering adds and removes listeners.
		for (const listener of [...this.listeners]) {
			if (this.listeners.has(listener)) listener();
		}
	}
}
