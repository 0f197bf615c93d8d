//!optimize 2
import { objectOf } from "../engine/paths";
import type { Store } from "../flow/cells";
import { entriesOf, Run } from "../flow/flow";
import { runsOnlyOnLeave } from "../lifetime/eventOf";
import type { Model } from "../lifetime/model";
import { type Requirement, requirementsAt } from "../lifetime/requirements";
import { rootsOf } from "../lifetime/rootsOf";
import { isSetup } from "../lifetime/runsOnce";
import { storesTo, truthStoredBy } from "../lifetime/storesTo";
import { firstYieldIn } from "../lifetime/yields";
import {
	firstEndingFrom,
	firstFew,
	functionAround,
	isDamaged,
	isLoop,
	isSamePlace,
	isWithin,
	lastNameOf,
} from "../syntax/nodes";
import { type Block, type Expression, type FunctionNode, type If, Kind, type Node, type Return } from "../syntax/tree";
import { quote, type Report, type Rule } from "./rule";

/** Where paths meet, the highest wins: a flag that may have been cleared is not reported. */
const enum State {
	Unreachable,
	Untouched,
	Set,
	Cleared,
}

/** A flag that a function tests and then sets. */
interface Debounce {
	readonly model: Model;
	readonly owner: FunctionNode;
	readonly flag: Expression;
	readonly set: Store;
	/** The flag's truth while it blocks. */
	readonly busy: boolean;
	/** The code in `owner` that clears the flag, or arranges for that. */
	readonly clears: Array<Node>;
	isClearedElsewhere: boolean;
	readonly stuck: Array<Return>;
}

const MAX_CALLERS_DEEP = 3;

const CLOCKS = new Set(["clock", "tick", "time"]);
const MAX_FLAGS = 8;

/** The truth that a store gives a flag, if its value is one that flags are given. */
function busyTruthOf({ adds, value }: Store): boolean | undefined {
	if (adds !== undefined || value === undefined) return adds === true ? true : undefined;
	if (value.kind === Kind.Call) return CLOCKS.has(lastNameOf(value) ?? "") ? true : undefined;
	return value.kind === Kind.True || value.kind === Kind.False ? value.kind === Kind.True : undefined;
}

/** Adds the places in the owner from which `site` comes to run. Tells whether there were any. */
function findClears(debounce: Debounce, site: Node, depth: number): boolean {
	const { model, owner, clears } = debounce;
	const around = functionAround(site);
	if (around === owner) clears.push(site);
	if (around === undefined || around === owner || depth > MAX_CALLERS_DEEP) return around === owner;
	const entries = entriesOf(model, around);
	if (entries.isEmpty() && isWithin(around, owner)) return findClears(debounce, around, depth + 1);
	let isFound = false;
	// A shared helper has many callers, so those in the owner are looked for there.
	const inOwner = owner.calls.filter((call) => model.callees.get(call)?.[0].callee === around);
	for (const call of inOwner) clears.push(call);
	if (!inOwner.isEmpty()) return true;
	for (const entry of firstFew(entries)) {
		if (entry.run === Run.OnEvent && !isWithin(entry.site, owner)) continue;
		isFound = findClears(debounce, entry.site, depth + 1) || isFound;
	}
	return isFound;
}

