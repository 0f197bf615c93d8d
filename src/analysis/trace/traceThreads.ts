import { type Expression } from "../syntax/tree";
import { canEnd, isBareYield, mayLinger } from "./loopEndings";
import { handlerOwner, ownerArguments } from "./ownerArguments";
import { Rank, type Rewrite } from "./Rewrite";
import { functionOf, globalCalled } from "./treeQueries";

/** The functions that start a thread, each with the position of the function it runs. */
const THREAD_STARTERS = new ReadonlyMap([
	["task.spawn", 0],
	["task.defer", 0],
	["task.delay", 1],
	["spawn", 0],
	["Spawn", 0],
	["delay", 1],
	["Delay", 1],
	["coroutine.create", 0],
	["coroutine.wrap", 0],
]);

/**
 * `hooks.loop(firstLine, lastLine, ...)` goes before each loop, and `hooks.turn()` opens the body of one that can end.
 * The runtime reads the thread's stack to see it end.
 */
export function traceLoops(rewrite: Rewrite): void {
	const { chunk, insertions, hooks, lineOf } = rewrite;
	for (const loop of chunk.loops) {
		if (!mayLinger(loop)) continue;
		const lines = `${lineOf(loop.start)}, ${lineOf(loop.finish)}`;
		const ends = canEnd(loop);
		insertions.addStatement(
			loop,
			`${hooks}.loop(${lines}, ${ownerArguments(rewrite, loop)}, ${ends})`,
			Rank.Report,
		);
		if (ends) insertions.addStatement(loop.body, `${hooks}.turn()`, Rank.Report);
	}
}

function isRunner(body: Expression): boolean {
	return functionOf(body)?.calls.some(isBareYield) ?? false;
}

/** A new thread takes on the owner of the one that starts it. */
export function traceThreadStarts(rewrite: Rewrite): void {
	for (const call of rewrite.chunk.calls) {
		const position = THREAD_STARTERS.get(globalCalled(call) ?? "");
		const body = position === undefined ? undefined : call.args[position];
		// A string or table argument has no brackets to put a hook in, and is no function either.
		if (body === undefined || call.isBare || isRunner(body)) continue;
		rewrite.insertions.wrap(body, `${rewrite.hooks}.inherit(${handlerOwner(rewrite, call)}, `, ")");
	}
}
