//!optimize 2
import { Library } from "../engine/library";
import { YIELDING_METHODS } from "../engine/methods";
import { Run } from "../flow/flow";
import { firstEndingFrom } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind } from "../syntax/tree";
import type { Model } from "./model";

const MAX_CALLEES_DEEP = 16;

function isYieldingName(name: string): boolean {
	return YIELDING_METHODS.has(name) || name.sub(-5) === "Async";
}

function isYieldingMember(expression: Expression | undefined): boolean {
	return expression?.kind === Kind.Member && isYieldingName(expression.name);
}

/** Whether a call is known to yield. A call into another module is taken not to, unless its name says so. */
export function callYields(model: Model, call: Call, depth = 0): boolean {
	const callees = model.callees.get(call);
	if (callees !== undefined) {
		for (const { callee, entry } of callees) {
			if (entry.run === Run.Directly && !yieldingCallsOf(model, callee, depth + 1).isEmpty()) return true;
		}
		if (callees[0].entry.run === Run.Directly) return false;
	}
	if (call.method !== undefined) return isYieldingName(call.method);
	const library = model.library.get(call);
	if (library === undefined) return isYieldingMember(call.callee);
	return library === Library.Wait || (library === Library.Protected && isYieldingMember(call.args[0]));
}

function yieldingCallsOf(model: Model, owner: FunctionNode, depth = 0): ReadonlyArray<Call> {
	const { yieldingCalls } = model.known;
	if (depth > MAX_CALLEES_DEEP) return [];
	if (!yieldingCalls.has(owner)) {
		// Marked first, because a function can call itself.
		yieldingCalls.set(owner, []);
		yieldingCalls.set(
			owner,
			owner.calls.filter((call) => callYields(model, call, depth)),
		);
	}
	return yieldingCalls.get(owner)!;
}

/** The first call that yields within a stretch of a function. */
export function firstYieldIn(model: Model, owner: FunctionNode, { start, finish }: Range): Call | undefined {
	const calls = yieldingCallsOf(model, owner);
	const call = calls[firstEndingFrom(calls, start)];
	return call !== undefined && call.finish <= finish ? call : undefined;
}
