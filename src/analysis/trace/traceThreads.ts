import { type Call, type ConditionLoop, type Expression, Kind } from "../syntax/tree";
import { handlerOwner, ownerArguments } from "./ownerArguments";
import { Rank, type Rewrite } from "./Rewrite";
import { functionOf, globalCalled, ownCalls, unwrap } from "./treeQueries";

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
const WAITS = new ReadonlySet(["task.wait", "wait", "Wait"]);

function isWait(call: Call): boolean {
	return WAITS.has(call.method ?? globalCalled(call) ?? "");
}

/** The mark of a generator, or of the runner thread that a signal library reuses for everybody's handlers. */
function isBareYield(call: Call): boolean {
	return globalCalled(call) === "coroutine.yield";
}

function isEndless({ kind, condition }: ConditionLoop): boolean {
	return unwrap(condition).kind === (kind === Kind.While ? Kind.True : Kind.False);
}

/** A loop that cannot yield ends before anyone could leave. An endless one may yield inside a helper. */
function mayLinger(loop: ConditionLoop): boolean {
	const calls = ownCalls(loop);
	return !calls.some(isBareYield) && (calls.some(isWait) || (isEndless(loop) && !calls.isEmpty()));
}

/** `hooks.loop(firstLine, lastLine, ...)` goes before each loop. The runtime reads the thread's stack to see it end. */
export function traceLoops(rewrite: Rewrite): void {
	const { chunk, insertions, hooks, lineOf } = rewrite;
	for (const loop of chunk.loops) {
		if ((loop.kind !== Kind.While && loop.kind !== Kind.Repeat) || !mayLinger(loop)) continue;
		const lines = `${lineOf(loop.start)}, ${lineOf(loop.finish)}`;
		insertions.addStatement(loop, `${hooks}.loop(${lines}, ${ownerArguments(rewrite, loop)})`, Rank.Report);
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
		if (body === undefined || body.start === call.argsStart || isRunner(body)) continue;
		rewrite.insertions.wrap(body, `${rewrite.hooks}.inherit(${handlerOwner(rewrite, call)}, `, ")");
	}
}
