//!optimize 2
import { Moment } from "../../knowledge/events";
import { hasAnyWord, wordSet } from "../../knowledge/wordSet";
import { anchorsOf } from "../../ownership/anchors";
import { requirementsAt } from "../../ownership/conditions";
import { isOnly, momentsOf } from "../../ownership/moments";
import { isConstruction, storesTo } from "../../ownership/places";
import { isOwned, Role, roleOf } from "../../ownership/roles";
import { firstYieldIn } from "../../ownership/yields";
import { isGlobalNamed, Run } from "../../project/calls";
import { calleesOf } from "../../project/origins";
import { entriesOf } from "../../project/reach";
import type { Store } from "../../project/stores";
import type { View } from "../../project/View";
import { firstFew } from "../../syntax/lists";
import {
	blockOf,
	encloses,
	endsWithJump,
	firstEndingFrom,
	functionAround,
	isLoop,
	isSamePlace,
	isWithin,
	lastNameOf,
	objectOf,
	resolve,
} from "../../syntax/nodes";
import { type Block, type Expression, type If, Kind, type Node, type Return } from "../../syntax/tree";
import { quote, type Report, type Rule } from "../rule";
import { isClaimKept, isForLostCharacter, isLastRun } from "./heldOnPurpose";
import { type Lock, locksOf, opens } from "./locks";

/** Where paths meet, the highest wins: a flag that may have been cleared is not reported. */
const enum State {
	Unreachable,
	Untouched,
	Set,
	Cleared,
}

interface Debounce extends Lock {
	readonly view: View;
	/** The code in `owner` that clears the flag, or arranges for that. */
	readonly clears: Array<Node>;
	isClearedElsewhere: boolean;
	isClearedOnRespawn: boolean;
	readonly stuck: Array<Return>;
}

const REQUEST_WORDS = wordSet("fire prompt teleport send request");
const PRESENCE_TESTS = new Set(["Parent", "IsDescendantOf"]);
const MAX_CALLERS_DEEP = 3;

/** Adds the places in the owner from which `site` comes to run. Tells whether there were any. */
function findClears(debounce: Debounce, site: Node, depth: number): boolean {
	const { view, owner, clears } = debounce;
	const around = functionAround(site);
	if (around === owner) clears.push(site);
	if (around === undefined || around === owner || depth > MAX_CALLERS_DEEP) return around === owner;
	const entries = entriesOf(view, around);
	if (entries.isEmpty() && encloses(owner, around)) return findClears(debounce, around, depth + 1);
	// A shared helper has many callers, so those in the owner are looked for there.
	const inOwner = owner.calls.filter((call) => calleesOf(view, call)[0] === around);
	for (const call of inOwner) clears.push(call);
	let isFound = !inOwner.isEmpty();
	for (const entry of firstFew(entries, 16)) {
		if (entry.site.kind === Kind.Call && inOwner.includes(entry.site)) continue;
		if (entry.run === Run.OnEvent && !encloses(owner, entry.site)) continue;
		isFound = findClears(debounce, entry.site, depth + 1) || isFound;
	}
	return isFound;
}

/** `script.Parent.Parent`, which is nil once the script has been destroyed with its holder. */
function isScriptsOwnPresence(test: Expression): boolean {
	// Kept in a local, it is a tool's character, which goes missing on a mere unequip.
	if (test.parent?.kind === Kind.Local) return false;
	const object = PRESENCE_TESTS.has(lastNameOf(test) ?? "") ? objectOf(test) : undefined;
	const holder = object === undefined ? undefined : resolve(object);
	return holder?.kind === Kind.Member && holder.name === "Parent" && isGlobalNamed(holder.object, "script");
}

