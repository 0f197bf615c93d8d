//!optimize 2
// What can be told of a function or a table from where it is written, without following any value.
import { Does } from "../knowledge/calls";
import { CONSTRUCTORS } from "../knowledge/names";
import { NONE } from "../syntax/lists";
import { firstEndingFrom, lastNameOf, unwrap } from "../syntax/nodes";
import { type Expression, type FunctionNode, Kind } from "../syntax/tree";
import { effectOf, isInstancePath } from "./calls";
import { type Store } from "./stores";
import { scriptOf, type View } from "./View";

/** The table under which a function is declared. */
export function tableDeclaring(node: FunctionNode): Expression | undefined {
	const { parent } = node;
	if (parent?.kind === Kind.Table) return parent;
	const target = parent?.kind === Kind.Assign ? parent.targets[parent.values.indexOf(node)] : undefined;
	return target?.kind === Kind.Member ? target.object : undefined;
}

/** The metatable that a table is given, where it is made or through its variable. */
export function metatableOf(view: View, made: Expression): Expression | undefined {
	let outer = made;
	while (outer.parent?.kind === Kind.Wrapped) outer = outer.parent;
	const { parent } = outer;
	const variable = parent?.kind === Kind.Local ? parent.variables[parent.values.indexOf(outer)] : undefined;
	if (variable === undefined) {
		const isGiven =
			parent?.kind === Kind.Call && parent.args[0] === outer && effectOf(view, parent) === Does.SetMetatable;
		return isGiven ? parent.args[1] : undefined;
	}
	const setters = scriptOf(view, made).chunk?.globals.get("setmetatable")?.mentions ?? NONE;
	for (const index of $range(firstEndingFrom(setters, made.start), setters.size() - 1)) {
		const call = setters[index].parent;
		if (call?.kind !== Kind.Call || call.args.size() < 2 || call.args[1].kind === Kind.Nil) continue;
		const object = unwrap(call.args[0]);
		if (object.kind === Kind.Name && object.variable === variable) return call.args[1];
		if (call.start > (parent?.parent?.finish ?? 0)) break;
	}
	return undefined;
}

/** Whether an origin is certainly no other origin. What a parameter or a stranger gives may be anything. */
export function isDistinct(view: View, origin: Expression): boolean {
	if (origin.kind === Kind.Table || origin.kind === Kind.Function || origin.kind <= Kind.String) return true;
	const name = origin.kind === Kind.Call ? (lastNameOf(origin) ?? "") : "";
	return CONSTRUCTORS.has(name) || name === "extend" || isInstancePath(view, origin);
}

export function isDefinition({ value }: Store): boolean {
	const kind = value === undefined ? undefined : unwrap(value).kind;
	return (
		kind === Kind.Function ||
		kind === Kind.Table ||
		kind === Kind.Call ||
		kind === Kind.Binary ||
		kind === Kind.Name
	);
}
