// Whether a loop can outlast its owner, and whether it has a way to end.
import { isLoop, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type ConditionLoop, type Expression, Kind, type Loop, type Node } from "../syntax/tree";
import { calledName, containsOwn, globalCalled, mayDoAnything, ownCalls } from "./treeQueries";

export const WAITS = new ReadonlySet(["task.wait", "wait", "Wait"]);
export const CLOCKS = new ReadonlySet(["os.clock", "os.time", "tick", "time", "GetServerTimeNow"]);
export const ORDERINGS = new ReadonlySet([Token.Less, Token.LessOrEqual, Token.Greater, Token.GreaterOrEqual]);

/** The mark of a generator, or of the runner thread that a signal library reuses for everybody's handlers. */
export function isBareYield(call: Call): boolean {
	return globalCalled(call) === "coroutine.yield";
}

/** Whether a condition that is `outcome` once always will be. */
function stays(outcome: boolean, condition: Expression): boolean {
	const value = unwrap(condition);
	if (value.kind === Kind.Name) return value.variable.declaration !== undefined && !value.variable.writes;
	if (value.kind === Kind.Unary) return value.operator === Token.Not && stays(!outcome, value.operand);
	if (value.kind === Kind.Call) return outcome && WAITS.has(calledName(value));
	if (value.kind === Kind.Binary) {
		const isJoined = value.operator === Token.And || value.operator === Token.Or;
		return isJoined && stays(outcome, value.right) && stays(outcome, value.left);
	}
	return [Kind.True, Kind.False, Kind.Nil, Kind.Number].includes(value.kind);
}

function loopAround(node: Node): Node | undefined {
	let around = node.parent;
	while (around && !isLoop(around)) around = around.parent;
	return around;
}

function hasCondition(loop: Loop): loop is ConditionLoop {
	return loop.kind === Kind.While || loop.kind === Kind.Repeat;
}

/** `while true`, `while task.wait()`, `until false` or `for i = 1, math.huge`. */
function hasNoLimit(loop: Loop): boolean {
	if (hasCondition(loop)) return stays(loop.kind === Kind.While, loop.condition);
	const limit = loop.kind === Kind.NumericFor ? loop.values[1] : undefined;
	return limit?.kind === Kind.Member && limit.name === "huge";
}

export function canEnd(loop: Loop): boolean {
	const leaves = (node: Node): boolean =>
		node.kind === Kind.Return || (node.kind === Kind.Break && loopAround(node) === loop);
	return !hasNoLimit(loop) || containsOwn(loop.body, leaves);
}

/** Like a `for` loop, one that waits for a time or for its own counter is sure to end. */
function isCountdown(loop: ConditionLoop): boolean {
	const isInside = ({ start }: Node): boolean => start > loop.start && start < loop.finish;
	const advances = (node: Node): boolean =>
		node.kind === Kind.Call
			? CLOCKS.has(calledName(node))
			: node.kind === Kind.Name && (node.variable.writes?.some(isInside) ?? false);
	return containsOwn(
		loop.condition,
		(node) => node.kind === Kind.Binary && ORDERINGS.has(node.operator) && containsOwn(node, advances),
	);
}

/** Any call may wait. One that does not costs the hook a moment, and is found to have ended. */
export function mayLinger(loop: Loop): boolean {
	if (hasCondition(loop) ? isCountdown(loop) : !hasNoLimit(loop)) return false;
	return ownCalls(loop).some(mayDoAnything);
}
