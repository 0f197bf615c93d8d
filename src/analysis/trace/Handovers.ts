// Whether a function passes responsibility for what it makes to its caller, whose line is then the one to report.
import { functionAround, unwrap } from "../syntax/nodes";
import { type Call, type Expression, type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { globalCalled, rootOf, walk } from "./treeQueries";
import type { Variables } from "./Variables";

/** Nodes whose value carries that of their part: `(made)`, `{ made }`, `kept or made`, `wrap(made)`, `made:andThen()`. */
function carries(outer: Node, part: Node): boolean {
	if (outer.kind === Kind.Call)
		return outer.parent!.kind !== Kind.Block && (outer.callee !== part || outer.method !== undefined);
	return [Kind.Wrapped, Kind.Table, Kind.Binary, Kind.Choice].includes(outer.kind);
}

interface Flows {
	readonly returned: Set<Variable>;
	/** Put in a table. */
	readonly stored: Set<Variable>;
	/** Given to a call, or returned inside an object. */
	readonly passed: Set<Variable>;
}

export class Handovers {
	private readonly flows = new Map<FunctionNode, Flows>();

	public constructor(private readonly variables: Variables) {}

	/** Whether the function around a node returns this value, or something that leads to it. */
	public returns(value: Expression): boolean {
		const inner = unwrap(value);
		return inner.kind === Kind.Name && this.flowsOf(functionAround(value)!).returned.has(inner.variable);
	}

	/** A general helper may also keep the result in an object, for its caller to clean up later. */
	public handsOver(call: Call): boolean {
		const isHelper = !this.variables.knowsPeople;
		let value: Node = call;
		while (carries(value.parent!, value)) value = value.parent!;
		const use = value.parent!;
		if (use.kind === Kind.Return) return true;
		if (use.kind === Kind.Call) return isHelper;
		if (use.kind !== Kind.Local && use.kind !== Kind.Assign) return false;
		const position = use.values.indexOf(value as Expression);
		const target = use.kind === Kind.Assign ? (use.targets[position] as Expression | undefined) : undefined;
		// A field that the script never reads again is one that its own cleanup has forgotten.
		if (target?.kind === Kind.Member) return isHelper && this.variables.usesOfMember(target.name) > 1;
		if (target?.kind === Kind.Index) return isHelper;
		const variable = use.kind === Kind.Local ? use.variables[position] : target && rootOf(target)?.variable;
		if (variable === undefined) return false;
		const { returned, stored, passed } = this.flowsOf(call.block.owner);
		if (isHelper) return returned.has(variable) || stored.has(variable) || passed.has(variable);
		return returned.has(variable) && !stored.has(variable);
	}

	private flowsOf(node: FunctionNode): Flows {
		const known = this.flows.get(node);
		if (known) return known;
		const flows: Flows = { returned: new Set(), stored: new Set(), passed: new Set() };
		this.flows.set(node, flows);
		const add = (set: Set<Variable>, values: ReadonlyArray<Expression>): void => {
			for (const expression of values) {
				const value = unwrap(expression);
				if (value.kind === Kind.Name) set.add(value.variable);
				if (value.kind === Kind.Table)
					add(
						set,
						value.fields.map((field) => field.value),
					);
				if (value.kind === Kind.Function)
					for (const variable of this.variables.usedBy(value)) set.add(variable);
			}
		};
		for (const { values } of node.returns) add(flows.returned, values);
		for (const variable of [...flows.returned]) {
			if (variable.initial && variable.start > node.start) add(flows.returned, [variable.initial]);
		}
		walk(node.body, (child) => {
			if (child.kind === Kind.Call)
				add(globalCalled(child) === "table.insert" ? flows.stored : flows.passed, child.args);
			if (child.kind === Kind.Assign && child.targets[0].kind !== Kind.Name) add(flows.stored, child.values);
			return child.kind !== Kind.Function;
		});
		return flows;
	}
}
