//!optimize 2
// Finds the flags that a function tests and then sets, so that it cannot be entered again.
import { PROPERTIES } from "../engine/properties";
import type { Store } from "../flow/cells";
import { appendTo, entriesOf, Run } from "../flow/flow";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { firstFew, functionAround, isDamaged, isSamePlace, lastNameOf, resolve, truthOf } from "../syntax/nodes";
import { type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import type { Model } from "./model";
import { type Requirement, requirementsAt } from "./requirements";
import { storesTo, truthStoredBy } from "./storesTo";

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
function guardOf(model: Model, owner: FunctionNode, store: Store, effect: Store): Requirement | undefined {
	const guards = (requirement: Requirement): boolean =>
		opens(requirement, effect) === false && storesTo(model, requirement.subject).includes(store);
	const [caller] = entriesOf(model, owner);
	const isCalled = caller !== undefined && caller.run < Run.Delayed;
	return (
		requirementsAt(model, effect.site).find(guards) ??
		(isCalled ? requirementsAt(model, caller.site).find(guards) : undefined)
	);
}

/** By the function that starts them, the inline functions that have a return and run just once. */
function findTasks(model: Model): Map<FunctionNode, Array<FunctionNode>> {
	const tasks = new Map<FunctionNode, Array<FunctionNode>>();
	for (const node of model.chunk.functions) {
		if (node.returns.isEmpty() || node.parent?.kind !== Kind.Call) continue;
		const [entry] = entriesOf(model, node);
		if (entry !== undefined && entry.run <= Run.Delayed) appendTo(tasks, node.parent.block.owner, node);
	}
	return tasks;
}

/** The locks of those who call a helper that tests and sets a flag, as in `if not acquire() then return end`. */
function locksOfCallers(model: Model, { owner: helper, guard, site }: Lock): Array<Lock> {
	const answers = firstFew(helper.returns).filter(({ start }) => start > site.start);
	const granted = truthOf(answers[0]?.values[0]);
	if (granted === undefined || guard.comparedWith !== undefined) return [];
	// Any other return is a refusal, and must be told apart from this one.
	const alike = firstFew(helper.returns).filter(({ values }) => truthOf(values[0]) === granted);
	if (alike.size() > 1 || answers[0].parent !== site.parent) return [];
	return firstFew(entriesOf(model, helper)).mapFiltered(({ run, site: call }): Lock | undefined => {
		const owner = functionAround(call);
		if (run !== Run.Directly || owner === undefined || isDamaged(model.chunk, owner)) return undefined;
		for (const exit of firstFew(owner.returns)) {
			const passed = requirementsAt(model, exit).find(
				({ subject, truth }) => subject === call && truth === granted,
			);
			if (passed !== undefined) return { owner, guard, site: call, heldFrom: passed.start, tasks: [] };
		}
		return undefined;
	});
}

export function locksOf(model: Model): Array<Lock> {
	const locks = new Array<Lock>();
	const counts = new Map<FunctionNode, number>();
	const tasksByOwner = findTasks(model);
	const consider = (store: Store, effect: Store): void => {
		const { site } = effect;
		const owner = functionAround(site);
		if (owner === undefined) return;
		const started = tasksByOwner.get(owner);
		const lastReturn = owner.returns[owner.returns.size() - 1];
		if (started === undefined && (lastReturn === undefined || lastReturn.start < site.start)) return;
		const count = counts.get(owner) ?? 0;
		const guard = count < MAX_FLAGS ? guardOf(model, owner, store, effect) : undefined;
		if (guard === undefined || isDamaged(model.chunk, owner)) return;
		counts.set(owner, count + 1);
		const lock = { owner, guard, site, tasks: firstFew(started ?? []).filter(({ start }) => start > site.start) };
		locks.push(lock);
		for (const callersLock of locksOfCallers(model, lock)) locks.push(callersLock);
	};
	for (const { store } of model.notes) {
		if (store === undefined) continue;
		const { site, target, value, adds } = store;
		if (target?.kind === Kind.Member && target.name !== "Value" && PROPERTIES.has(target.name)) continue;
		if (adds === true || isFlagValue(value)) consider(store, store);
		const setter = value?.kind === Kind.Name ? parameterOf(value) : undefined;
		if (setter === undefined || site.parent !== setter.owner.body) continue;
		for (const entry of firstFew(entriesOf(model, setter.owner))) {
			const argument = argumentFor(entry, setter.variable);
			if (entry.run === Run.Directly && isFlagValue(argument))
				consider(store, { site: entry.site, target, value: argument });
		}
	}
	return locks;
}
