import type { WidgetActions } from "../../../src/ui/WidgetActions";
import type { ObjectView, View, WidgetState, WidgetStore } from "../../../src/ui/WidgetState";
import { OBJECTS, sampleDetail } from "./sampleGame";
import { Sample, stateOf } from "./sampleStates";

const TABS = { cache: "caches", pool: "pools", signal: "signals" } as const;

export type FakePlugin = ReturnType<typeof createFakePlugin>;

/** Stands in for the plugin: it follows the view as the plugin does, and only records every other action. */
export function createFakePlugin(sample: Sample, now: () => number) {
	const objects = new Map((sample.objects ?? OBJECTS).map((object) => [object.key, object] as const));
	const listeners = new Set<() => void>();
	let state = stateOf(sample);
	let commands = new Array<Array<defined>>();
	let visible: ReadonlyArray<string> = [];
	let changed = false;

	function set(change: Partial<WidgetState>) {
		state = { ...state, ...change };
		changed = true;
	}

	function show(view: View) {
		const summary = objects.get(view.selected ?? "")?.summary;
		const sameRows = view.selected === state.view.selected && view.query === state.view.query && state.detail;
		set({ view });
		if (!summary || sameRows) return;
		const { offset, limit, expandedRow } = view.query;
		const expanded =
			expandedRow === undefined ? undefined : ["{", `  rank = ${expandedRow - 1},`, "  wins = 3,", "}"];
		set({ detail: { ...sampleDetail(summary, offset, limit), expanded, receivedAt: now() } });
	}

	function open(key: string | undefined) {
		const kind = objects.get(key ?? "")?.summary.stats.kind;
		const view = { ...state.view, tab: kind ? TABS[kind] : state.view.tab };
		view.selected = key;
		show(view);
	}

	const following: Partial<WidgetActions> = {
		select: open,
		setVisible: (keys) => (visible = keys),
		readExcerpt: () => {},
		changeView: (change) => {
			if (change.tab !== undefined) open(undefined);
			show({ ...state.view, ...change });
		},
	};
	const recorder =
		(_: unknown, name: unknown) =>
		(...values: Array<defined>) => {
			commands.push([name as string, ...values]);
		};
	const store: WidgetStore = {
		getState: () => state,
		getObject: (key) => objects.get(key),
		subscribe: (listener) => {
			listeners.add(listener);
			return () => listeners.delete(listener);
		},
	};
	show(state.view);

	return {
		store,
		actions: setmetatable(following, { __index: recorder }) as WidgetActions,
		set,
		setObject: (key: string, object: ObjectView | undefined) => {
			if (object) objects.set(key, object);
			else objects.delete(key);
			changed = true;
		},
		/** The actions called since last asked, each as its name and arguments. */
		takeCommands: () => {
			const taken = commands;
			commands = [];
			return taken;
		},
		visible: () => visible,
		listenerCount: () => listeners.size(),
		step: () => {
			if (!changed) return;
			changed = false;
			for (const listener of [...listeners]) {
				if (listeners.has(listener)) listener();
			}
		},
	};
}