/** Whether a flag is an Instance's own, so that it no longer matters once that has gone. */
function goesWith(view: View, flag: Expression, instance: Expression | undefined): boolean {
	const holder = flag.kind === Kind.Index ? flag.key : objectOf(flag);
	if (instance === undefined || holder === undefined) return false;
	if (roleOf(view, instance) === Role.Player) return !anchorsOf(view, holder).isEmpty();
	return isSamePlace(instance, holder) && (flag.kind === Kind.Index || isOwned(roleOf(view, instance)));
}

/** Whether the flag no longer matters at a return, or something else has already dealt with it. */
function isExcused(debounce: Debounce, exit: Return): boolean {
	const { view, owner, guard, site, isClearedElsewhere } = debounce;
	if (isLastRun(view, debounce, exit) || isClaimKept(view, debounce, exit)) return true;
	if (debounce.isClearedOnRespawn && isForLostCharacter(view, exit)) return true;
	const flag = guard.subject;
	// A test that the function goes on past either way notes a state, and locks nothing.
	const isOwnTest =
		debounce.heldFrom === undefined &&
		functionAround(guard.subject) === functionAround(exit) &&
		encloses(owner, site);
	const branching = blockOf(site)?.parent;
	const isPassed = branching?.kind === Kind.If && guard.start > branching.start && !encloses(branching, exit);
	if (isOwnTest && isPassed && !branching.clauses.some(({ body }) => endsWithJump(body))) return true;
	// `if loaded then return true end` ends a first-time load that has worked.
	const lastResult = owner.returns[owner.returns.size() - 1].values[0];
	if (exit.values[0]?.kind === Kind.True && lastResult?.kind === Kind.False) return true;
	const sinceSet = { start: site.finish + 1, finish: exit.start };
	if (isClearedElsewhere && firstYieldIn(view, owner, sinceSet) !== undefined) return true;
	for (const { subject, truth, comparedWith } of requirementsAt(view, exit)) {
		if (subject.start < sinceSet.start) continue;
		if ((truth === guard.truth || guard.comparedWith !== undefined) && isSamePlace(subject, flag)) return true;
		if (!truth && comparedWith === undefined && isScriptsOwnPresence(subject)) return true;
		if (!truth && PRESENCE_TESTS.has(lastNameOf(subject) ?? "") && goesWith(view, flag, objectOf(subject)))
			return true;
	}
	return [...(exit.parent as Block).statements, ...exit.values].some((statement) => {
		if (statement.kind !== Kind.Call) return false;
		const name = lastNameOf(statement) ?? "";
		if (name === "Kick") return flag.kind !== Kind.Name;
		// The listener for the answer clears it.
		if (isClearedElsewhere && hasAnyWord(name, REQUEST_WORDS)) return true;
		if (statement.method !== "Destroy" && statement.method !== "Close") return false;
		return !anchorsOf(view, statement.callee).some(({ at }) => encloses(owner, at));
	});
}

function stepIf(debounce: Debounce, { clauses }: If, before: State, isLast: boolean): State {
	let after = clauses[clauses.size() - 1].condition === undefined ? State.Unreachable : before;
	const isFinal = isLast && after === State.Unreachable;
	for (const { condition, body } of clauses) {
		const inside = condition !== undefined && hasClear(debounce, condition) ? State.Cleared : before;
		after = math.max(after, stepBlock(debounce, body, inside, isFinal || (isLast && before !== State.Set)));
	}
	return after;
}

function hasClear({ clears }: Debounce, node: Node): boolean {
	const nearest = clears[firstEndingFrom(clears, node.start)];
	return nearest !== undefined && isWithin(nearest, node);
}

