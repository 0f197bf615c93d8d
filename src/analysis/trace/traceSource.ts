import type { Chunk } from "../syntax/tree";
import { lineAt, lineStartsOf } from "../syntax/lines";
import { methodStartOf } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import { Handovers } from "./Handovers";
import { Insertions } from "./Insertions";
import { Owners } from "./Owners";
import { Removals } from "./Removals";
import { Rank, type Rewrite } from "./Rewrite";
import { traceConnections } from "./traceConnections";
import { traceInstances } from "./traceInstances";
import { traceTables } from "./traceTables";
import { traceThreads } from "./traceThreads";
import { addProbes, offerVariables } from "./traceVariables";
import { Variables } from "./Variables";

/** The version of the hooks that traced scripts call. The runtime goes on serving every version it ever has. */
const HOOKS_VERSION = 2;
const LOAD_HOOKS = 'require(game:GetService("ReplicatedStorage"):WaitForChild("CacheInspector")).traceHooks(';
const STEPS_BETWEEN_PAUSES = 100;

export interface Traced {
	/** The same text as before when there was nothing to trace, or when `skipped` says why not. */
	readonly source: string;
	readonly skipped?: string;
}

/** By the ending of Lua 5.1's two functions for that, whose names the Creator Store restricts in a plugin. */
function reachesItsEnvironment({ globals }: Chunk): boolean {
	return [...globals].some(([name]) => name.sub(-4) === "fenv");
}

function unusedName(source: string): string {
	let name = "_trace";
	while (source.find(name, 1, true)[0] !== undefined) name = `_${name}`;
	return name;
}

function seldom(pause: (() => void) | undefined): () => void {
	let steps = 0;
	return () => {
		if (++steps % STEPS_BETWEEN_PAUSES === 0) pause?.();
	};
}

/** The lines of the calls whose result goes on to the caller, as a stack frame gives them. */
function handingLines({ chunk, handovers, lineOf, pause }: Rewrite): string {
	const lines = new Set<number>();
	for (const call of chunk.calls) {
		pause();
		if (call.block.owner === chunk.main || !handovers.handsOver(call)) continue;
		lines.add(lineOf(call.method === undefined ? call.callee.finish : methodStartOf(call)));
	}
	return [...lines].sort().join(" ");
}

/** Rewrites a script so that it tells the runtime what it holds and makes. `onPause` is called often, and may yield. */
export function traceSource(source: string, onPause?: () => void): Traced {
	if (source.find(`_trace = ${LOAD_HOOKS}`, 1, true)[0] !== undefined) return { source };
	const { chunk, refused } = parse(source, onPause);
	if (chunk === undefined) return { source, skipped: refused };

	const lineStarts = lineStartsOf(source);
	const lineOf = (offset: number): number => lineAt(lineStarts, offset);
	const [firstError] = chunk.errors;
	if (firstError !== undefined) {
		return { source, skipped: `it does not parse (line ${lineOf(firstError.start)}: ${firstError.message})` };
	}

	const pause = seldom(onPause);
	const variables = new Variables(chunk, pause);
	if (variables.isCrowded && reachesItsEnvironment(chunk)) {
		return { source, skipped: "it has no room for another local, and it can replace its globals" };
	}
	const [hooks, insertions] = [unusedName(source), new Insertions()];
	const [removals, handovers] = [new Removals(chunk, variables, pause), new Handovers(variables)];
	const rewrite: Rewrite = { chunk, variables, removals, handovers, insertions, lineOf, hooks, pause, slots: 0 };
	const owners = new Owners(rewrite);
	offerVariables(rewrite);
	const [answering, silent] = addProbes(rewrite);
	traceConnections(rewrite, owners);
	traceInstances(rewrite, owners);
	traceThreads(rewrite, owners);
	traceTables(rewrite, owners);
	owners.addEntries();
	// A script that has only silent functions must still say so, in case another has its name.
	if (insertions.count() === 0 && silent === "") return { source };

	const facts = `${rewrite.slots}, "${answering}", "${silent}", "${handingLines(rewrite)}", ${!variables.knowsPeople}`;
	// A global takes the place of neither a local nor an upvalue, and each script has its own.
	const loadHooks = `${variables.isCrowded ? "" : "local "}${hooks} = ${LOAD_HOOKS}${HOOKS_VERSION}, script)(${facts})`;
	// At the first statement, not the first line: directives such as `--!strict` must stay ahead of all code.
	insertions.addStatement(chunk.main.body.statements[0], loadHooks, Rank.Hooks);
	return { source: insertions.applyTo(source, pause) };
}
