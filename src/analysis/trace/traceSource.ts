import { lineAt, lineStartsOf } from "../syntax/lines";
import { parse } from "../syntax/parse";
import { findArrivalHandlers } from "./findArrivalHandlers";
import { Insertions } from "./Insertions";
import { Rank, type Rewrite } from "./Rewrite";
import { traceBindings } from "./traceBindings";
import { traceArrivalHandlers, traceConnections } from "./traceConnections";
import { traceTables } from "./traceTables";
import { traceLoops, traceThreadStarts } from "./traceThreads";

/** The version of the hooks that traced scripts call. The runtime goes on serving every version it ever has. */
const HOOKS_VERSION = 1;
const LOAD_HOOKS = 'require(game:GetService("ReplicatedStorage"):WaitForChild("CacheInspector")).traceHooks(';

export interface Traced {
	/** The same text as before when there was nothing to trace, or when `skipped` says why not. */
	readonly source: string;
	readonly skipped?: string;
}

function unusedName(source: string): string {
	let name = "_trace";
	while (source.find(name, 1, true)[0] !== undefined) name = `_${name}`;
	return name;
}

/** Rewrites a script so that its connections, loops and per-player tables report themselves to the runtime. */
export function traceSource(source: string): Traced {
	if (source.find(`_trace = ${LOAD_HOOKS}`, 1, true)[0] !== undefined) return { source };
	const { chunk, refused } = parse(source);
	if (chunk === undefined) return { source, skipped: refused };

	const lineStarts = lineStartsOf(source);
	const lineOf = (offset: number): number => lineAt(lineStarts, offset);
	const [firstError] = chunk.errors;
	if (firstError !== undefined) {
		return { source, skipped: `it does not parse (line ${lineOf(firstError.start)}: ${firstError.message})` };
	}

	const hooks = unusedName(source);
	const insertions = new Insertions();
	const arrivalHandlers = findArrivalHandlers(chunk);
	const rewrite: Rewrite = { chunk, insertions, lineOf, hooks, owner: `${hooks}Owner`, arrivalHandlers };
	traceArrivalHandlers(rewrite);
	traceConnections(rewrite);
	traceBindings(rewrite);
	traceLoops(rewrite);
	traceThreadStarts(rewrite);
	traceTables(rewrite);
	if (insertions.count() === 0) return { source };

	// At the first statement, not the first line: directives such as `--!strict` must stay ahead of all code.
	const loadHooks = `local ${hooks} = ${LOAD_HOOKS}${HOOKS_VERSION}, script)`;
	insertions.addStatement(chunk.main.body.statements[0], loadHooks, Rank.Hooks);
	return { source: insertions.applyTo(source) };
}
