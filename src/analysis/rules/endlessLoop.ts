//!optimize 2
import { Does } from "../knowledge/calls";
import { FRAME_EVENTS, Moment, TOUCH_EVENTS } from "../knowledge/events";
import { anchorsOf } from "../ownership/anchors";
import { type Cause, Owner } from "../ownership/Cause";
import { causeOf } from "../ownership/causes";
import { eventOfSignal } from "../ownership/events";
import { leakOf } from "../ownership/leaks";
import { isOnly, momentsOf } from "../ownership/moments";
import { MAX_STORES, storesTo } from "../ownership/places";
import { fateOf } from "../ownership/releases";
import { isOwned, roleOf } from "../ownership/roles";
import { useOf } from "../ownership/tables";
import { effectOf, isGlobalNamed, Run } from "../project/calls";
import { hasMethods } from "../project/classes";
import { calleesOf, Match, matchOf, originsOf } from "../project/origins";
import { entriesOf, reachOf } from "../project/reach";
import { isModule } from "../project/Script";
import { type Store, storesNamed } from "../project/stores";
import { tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import {
	firstEndingFrom,
	functionAround,
	isDamaged,
	isLoop,
	lastNameOf,
	resolve,
	truthOf,
	unwrap,
} from "../syntax/nodes";
import { type Range, Token } from "../syntax/tokens";
import {
	type Block,
	type Call,
	type Clause,
	type Expression,
	type FunctionNode,
	type Index,
	Kind,
	type Loop,
	type Member,
	type Name,
	type Node,
} from "../syntax/tree";
import { describeCause, placeOf, type Rule, severityOf } from "./rule";

const MAX_CALLS = 400;

function isWait({ method }: Call): boolean {
	return method === "Wait" || method === "wait";
}

/** Whether it is the time that a wait took, which is always a positive number. */
function isWaitResult(view: View, expression: Expression): boolean {
	const call = resolve(expression);
	if (call.kind !== Kind.Call) return false;
	return (
		effectOf(view, call) === Does.Wait || (isWait(call) && FRAME_EVENTS.has(eventOfSignal(view, call.callee).name))
	);
}

/** Whether code other than the plain stores in this script may change a field. */
function isSetElsewhere(view: View, place: Member, holder: Expression): boolean {
	const isPrivate = place.name.sub(1, 1) === "_";
	const { escapes, isExposed } = reachOf(view, holder);
	if (!isPrivate && (isModule(view.own) || (!hasMethods(view, holder) && (escapes || isExposed)))) return true;
	const all = storesNamed(view, view.own, place.name);
	const isCleared = view.chunk.members.has("clear") || view.chunk.damagedNames.has(place.name);
	return isCleared || all.some(({ container }) => matchOf(view, place.object, container!) === Match.Maybe);
}

/** Whether nothing in the script can take a variable or a field away from a truth, and no other script could. */
function isNeverChanged(view: View, loop: Loop, place: Name | Member | Index, truth: boolean): boolean {
	const keeps = (store: Store): boolean =>
		truthOf(store.value) === truth || isOnly(momentsOf(view, store.site), Moment.Shutdown);
	const keepAll = (stores: ReadonlyArray<Store>): boolean => stores.size() < MAX_STORES && stores.every(keeps);
	if (place.kind === Kind.Name) {
		const { name, start, declaration, writes } = place.variable;
		if (declaration === undefined || start > loop.start || view.chunk.damagedNames.has(name)) return false;
		// A variable does not become nil when its Instance is destroyed.
		if (declaration.kind !== Kind.Local) return truth && writes === undefined && isOwned(roleOf(view, place));
		return keepAll(storesTo(view, place));
	}
	const origins = originsOf(view, place.object);
	const [holder] = origins;
	if (origins.size() !== 1 || holder.kind !== Kind.Table) return false;
	if (place.kind === Kind.Index) {
		const { removals, escapes } = useOf(view, holder);
		if (escapes || !removals.isEmpty() || reachOf(view, holder).isOffered) return false;
	} else if (isSetElsewhere(view, place, holder)) {
		return false;
	}
	const object = unwrap(place.object);
	if (object.kind !== Kind.Name || object.variable.writes !== undefined || object.variable.start > loop.start)
		return false;
	const stores = storesTo(view, place);
	// An entry that nothing writes is never there, so a loop that waits on it never starts.
	return keepAll(stores) && !(truth && place.kind === Kind.Index && stores.isEmpty());
}

/** Whether a condition that has this truth on the loop's first pass has it for ever. */
function stays(view: View, loop: Loop, condition: Expression, truth: boolean): boolean {
	const node = unwrap(condition);
	if (isWaitResult(view, node)) return truth;
	if (node.kind === Kind.Number || node.kind === Kind.String) return truth;
	if (node.kind === Kind.Name || node.kind === Kind.Member || node.kind === Kind.Index) {
		return isNeverChanged(view, loop, node, truth);
	}

	if (node.kind === Kind.Unary) return node.operator === Token.Not && stays(view, loop, node.operand, !truth);
	if (node.kind !== Kind.Binary) return truthOf(node) === truth;
	const { operator, left, right } = node;
	if (operator === Token.And || operator === Token.Or)
		return stays(view, loop, left, truth) && stays(view, loop, right, truth);
	// roblox-ts tests a number with `value ~= 0 and value == value and value`.
	if (isWaitResult(view, left) && (operator === Token.Equal || operator === Token.NotEqual)) return truth;
	const constant = truthOf(right);
	if (constant === undefined || (operator !== Token.Equal && operator !== Token.NotEqual)) return false;
	return stays(view, loop, left, (truth === (operator === Token.Equal)) === constant);
}

function neverFinishes(view: View, loop: Loop): boolean {
	if (loop.kind === Kind.While || loop.kind === Kind.Repeat)
		return stays(view, loop, loop.condition, loop.kind === Kind.While);
	return loop.kind === Kind.NumericFor && loop.values.size() > 1 && lastNameOf(resolve(loop.values[1])) === "huge";
}

/** A branch such as `if not player then break end` is never taken, so it is no way out. */
function hasExit(view: View, loop: Loop, block: Block, countsBreak: boolean): boolean {
	const exitsIn = ({ condition, body }: Clause): boolean =>
		hasExit(view, loop, body, countsBreak) && (condition === undefined || !stays(view, loop, condition, false));
	return block.statements.some((statement) => {
		if (statement.kind === Kind.If) return statement.clauses.some(exitsIn);
		if (statement.kind === Kind.Do) return hasExit(view, loop, statement.body, countsBreak);
		if (isLoop(statement)) return hasExit(view, loop, statement.body, false);
		return statement.kind === Kind.Return || (countsBreak && statement.kind === Kind.Break);
	});
}

/** Whether a call may end its thread, or park it on a signal that goes away with the owner. */
function mayEndThread(view: View, call: Call): boolean {
	if (effectOf(view, call) === Does.Stop || lastNameOf(call) === "cancel") return true;
	if (call.method === "Destroy") return isGlobalNamed(call.callee, "script");
	if (!isWait(call)) return false;
	return anchorsOf(view, call.callee).some(
		({ at }) => at.kind === Kind.Function || functionAround(at)?.parent !== undefined,
	);
}

function hasEndingCall(view: View, loop: Loop): boolean {
	const { calls } = loop.body.owner;
	const first = firstEndingFrom(calls, loop.start);
	for (const index of $range(first, math.min(first + MAX_CALLS, calls.size() - 1))) {
		if (calls[index].finish > loop.finish) break;
		if (mayEndThread(view, calls[index])) return true;
	}
	// A thread that has handed itself out can be cancelled.
	return firstFew(calls).some((call) => lastNameOf(call) === "running");
}

/** The call that gives the thread on which a site runs, if it has one of its own. */
function threadOf(view: View, site: Node, depth = 0): Call | undefined {
	const owner = functionAround(site);
	for (const { run, site: call } of owner === undefined || depth > 3 ? [] : firstFew(entriesOf(view, owner), 4)) {
		if (call.kind !== Kind.Call || run === Run.OnEvent) continue;
		if (run === Run.Directly) {
			const outer = threadOf(view, call, depth + 1);
			if (outer !== undefined) return outer;
			continue;
		}
		const made = call.args[0] === undefined ? undefined : resolve(call.args[0]);
		return made?.kind === Kind.Call && effectOf(view, made) === Does.Coroutine ? made : call;
	}
	return undefined;
}

/** The owner that a thread outlives. A thread begun by a click or a timer may well be meant to go on. */
function ownerOutlivedBy(view: View, site: Node): Cause | undefined {
	let cause = causeOf(view, site, NONE);
	const thread = cause === undefined ? undefined : threadOf(view, site);
	if (thread !== undefined && thread.parent?.kind !== Kind.Block) {
		const { escapes, releases } = fateOf(view, thread);
		if (escapes || !releases.isEmpty()) cause = leakOf(view, thread, NONE)?.cause;
	}
	return cause?.owner !== Owner.Run || (cause.event?.moment === Moment.Action && !TOUCH_EVENTS.has(cause.event.name))
		? cause
		: undefined;
}

function fixFor({ owner }: Cause): string {
	if (owner === Owner.Equip) return "Leave it once the tool is unequipped";
	if (owner === Owner.Object) return "Leave it once the object is destroyed";
	return `Loop with 'while ${owner === Owner.Character ? "character" : "player"}.Parent do'`;
}

/** The call by which a function always schedules itself again. */
function reschedulingOf(view: View, node: FunctionNode): Call | undefined {
	const last = node.returns.isEmpty() ? node.body.statements[node.body.statements.size() - 1] : undefined;
	return last?.kind === Kind.Call && effectOf(view, last) === Does.Delay && calleesOf(view, last)[0] === node
		? last
		: undefined;
}

export const endlessLoop: Rule = {
	id: "endless-loop",
	title: "Endless loop",
	summary: "A loop started per player, character or object that has no way to end.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		const check = (site: Node, range: Range, what: string): void => {
			const cause = isDamaged(view.chunk, site) ? undefined : ownerOutlivedBy(view, site);
			if (cause === undefined) return;
			const message = `This ${what} ${describeCause(cause)} and has no way to end, so its thread and all it captures stay for as long as the script runs. ${fixFor(cause)}, or cancel the thread.`;
			report({
				range,
				message,
				related: placeOf(view, cause.region, "what starts it")[0],
				severity: severityOf(cause),
			});
		};
		for (const loop of view.chunk.loops) {
			tick(view);
			if (loop.body.owner === view.chunk.main || loop.parent === undefined || !neverFinishes(view, loop))
				continue;
			if (hasExit(view, loop, loop.body, true) || hasEndingCall(view, loop)) continue;
			check(loop, { start: loop.start, finish: loop.body.start - 1 }, "loop starts");
		}
		if (!view.chunk.members.has("delay") && !view.chunk.globals.has("delay")) return;
		for (const node of view.chunk.functions) {
			const call = reschedulingOf(view, node);
			if (call !== undefined) check(call, call, "function, which schedules itself, starts");
		}
	},
};
