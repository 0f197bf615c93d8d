//!optimize 2
// Finds the flags that a function tests and then sets, so that it cannot be entered again.
import { PROPERTIES } from "../../knowledge/instances";
import { type Requirement, requirementsAt } from "../../ownership/conditions";
import { storesTo, truthStoredBy } from "../../ownership/places";
import { Run } from "../../project/calls";
import { tableDeclaring } from "../../project/declarations";
import { argumentFor } from "../../project/Entry";
import { entriesOf } from "../../project/reach";
import { type Store, storeTo } from "../../project/stores";
import { scriptOf, tick, type View } from "../../project/View";
import { appendTo, firstFew } from "../../syntax/lists";
import {
	functionAround,
	functionTaking,
	isDamaged,
	isSamePlace,
	lastNameOf,
	resolve,
	truthOf,
} from "../../syntax/nodes";
import { type Expression, type FunctionNode, Kind, type Node } from "../../syntax/tree";

export interface Lock {
	readonly owner: FunctionNode;
	/** The test that lets the function in. Its subject is the flag. */
	readonly guard: Requirement;
	/** The statement that sets the flag, which may be the call of a setter. */
	readonly site: Node;
	/** Where that is the call of a helper that may refuse: the start of the block, or the end of the `if`, past it. */
	readonly heldFrom?: number;
	/** The functions that the owner starts once the flag is set, and that have a return. */
	readonly tasks: ReadonlyArray<FunctionNode>;
}

const CLOCKS = new Set(["clock", "tick", "time"]);
const MAX_FLAGS = 8;

/** Whether a value is one that flags are given: a boolean, the time, or a state such as "Busy" or `State.Busy`. */
function isFlagValue(value: Expression | undefined): boolean {
	if (value === undefined) return false;
	if (value.kind === Kind.Call) return CLOCKS.has(lastNameOf(value) ?? "");
	return (value.kind !== Kind.Nil && value.kind <= Kind.String) || value.kind === Kind.Member;
}

function isSameValue(first: Expression, second: Expression): boolean {
	const [a, b] = [resolve(first), resolve(second)];
	return a.kind === Kind.Number && b.kind === Kind.Number ? a.text === b.text : isSamePlace(a, b);
}

/** Whether a guard lets code in after a store. Nothing, where that depends on a value. */
export function opens({ truth, comparedWith }: Requirement, store: Store): boolean | undefined {
	const { value } = store;
	if (comparedWith !== undefined) {
		if (value === undefined) return undefined;
		if (isSameValue(value, comparedWith)) return truth;
		const [stored, tested] = [resolve(value), resolve(comparedWith)];
		const isOtherMember =
			stored.kind === Kind.Member && tested.kind === Kind.Member && isSamePlace(stored.object, tested.object);
		return isOtherMember || (stored.kind <= Kind.String && tested.kind <= Kind.String) ? !truth : undefined;
	}
	const stored = value?.kind === Kind.Call && isFlagValue(value) ? true : truthStoredBy(store);
	return stored === undefined ? undefined : stored === truth;
}

/** The test that leads to a store and that the store then fails. It is in the same function or in the caller. */
function guardOf(view: View, owner: FunctionNode, store: Store, effect: Store): Requirement | undefined {
	const guards = (requirement: Requirement): boolean =>
		opens(requirement, effect) === false &&
		storesTo(view, requirement.subject).some(({ site }) => site === store.site);
	const own = requirementsAt(view, effect.site).find(guards);
	if (own !== undefined || tableDeclaring(owner) !== undefined) return own;
	const [caller] = entriesOf(view, owner);
	const isCalled = caller !== undefined && caller.run < Run.Delayed && scriptOf(view, caller.site) === view.own;
	return isCalled ? requirementsAt(view, caller.site).find(guards) : undefined;
}

/** By the function that starts them, the inline functions that have a return and run just once. */
function findTasks(view: View): Map<FunctionNode, Array<FunctionNode>> {
	const tasks = new Map<FunctionNode, Array<FunctionNode>>();
	for (const node of view.chunk.functions) {
		tick(view);
		if (node.returns.isEmpty() || node.parent?.kind !== Kind.Call) continue;
		const [entry] = entriesOf(view, node);
		if (entry !== undefined && entry.run <= Run.Delayed) appendTo(tasks, node.parent.block.owner, node);
	}
	return tasks;
}

