// Work that goes on by itself: a loop that waits, and a function that has itself called again.
import { hasAnyWord, wordSet } from "../knowledge/wordSet";
import { lastNameOf, nameOfFunction } from "../syntax/nodes";
import { type Call, type Expression, type FunctionNode, Kind, type Loop } from "../syntax/tree";
import { canEnd, isBareYield, mayLinger, WAITS } from "./loopEndings";
import type { Owners } from "./Owners";
import { gated, Rank, type Rewrite, takeSlot } from "./Rewrite";
import { calledName, functionOf, functionsByField, globalCalled, ownCalls, statementAround } from "./treeQueries";

const MOST_VARIABLES_TOLD = 16;
const MOST_FUNCTIONS_IN_A_CYCLE = 30;
const SCHEDULING_WORDS = wordSet(
	"delay defer spawn then finally after schedule timeout later wait timer queue enqueue",
);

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

/** The runtime reads the thread's stack to see the loop end. */
function traceLoop(rewrite: Rewrite, owners: Owners, loop: Loop): void {
	const { insertions, hooks, lineOf, variables } = rewrite;
	// This is how a signal or a thread pool keeps one thread for everybody's handlers.
	if (ownCalls(loop).some(isBareYield)) return insertions.addStatement(loop, `${hooks}.serve()`, Rank.Report);
	const slot = takeSlot(rewrite);
	const held = variables.listed(variables.heldBy(loop, MOST_VARIABLES_TOLD));
	const letters = canEnd(loop) ? (variables.knowsPeople ? "r" : "hr") : "";
	const where = `${lineOf(loop.start)}, "${letters}", ${owners.writtenAt(loop)}, ${lineOf(loop.finish)}`;
	insertions.addStatement(loop, gated(rewrite, slot, "loop", `${where}, ${held}`), Rank.Report);
	insertions.addStatement(loop.body, gated(rewrite, slot + 1, "turn", held), Rank.Report);
}

/** Gives a test of whether a call leads, now or later, to the function that makes it. */
function cycleFinder({ chunk, pause }: Rewrite): (call: Call) => boolean {
	const fields = functionsByField(chunk);
	const functionNamed = (value: Expression): FunctionNode | undefined =>
		value.kind === Kind.Member ? fields.get(value.name) : functionOf(value);
	function addReached(call: Call, reached: Array<FunctionNode>): void {
		const add = (node: FunctionNode | undefined): void => {
			if (node && reached.size() < MOST_FUNCTIONS_IN_A_CYCLE && !reached.includes(node)) reached.push(node);
		};
		// A handler that is connected does not run again by itself.
		if (call.method?.lower().find("connect")[0] !== undefined) return;
		add(call.method === undefined ? functionNamed(call.callee) : fields.get(call.method));
		for (const argument of call.args) add(functionNamed(argument));
	}
	return (call) => {
		const reached = new Array<FunctionNode>();
		addReached(call, reached);
		let position = 0;
		while (position < reached.size()) {
			const node = reached[position++];
			if (node === call.block.owner) return true;
			for (const inner of node.calls) {
				pause();
				addReached(inner, reached);
			}
		}
		return false;
	};
}

/** `task.delay(1, tick)`, `Promise.delay(1):andThen(tick)`, or a plain `tick()` in a `tick` that waits. */
function maySchedule(call: Call): boolean {
	const [name, home] = [lastNameOf(call) ?? "", call.block.owner];
	if (name === nameOfFunction(home)) return home.calls.some((other) => WAITS.has(calledName(other)));
	const isGivenFunction = call.args.some(
		(argument) => argument.kind === Kind.Member || functionOf(argument) !== undefined,
	);
	return isGivenFunction && hasAnyWord(name, SCHEDULING_WORDS);
}

export function traceThreads(rewrite: Rewrite, owners: Owners): void {
	const { chunk, insertions, hooks, lineOf, variables } = rewrite;
	for (const loop of chunk.loops) {
		rewrite.pause();
		if (mayLinger(loop)) traceLoop(rewrite, owners, loop);
	}
	const leadsBack = cycleFinder(rewrite);
	for (const call of chunk.calls) {
		rewrite.pause();
		if (maySchedule(call) && leadsBack(call)) {
			const statement = statementAround(call);
			const held = variables.listed(variables.heldBy(statement, MOST_VARIABLES_TOLD));
			const letters = nameOfFunction(call.block.owner) === undefined ? "" : "n";
			const values = `${lineOf(statement.start)}, "${letters}", ${owners.writtenAt(statement)}, ${held}`;
			insertions.addStatement(statement, gated(rewrite, takeSlot(rewrite), "again", values), Rank.Report);
		}
		const position = THREAD_STARTERS.get(globalCalled(call) ?? "");
		const body = position === undefined ? undefined : call.args[position];
		// A string or table argument has no brackets to put a hook in, and is no function either.
		if (body && !call.isBare) insertions.wrap(body, `${hooks}.inherit(${owners.writtenAt(call)}, `, ")");
	}
}
