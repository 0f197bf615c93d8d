//!optimize 2
import { FRAME_EVENTS, PLAYER_ACTIONS, Trigger } from "../engine/events";
import { Library } from "../engine/library";
import { isGlobalNamed } from "../engine/paths";
import { isReachable } from "../flow/isReachable";
import { type Cause, causeOf, type Question } from "../lifetime/causeOf";
import { eventOfSignal } from "../lifetime/eventOf";
import type { Model } from "../lifetime/model";
import { truthOf } from "../lifetime/requirements";
import { isOwned, Role, roleOf } from "../lifetime/roleOf";
import { LASTING, rootsOf } from "../lifetime/rootsOf";
import { assignedTo, firstEndingFrom, isDamaged, isLoop, lastNameOf, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Block, type Call, type Clause, type Expression, Kind, type Loop, type Name } from "../syntax/tree";
import { describeCause, type Rule } from "./rule";

const MAX_CALLS = 400;

function isWait({ method }: Call): boolean {
	return method === "Wait" || method === "wait";
}

function truthOfVariable(model: Model, name: Name): boolean | undefined {
	const { initial, writes, declaration } = name.variable;
	if (declaration === undefined || model.chunk.damagedNames.has(name.variable.name)) return undefined;
	// A variable does not become nil when its Instance is destroyed.
	if (declaration.kind === Kind.Function)
		return writes === undefined && isOwned(roleOf(model, name)) ? true : undefined;
	if (writes === undefined && initial?.kind === Kind.Call && initial.method === "WaitForChild")
		return initial.args.size() === 1 ? true : undefined;
	if (declaration.kind !== Kind.Local) return undefined;
	const truth = declaration.values.isEmpty() ? false : truthOf(initial);
	const isKept = (target: Name): boolean => truthOf(assignedTo(target)) === truth || !isReachable(model, target);
	return writes === undefined || writes.every(isKept) ? truth : undefined;
}

/** The truth of a condition that never changes. */
function fixedTruthOf(model: Model, condition: Expression): boolean | undefined {
	const node = unwrap(condition);
	if (node.kind === Kind.Number || node.kind === Kind.String) return true;
	if (node.kind === Kind.Name) return truthOfVariable(model, node);
	if (node.kind === Kind.Call) {
		const waitsForFrame = isWait(node) && FRAME_EVENTS.has(eventOfSignal(node.callee).name);
		return waitsForFrame || model.library.get(node) === Library.Wait ? true : undefined;
	}
	if (node.kind === Kind.Unary && node.operator === Token.Not) {
		const truth = fixedTruthOf(model, node.operand);
		return truth === undefined ? undefined : !truth;
	}
	if (node.kind !== Kind.Binary) return truthOf(node);
	const [left, right] = [fixedTruthOf(model, node.left), fixedTruthOf(model, node.right)];
	if (node.operator === Token.And) return left === true ? right : left;
	if (node.operator === Token.Or) return left === true || right === true ? true : left === false ? right : undefined;
	const constant = truthOf(node.right);
	if (left === undefined || constant === undefined) return undefined;
	return (left === constant) === (node.operator === Token.Equal);
}

function neverFinishes(model: Model, loop: Loop): boolean {
	if (loop.kind === Kind.While) return fixedTruthOf(model, loop.condition) === true;
	if (loop.kind === Kind.Repeat) return fixedTruthOf(model, loop.condition) === false;
	return loop.kind === Kind.NumericFor && loop.values.size() > 1 && lastNameOf(resolve(loop.values[1])) === "huge";
}

/** A branch such as `if not player then break end` is never taken, so it is no way out. */
function hasExit(model: Model, block: Block, countsBreak: boolean): boolean {
	const exitsIn = ({ condition, body }: Clause): boolean =>
		hasExit(model, body, countsBreak) && (condition === undefined || fixedTruthOf(model, condition) !== false);
	return block.statements.some((statement) => {
		if (statement.kind === Kind.If) return statement.clauses.some(exitsIn);
		if (statement.kind === Kind.Do) return hasExit(model, statement.body, countsBreak);
		if (isLoop(statement)) return hasExit(model, statement.body, false);
		return statement.kind === Kind.Return || (countsBreak && statement.kind === Kind.Break);
	});
}

/** Whether a call may end its thread, or park it on a signal that goes away with the owner. */
function mayEndThread(model: Model, call: Call): boolean {
	const library = model.library.get(call);
	if (library === Library.Throw || library === Library.Suspend || library === Library.Cancel) return true;
	if (call.method === "Destroy") return isGlobalNamed(call.callee, "script");
	if (!isWait(call)) return false;
	const { source } = eventOfSignal(call.callee);
	return (
		!rootsOf(model, call.callee).isEmpty() && (source === undefined || roleOf(model, source) !== Role.LocalPlayer)
	);
}

function hasEndingCall(model: Model, loop: Loop): boolean {
	const { calls } = loop.body.owner;
	const first = firstEndingFrom(calls, loop.start);
	for (const index of $range(first, math.min(first + MAX_CALLS, calls.size() - 1))) {
		if (calls[index].finish > loop.finish) break;
		if (mayEndThread(model, calls[index])) return true;
	}
	// A thread that has handed itself out can be cancelled.
	return calls.some(
		(call, index) => index < math.min(first, MAX_CALLS) && model.library.get(call) === Library.Suspend,
	);
}

const PER_OWNER_THREAD: Question = {
	isThread: true,
	accepts: ({ trigger, event }) =>
		trigger !== Trigger.Repeat || (event !== undefined && PLAYER_ACTIONS.has(event.name)),
};

function fixFor({ trigger }: Cause): string {
	if (trigger === Trigger.Equip) return "Leave it once the tool is unequipped";
	return `Loop with 'while ${trigger === Trigger.Character ? "character" : "player"}.Parent do'`;
}

export const endlessLoop: Rule = {
	id: "endless-loop",
	title: "Endless loop",
	summary: "A loop started per player or character that has no way to end.",
	enabledByDefault: true,
	check: (model, report) => {
		for (const loop of model.chunk.loops) {
			if (loop.body.owner === model.chunk.main || loop.parent === undefined || !neverFinishes(model, loop))
				continue;
			if (isDamaged(model.chunk, loop)) continue;
			if (hasExit(model, loop.body, true) || hasEndingCall(model, loop) || !isReachable(model, loop)) continue;
			const cause = causeOf(model, loop, LASTING, PER_OWNER_THREAD);
			if (cause === undefined) continue;
			report(
				{ start: loop.start, finish: loop.body.start - 1 },
				`This loop starts ${describeCause(cause)} and has no way to end, so its thread and all it captures ` +
					`stay for as long as the script runs. ${fixFor(cause)}, or cancel the thread.`,
			);
		}
	},
};