/** Whether the flag no longer matters at a return, or something else has already dealt with it. */
function isExcused({ model, owner, flag, set, busy, isClearedElsewhere }: Debounce, exit: Return): boolean {
	// `if loaded then return true end` ends a first-time load that has worked.
	const lastResult = owner.returns[owner.returns.size() - 1].values[0];
	if (exit.values[0]?.kind === Kind.True && lastResult?.kind === Kind.False) return true;
	const sinceSet = { start: set.site.finish + 1, finish: exit.start };
	if (isClearedElsewhere && firstYieldIn(model, owner, sinceSet) !== undefined) return true;
	for (const { subject, truth } of requirementsAt(model, exit)) {
		if (subject.start < sinceSet.start) continue;
		if (truth !== busy && isSamePlace(subject, flag)) return true;
		const hasLeft = !truth && subject.kind === Kind.Member && subject.name === "Parent";
		if (hasLeft && flag.kind === Kind.Index && isSamePlace(objectOf(subject)!, flag.key)) return true;
	}
	return (exit.parent as Block).statements.some((statement) => {
		if (statement.kind !== Kind.Call) return false;
		if (lastNameOf(statement) === "Kick") return flag.kind !== Kind.Name;
		return (
			statement.method === "Destroy" && !rootsOf(model, statement.callee).some((root) => isWithin(root, owner))
		);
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
function stepBlock(debounce: Debounce, { statements }: Block, before: State, isLast: boolean): State {
	let state = before;
	for (const position of $range(1, statements.size())) {
		const statement = statements[position - 1];
		const endsFunction = isLast && position === statements.size();
		if (statement === debounce.set.site) state = State.Set;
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

function checkFlag(model: Model, owner: FunctionNode, flag: Expression, set: Store, report: Report): void {
	const busy = busyTruthOf(set)!;
	const debounce: Debounce = { model, owner, flag, set, busy, clears: [], isClearedElsewhere: false, stuck: [] };
	const stores = storesTo(model, flag);
	// A place that is never given the opposite constant is an option being worked out.
	if (!stores.some((store) => truthStoredBy(store) === !busy)) return;
	for (const store of stores) {
		const { site } = store;
		if (store === set || truthStoredBy(store) === busy || findClears(debounce, site, 0)) continue;
		debounce.isClearedElsewhere ||= !isSetup(model, site) && !runsOnlyOnLeave(model, site);
	}
	debounce.clears.sort((a, b) => a.finish < b.finish);
	// What comes before the flag is set and still clears it is a timer or a listener, which covers every path.
	if (debounce.clears.some((clear) => clear.start < set.site.start && clear.kind !== Kind.Assign)) return;
	// A flag that the main path leaves set is a latch, and meant to stay.
	if (debounce.clears.isEmpty() || stepBlock(debounce, owner.body, State.Untouched, true) !== State.Cleared) return;
	for (const exit of debounce.stuck) {
		if (isExcused(debounce, exit)) continue;
		const name = quote(model, flag);
		report(
			exit,
			`This return leaves ${name} ${busy ? "set" : "false"}, so the debounce never opens again. Reset it before returning, or check before setting it.`,
		);
	}
}

/** The flag, as the test that leads to the store names it. That test is in the store's function or in its caller. */
function guardOf(model: Model, owner: FunctionNode, set: Store): Expression | undefined {
	const busy = busyTruthOf(set);
	const guards = ({ subject, truth, comparedWith }: Requirement): boolean =>
		truth !== busy && comparedWith === undefined && storesTo(model, subject).includes(set);
	const [caller] = entriesOf(model, owner);
	const isCalled = caller !== undefined && caller.run < Run.Delayed;
	const guard =
		requirementsAt(model, set.site).find(guards) ??
		(isCalled ? requirementsAt(model, caller.site).find(guards) : undefined);
	return guard?.subject;
}

export const stuckDebounce: Rule = {
	id: "stuck-debounce",
	title: "Stuck debounce",
	summary: "A return that leaves a debounce flag set.",
	enabledByDefault: true,
	check: (model, report) => {
		const flagCounts = new Map<FunctionNode, number>();
		for (const { store: set } of model.notes) {
			if (set === undefined || busyTruthOf(set) === undefined) continue;
			const owner = functionAround(set.site);
			const lastReturn = owner?.returns[owner.returns.size() - 1];
			if (owner === undefined || lastReturn === undefined || lastReturn.start < set.site.start) continue;
			if (isDamaged(model.chunk, owner)) continue;

			const guard = guardOf(model, owner, set);
			const count = flagCounts.get(owner) ?? 0;
			if (guard === undefined || count >= MAX_FLAGS) continue;
			flagCounts.set(owner, count + 1);
			checkFlag(model, owner, guard, set, report);
		}
	},
};
