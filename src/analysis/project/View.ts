//!optimize 2
// The project as the check of one script sees it. Every look at another script goes through here and is recorded,
// which is how an edit knows whom to check again. Answers are remembered for that one check, so none can go stale.
import type { CallFacts } from "../knowledge/calls";
import { NONE, union } from "../syntax/lists";
import { blockOf } from "../syntax/nodes";
import { type Call, type Chunk, Kind, type Node } from "../syntax/tree";
import type { Pause } from "../types";
import type { Script } from "./Script";
import { importersKey, type Input, MAX_SCRIPTS_PER_NAME, type ScriptIndex } from "./ScriptIndex";

export interface View {
	readonly index: ScriptIndex;
	readonly facts: CallFacts;
	readonly own: Script;
	readonly chunk: Chunk;
	readonly pause: Pause;
	readonly inputs: Set<Input>;
	readonly answers: Map<Callback, Map<defined, defined>>;
	depth: number;
	steps: number;
}

/** As deep as the stack has room for. */
const MAX_DEPTH = 1200;
const STEPS_PER_PAUSE = 16;
const MAX_IMPORTERS = 48;

/** Counts a small step of work. Every loop whose length grows with a script calls it, so that Studio can keep its frames. */
export function tick(view: View): void {
	view.steps += 1;
	if (view.steps % STEPS_PER_PAUSE === 0) view.pause();
}

/** Makes a question that is worked out once for each key. While it is, or too deep down, the answer is `meanwhile`. */
export function remembered<K extends defined, V extends defined>(
	meanwhile: V,
	compute: (view: View, key: K) => V,
): (view: View, key: K) => V {
	return (view, key) => {
		let answers = view.answers.get(compute) as Map<K, V> | undefined;
		if (answers === undefined) {
			answers = new Map();
			view.answers.set(compute, answers);
		}
		let answer = answers.get(key);
		if (answer !== undefined) return answer;
		if (view.depth > MAX_DEPTH) return meanwhile;
		tick(view);
		answers.set(key, meanwhile);
		view.depth += 1;
		answer = compute(view, key);
		view.depth -= 1;
		answers.set(key, answer);
		return answer;
	};
}

/** A node of a statement that was dropped for a syntax error is taken for the checked script's. */
export function scriptOf(view: View, node: Node): Script {
	const block = node.kind === Kind.Function ? node.body : blockOf(node);
	return (block !== undefined ? view.index.byMain.get(block.main) : undefined) ?? view.own;
}

export function chunkOf(view: View, item: Script): Chunk | undefined {
	view.inputs.add(item);
	return view.index.treeOf(item, view.pause);
}

/** The tree of the module that a require gives. */
export function importedBy(view: View, call: Call): Chunk | undefined {
	const module = scriptOf(view, call).imports.get(call);
	return module === undefined ? undefined : chunkOf(view, module);
}

/** Nothing, where they are too many to follow. */
export function importersOf(view: View, module: Script): ReadonlyArray<Script> | undefined {
	view.inputs.add(importersKey(module));
	return module.importers.size() > MAX_IMPORTERS ? undefined : module.importers;
}

/** The scripts that use a member name. Nothing, where it is a common one. */
export function scriptsUsing(view: View, name: string): ReadonlyArray<Script> | undefined {
	view.inputs.add(name);
	const users = view.index.byName.get(name) ?? NONE;
	return users.size() > MAX_SCRIPTS_PER_NAME ? undefined : users;
}

/** The scripts that may use a member of one of a module's tables. Nothing, where they are too many to follow. */
export function scriptsReaching(view: View, module: Script, name: string): ReadonlyArray<Script> | undefined {
	const users = scriptsUsing(view, name);
	if (users !== undefined) return union([module], users);
	view.inputs.add(importersKey(module, name));
	const using = importersOf(view, module)?.filter(({ chunk }) => chunk?.members.has(name) === true);
	return using === undefined ? undefined : union([module], using);
}

/** Whether other scripts were given too, so that what none of them does can be taken not to happen. */
export function isWholeProject(view: View): boolean {
	view.inputs.add(WHOLE_PROJECT);
	return view.index.scripts.size() > 1;
}

/** The input that changes when a lone script gains company, or loses it. */
export const WHOLE_PROJECT = "\n";
