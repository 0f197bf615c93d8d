//!optimize 2
import { Does, YIELDING_METHODS } from "../knowledge/calls";
import { effectOf, Run, runOf } from "../project/calls";
import { calleesOf } from "../project/origins";
import { remembered, tick, type View } from "../project/View";
import { firstEndingFrom } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind } from "../syntax/tree";

const MAX_CALLS = 200;

function isYieldingName(name: string): boolean {
	return YIELDING_METHODS.has(name) || name.sub(-5) === "Async";
}

function isYieldingMember(expression: Expression | undefined): boolean {
	return expression?.kind === Kind.Member && isYieldingName(expression.name);
}

/** Whether a call is known to yield. One that cannot be followed is taken not to, unless its name says so. */
export function callYields(view: View, call: Call): boolean {
	tick(view);
	const does = effectOf(view, call);
	if (does === Does.Wait) return true;
	if (does === undefined || does === Does.Protect) {
		const callees = calleesOf(view, call);
		if (!callees.isEmpty())
			return runOf(view, call) === Run.Directly && callees.some((callee) => yields(view, callee));
	}
	if (call.method !== undefined) return isYieldingName(call.method);
	return isYieldingMember(does === Does.Protect ? call.args[0] : call.callee);
}

const yields = remembered<FunctionNode, boolean>(false, (view, { calls }) =>
	calls.some((call) => callYields(view, call)),
);

/** The first call that yields within a stretch of a function. */
export function firstYieldIn(view: View, { calls }: FunctionNode, { start, finish }: Range): Call | undefined {
	const first = firstEndingFrom(calls, start);
	for (const index of $range(first, math.min(first + MAX_CALLS, calls.size() - 1))) {
		if (calls[index].finish > finish) break;
		if (callYields(view, calls[index])) return calls[index];
	}
	return undefined;
}
