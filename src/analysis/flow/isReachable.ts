//!optimize 2
import { Library } from "../engine/library";
import { functionAround, nameOfFunction } from "../syntax/nodes";
import { type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { factsOf, ownCell } from "./cellOf";
import { type Cell, find, hasTrait, Trait } from "./cells";
import { entriesOf, type Flow, Run } from "./flow";

const MAX_CALLERS_DEEP = 12;

function variableHolding(node: FunctionNode): Variable | undefined {
	const { parent } = node;
	if (parent?.kind === Kind.Local) return parent.variables[parent.values.indexOf(node)];
	const target = parent?.kind === Kind.Assign ? parent.targets[parent.values.indexOf(node)] : undefined;
	return target?.kind === Kind.Name ? target.variable : undefined;
}

/** The values that are called, or given to a call that is not followed and so may call them. */
function calledCellsOf(flow: Flow): Set<Readonly<Cell>> {
	if (flow.calledCells !== undefined) return flow.calledCells;
	const called = new Set<Readonly<Cell>>();
	for (const call of flow.chunk.calls) {
		const callee = factsOf(flow, call.callee);
		const method = call.method === undefined ? callee : (callee.element ?? callee.fields?.get(call.method));
		if (method !== undefined) called.add(find(method));
		if (flow.library.get(call) === Library.Insert) continue;
		for (const argument of call.args) called.add(factsOf(flow, argument));
	}
	flow.calledCells = called;
	return called;
}

/** The cell that a function without a name goes into, as another's result or as an entry of the script's own table. */
function cellKeeping(flow: Flow, node: FunctionNode): Readonly<Cell> | undefined {
	const { parent } = node;
	if (parent?.kind === Kind.Return) {
		const outer = functionAround(parent);
		if (outer === undefined || outer === flow.chunk.main || hasUnseenCallers(flow, outer)) return undefined;
		return entriesOf(flow, outer).some(({ run }) => run === Run.ByCallback) ? undefined : ownCell(flow, outer);
	}
	const target = parent?.kind === Kind.Assign && parent.targets.size() === 1 ? parent.targets[0] : undefined;
	if (target?.kind !== Kind.Index) return undefined;
	const holder = factsOf(flow, target.object);
	return hasTrait(holder, Trait.Made) && !hasTrait(holder, Trait.Cleaner) ? factsOf(flow, target) : undefined;
}

/** Whether a function, such as one that cleans up, is dropped or put away and then never called. */
function isKeptInVain(flow: Flow, node: FunctionNode): boolean {
	const cell = cellKeeping(flow, node);
	if (cell === undefined || hasTrait(cell, Trait.Escaped | Trait.Exported | Trait.Kept)) return false;
	return !calledCellsOf(flow).has(find(cell));
}

/** Whether a function may be run by something that `entries` does not list, such as another script. */
export function hasUnseenCallers(flow: Flow, node: FunctionNode): boolean {
	const seen = entriesOf(flow, node).size();
	const owner = flow.methodOwners.get(node);
	if (owner !== undefined) {
		if (hasTrait(owner, Trait.Exported | Trait.Escaped) || find(owner).element !== undefined) return true;
		// A function put in a stranger's table is a callback.
		if (!hasTrait(owner, Trait.Made)) return true;
		const name = nameOfFunction(node);
		if (name === undefined) return seen === 0;
		return name.sub(1, 2) === "__" || flow.strayMethodNames.has(name);
	}
	const variable = variableHolding(node);
	if (variable === undefined) return seen === 0 && !isKeptInVain(flow, node);
	return variable.uses - (variable.writes?.size() ?? 0) > seen;
}

function canRun(flow: Flow, node: FunctionNode | undefined, depth: number): boolean {
	if (node === undefined || node === flow.chunk.main || depth > MAX_CALLERS_DEEP) return true;
	const known = flow.reachable.get(node);
	if (known !== undefined) return known;
	// Functions that only call each other count as reachable, which is the quiet side to err on.
	flow.reachable.set(node, true);
	const isReachable = hasUnseenCallers(flow, node)
		? canRun(flow, functionAround(node), depth + 1)
		: entriesOf(flow, node).some(({ site }) => canRun(flow, functionAround(site), depth + 1));
	flow.reachable.set(node, isReachable);
	return isReachable;
}

/** Whether code can run at all. A cleanup function that nothing calls cleans up nothing. */
export function isReachable(flow: Flow, site: Node): boolean {
	// The call may be the very thing that is half typed.
	return !flow.chunk.damage.isEmpty() || canRun(flow, functionAround(site), 0);
}
