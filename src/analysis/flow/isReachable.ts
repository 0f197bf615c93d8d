//!optimize 2
import { functionAround, nameOfFunction } from "../syntax/nodes";
import { type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { find, hasTrait, Trait } from "./cells";
import { entriesOf, type Flow, Run } from "./flow";

const MAX_CALLERS_DEEP = 12;

function variableHolding(node: FunctionNode): Variable | undefined {
	const { parent } = node;
	if (parent?.kind === Kind.Local) return parent.variables[parent.values.indexOf(node)];
	const target = parent?.kind === Kind.Assign ? parent.targets[parent.values.indexOf(node)] : undefined;
	return target?.kind === Kind.Name ? target.variable : undefined;
}

/** Whether a function is the result of another, whose every caller drops it. */
function isReturnedInVain(flow: Flow, { parent, outer }: FunctionNode): boolean {
	if (parent?.kind !== Kind.Return || outer?.outer === undefined || hasUnseenCallers(flow, outer)) return false;
	return entriesOf(flow, outer).every(
		({ run, site }) => run === Run.OnEvent || (run !== Run.ByCallback && site.parent?.kind === Kind.Block),
	);
}

/** Whether a function may be run by something that `entries` does not list, such as another script. */
export function hasUnseenCallers(flow: Flow, node: FunctionNode): boolean {
	const seen = entriesOf(flow, node).size();
	const owner = flow.methodOwners.get(node);
	if (owner !== undefined) {
		if (hasTrait(owner, Trait.Exported | Trait.Escaped) || find(owner).element !== undefined) return true;
		const name = nameOfFunction(node);
		if (name === undefined) return seen === 0;
		return name.sub(1, 2) === "__" || flow.strayMethodNames.has(name);
	}
	const variable = variableHolding(node);
	if (variable === undefined) return seen === 0 && !isReturnedInVain(flow, node);
	return variable.uses - (variable.writes?.size() ?? 0) > seen;
}

function canRun(flow: Flow, node: FunctionNode | undefined, depth: number): boolean {
	if (node?.outer === undefined || depth > MAX_CALLERS_DEEP) return true;
	const known = flow.reachable.get(node);
	if (known !== undefined) return known;
	// Functions that only call each other count as reachable, which is the quiet side to err on.
	flow.reachable.set(node, true);
	const isReachable = hasUnseenCallers(flow, node)
		? canRun(flow, node.outer, depth + 1)
		: entriesOf(flow, node).some(({ site }) => canRun(flow, functionAround(site), depth + 1));
	flow.reachable.set(node, isReachable);
	return isReachable;
}

/** Whether code can run at all. A cleanup function that nothing calls cleans up nothing. */
export function isReachable(flow: Flow, site: Node): boolean {
	// The call may be the very thing that is half typed.
	return !flow.chunk.damage.isEmpty() || canRun(flow, functionAround(site), 0);
}