/** The state at the end of a block. With `isLast`, a return that ends it counts as reaching the function's end. */
function stepBlock(debounce: Debounce, { start, statements }: Block, before: State, isLast: boolean): State {
	const { site, heldFrom } = debounce;
	let state = start === heldFrom ? State.Set : before;
	for (const position of $range(1, statements.size())) {
		const statement = statements[position - 1];
		const endsFunction = isLast && position === statements.size();
		if (statement === site || statement.finish === heldFrom) state = State.Set;
		else if (statement.kind === Kind.If) state = stepIf(debounce, statement, state, endsFunction);
		else if (statement.kind === Kind.Do) state = stepBlock(debounce, statement.body, state, endsFunction);
		else if (isLoop(statement)) state = math.max(state, stepBlock(debounce, statement.body, state, false));
		else if (state === State.Set && hasClear(debounce, statement)) state = State.Cleared;

		if (statement.kind === Kind.Return && state === State.Set) debounce.stuck.push(statement);
		if (statement.kind === Kind.Return && !endsFunction) return State.Unreachable;
		if (state === State.Unreachable) break;
	}
	return state;
}

/** The returns that leave the flag set, in the lock's own function or in a task that it leaves the flag to. */
function stuckReturnsOf(view: View, lock: Lock, stores: ReadonlyArray<Store>, before: State): Array<Return> {
	const { owner, guard } = lock;
	const debounce: Debounce = {
		...lock,
		view,
		clears: [],
		isClearedElsewhere: false,
		isClearedOnRespawn: false,
		stuck: [],
	};
	for (const { site } of stores) {
		if (findClears(debounce, site, 0)) continue;
		const moments = momentsOf(view, site);
		debounce.isClearedElsewhere ||= !isOnly(moments, Moment.Setup | Moment.Leave) && !isConstruction(view, site);
		debounce.isClearedOnRespawn ||= (moments & (Moment.Spawn | Moment.Despawn | Moment.Death)) !== 0;
	}
	// A state that other code moves on is a stage of something longer.
	if (debounce.isClearedElsewhere && (guard.comparedWith !== undefined || before === State.Set)) return [];
	// A count or a stage that is reset outside the code that its test guards does not lock the function.
	if (guard.comparedWith !== undefined && !debounce.clears.some((clear) => isWithin(clear, blockOf(lock.site)!)))
		return [];
	debounce.clears.sort((a, b) => a.finish < b.finish);
	// What comes before the flag is set and still clears it is a timer or a listener, which covers every path.
	if (debounce.clears.some((clear) => clear.start < lock.site.start && clear.kind !== Kind.Assign)) return [];
	// So does a helper that sets the flag and starts the timer itself.
	if (lock.heldFrom !== undefined && debounce.clears.includes(lock.site)) return [];
	// A flag that the main path leaves set is a latch, and meant to stay.
	if (debounce.clears.isEmpty() || stepBlock(debounce, owner.body, before, true) !== State.Cleared) return [];
	return debounce.stuck.filter((exit) => !isExcused(debounce, exit));
}

function checkLock(view: View, lock: Lock, report: (found: Report) => void): void {
	const { guard, site, tasks } = lock;
	const all = storesTo(view, guard.subject);
	const isSetter = site.kind === Kind.Call && !calleesOf(view, site).isEmpty();
	// A place that is never given the opposite constant is an option being worked out.
	if (!isSetter && !all.some((store) => opens(guard, store) === true)) return;
	// To move on to a third state is as deliberate as to go back to the first.
	const isState = guard.comparedWith !== undefined;
	const stores = all.filter((store) => (isState ? store.site !== site : opens(guard, store) !== false));
	const stuck = stuckReturnsOf(view, lock, stores, State.Untouched);
	for (const owner of tasks) {
		for (const exit of stuckReturnsOf(view, { ...lock, owner }, stores, State.Set)) stuck.push(exit);
	}
	const state = guard.truth && !isState ? "false" : "set";
	for (const exit of stuck) {
		const message = `This return leaves ${quote(view, guard.subject)} ${state}, so the debounce never opens again. Reset it before returning, or check before setting it.`;
		report({ range: exit, message });
	}
}

export const stuckDebounce: Rule = {
	id: "stuck-debounce",
	title: "Stuck debounce",
	summary: "A return that leaves a debounce flag set.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		for (const lock of locksOf(view)) checkLock(view, lock, report);
	},
};