/** The locks of those who call a helper that tests and sets a flag, as in `if not acquire() then return end`. */
function locksOfCallers(view: View, { owner: helper, guard, site }: Lock): Array<Lock> {
	const answers = firstFew(helper.returns).filter(({ start }) => start > site.start);
	const granted = truthOf(answers[0]?.values[0]);
	if (granted === undefined || guard.comparedWith !== undefined) return [];
	// Any other return is a refusal, and must be told apart from this one.
	const alike = firstFew(helper.returns).filter(({ values }) => truthOf(values[0]) === granted);
	if (alike.size() > 1 || answers[0].parent !== site.parent) return [];
	return firstFew(entriesOf(view, helper)).mapFiltered(({ run, site: call }): Lock | undefined => {
		const owner = functionAround(call);
		if (
			run !== Run.Directly ||
			owner === undefined ||
			scriptOf(view, call) !== view.own ||
			isDamaged(view.chunk, owner)
		)
			return undefined;
		for (const exit of firstFew(owner.returns)) {
			const passed = requirementsAt(view, exit).find(
				({ subject, truth }) => subject === call && truth === granted,
			);
			if (passed !== undefined) return { owner, guard, site: call, heldFrom: passed.start, tasks: [] };
		}
		return undefined;
	});
}

/** The assignments, attributes and list items by which a script may set a flag. */
function flagStoresOf(view: View): Array<Store> {
	const { assignments, members, main } = view.chunk;
	const stores = new Array<Store>();
	for (const {
		targets: [target],
		values: [value],
		parent,
	} of assignments) {
		tick(view);
		if (parent === main.body || (value.kind !== Kind.Name && !isFlagValue(value))) continue;
		if (target.kind !== Kind.Member || target.name === "Value" || !PROPERTIES.has(target.name))
			stores.push(storeTo(target));
	}
	for (const site of members.get("SetAttribute") ?? [])
		if (site.kind === Kind.Call) stores.push({ site, value: site.args[1] });
	for (const { parent: site } of members.get("insert") ?? [])
		if (site?.kind === Kind.Call) stores.push({ site, adds: true });
	return stores;
}

export function locksOf(view: View): Array<Lock> {
	const locks = new Array<Lock>();
	const counts = new Map<FunctionNode, number>();
	const tasksByOwner = findTasks(view);
	const consider = (store: Store, effect: Store): void => {
		const { site } = effect;
		const owner = functionAround(site);
		if (owner === undefined) return;
		const started = tasksByOwner.get(owner);
		const lastReturn = owner.returns[owner.returns.size() - 1];
		if (started === undefined && (lastReturn === undefined || lastReturn.start < site.start)) return;
		const count = counts.get(owner) ?? 0;
		const guard = count < MAX_FLAGS ? guardOf(view, owner, store, effect) : undefined;
		if (guard === undefined || isDamaged(view.chunk, owner)) return;
		// A time that is compared with the clock opens by itself.
		if (guard.isPartial === true && effect.value?.kind === Kind.Call) return;
		counts.set(owner, count + 1);
		const lock = { owner, guard, site, tasks: firstFew(started ?? []).filter(({ start }) => start > site.start) };
		locks.push(lock);
		for (const callersLock of locksOfCallers(view, lock)) locks.push(callersLock);
	};
	for (const store of flagStoresOf(view)) {
		tick(view);
		const { site, target, value, adds } = store;
		if (adds === true || isFlagValue(value)) consider(store, store);
		const setter = value?.kind === Kind.Name ? functionTaking(value.variable) : undefined;
		if (
			value?.kind !== Kind.Name ||
			setter === undefined ||
			site.parent !== setter.body ||
			target?.kind !== Kind.Name
		)
			continue;
		for (const entry of firstFew(entriesOf(view, setter))) {
			const argument = argumentFor(entry, value.variable);
			const isOwn = entry.run === Run.Directly && scriptOf(view, entry.site) === view.own;
			if (isOwn && isFlagValue(argument)) consider(store, { site: entry.site, target, value: argument });
		}
	}
	return locks;
}
