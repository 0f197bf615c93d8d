//!optimize 2
import { FRAME_EVENTS, PLAYER_ACTIONS, Trigger } from "../engine/events";
import { Library } from "../engine/library";
import { isGlobalNamed } from "../engine/paths";
import { factsOf } from "../flow/cellOf";
import { hasTrait, type Store, Trait } from "../flow/cells";
import { isReachable } from "../flow/isReachable";
import { type Cause, causeOf, type Question } from "../lifetime/causeOf";
import { eventOfSignal, runsOnlyOnClose } from "../lifetime/eventOf";
import type { Model } from "../lifetime/model";
import { isOwned, Role, roleOf } from "../lifetime/roleOf";
import { LASTING, rootsOf } from "../lifetime/rootsOf";
import { MAX_STORES, storesTo } from "../lifetime/storesTo";
import { firstEndingFrom, firstFew, isDamaged, isLoop, lastNameOf, resolve, truthOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import {
	type Block,
	type Call,
	type Clause,
	type Expression,
	type Index,
	Kind,
	type Loop,
	type Member,
	type Name,
} from "../syntax/tree";
import { describeCause, type Rule } from "./rule";

const MAX_CALLS = 400;

function isWait({ method }: Call): boolean {
	return method === "Wait" || method === "wait";
}

/** Whether it is the time that a wait took, which is always a positive number. */
function isWaitResult(model: Model, expression: Expression): boolean {
	const call = resolve(expression);
	if (call.kind !== Kind.Call) return false;
	return (
		model.library.get(call) === Library.Wait || (isWait(call) && FRAME_EVENTS.has(eventOfSignal(call.callee).name))
	);
}

/** Whether nothing in the script can take a variable or a field away from a truth, and no other script could. */
function isNeverChanged(model: Model, loop: Loop, place: Name | Member | Index, truth: boolean): boolean {
	const keeps = (store: Store): boolean =>
		truthOf(store.value) === truth || !isReachable(model, store.site) || runsOnlyOnClose(model, store.site);
	const keepAll = (stores: ReadonlyArray<Store>): boolean => stores.size() < MAX_STORES && stores.every(keeps);
	if (place.kind === Kind.Name) {
		const { name, start, declaration, writes } = place.variable;
		if (declaration === undefined || start > loop.start || model.chunk.damagedNames.has(name)) return false;
		// A variable does not become nil when its Instance is destroyed.
		if (declaration.kind !== Kind.Local) return truth && writes === undefined && isOwned(roleOf(model, place));
		return keepAll(storesTo(model, place));
	}
	const holder = factsOf(model, place.object);
	const isOpen = hasTrait(holder, Trait.Exported) && !(place.kind === Kind.Member && place.name.sub(1, 1) === "_");
	const isPrivate = hasTrait(holder, Trait.Made) && !isOpen && !hasTrait(holder, Trait.Escaped | Trait.WeakKeys);
	if (
		!isPrivate ||
		holder.removals !== undefined ||
		(place.kind === Kind.Member && holder.element !== undefined) ||
		holder.releases !== undefined
	)
		return false;
	const object = unwrap(place.object);
	if (object.kind !== Kind.Name || object.variable.writes !== undefined || object.variable.start > loop.start)
		return false;
	const stores = storesTo(model, place);
	// An entry that nothing writes is never there, so a loop that waits on it never starts.
	return keepAll(stores) && !(truth && place.kind === Kind.Index && stores.isEmpty());
}

/** Whether a condition that has this truth on the loop's first pass has it for ever. */
function stays(model: Model, loop: Loop, condition: Expression, truth: boolean): boolean {
	const node = unwrap(condition);
	if (isWaitResult(model, node)) return truth;
	if (node.kind === Kind.Number || node.kind === Kind.String) return truth;
	if (node.kind === Kind.Name || node.kind === Kind.Member || node.kind === Kind.Index) {
		return isNeverChanged(model, loop, node, truth);
	}

	if (node.kind === Kind.Unary) return node.operator === Token.Not && stays(model, loop, node.operand, !truth);
	if (node.kind !== Kind.Binary) return truthOf(node) === truth;
	const { operator, left, right } = node;
	if (operator === Token.And || operator === Token.Or)
		return stays(model, loop, left, truth) && stays(model, loop, right, truth);
	// roblox-ts tests a number with `value ~= 0 and value == value and value`.
	if (isWaitResult(model, left) && (operator === Token.Equal || operator === Token.NotEqual)) return truth;
	const constant = truthOf(right);
	if (constant === undefined || (operator !== Token.Equal && operator !== Token.NotEqual)) return false;
	return stays(model, loop, left, (truth === (operator === Token.Equal)) === constant);
}

function neverFinishes(model: Model, loop: Loop): boolean {
	if (loop.kind === Kind.While || loop.kind === Kind.Repeat)
		return stays(model, loop, loop.condition, loop.kind === Kind.While);
	return loop.kind === Kind.NumericFor && loop.values.size() > 1 && lastNameOf(resolve(loop.values[1])) === "huge";
}

/** A branch such as `if not player then break end` is never taken, so it is no way out. */
function hasExit(model: Model, loop: Loop, block: Block, countsBreak: boolean): boolean {
	const exitsIn = ({ condition, body }: Clause): boolean =>
		hasExit(model, loop, body, countsBreak) && (condition === undefined || !stays(model, loop, condition, false));
	return block.statements.some((statement) => {
		if (statement.kind === Kind.If) return statement.clauses.some(exitsIn);
		if (statement.kind === Kind.Do) return hasExit(model, loop, statement.body, countsBreak);
		if (isLoop(statement)) return hasExit(model, loop, statement.body, false);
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
	return firstFew(calls).some((call) => model.library.get(call) === Library.Suspend);
}

const PER_OWNER: Question = {
	accepts: ({ trigger, event }) =>
		trigger !== Trigger.Repeat || (event !== undefined && PLAYER_ACTIONS.has(event.name)),
};
const PER_OWNER_THREAD: Question = { ...PER_OWNER, beyondThread: PER_OWNER };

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
			if (hasExit(model, loop, loop.body, true) || hasEndingCall(model, loop) || !isReachable(model, loop))
				continue;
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
