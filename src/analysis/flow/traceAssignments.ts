//!optimize 2
// The flow of values through declarations, assignments, loops and returns.
import { Library } from "../engine/library";
import { isBuiltIn, lastNameOf, stringOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Assign, type Expression, type ForLoop, type Index, Kind, type Local, type Member } from "../syntax/tree";
import { cellOf, flowInto, noteField, ownCell } from "./cellOf";
import { addTrait, type Cell, elementOf, fieldOf, keyOf, merge, Trait } from "./cells";
import type { Flow } from "./flow";

const GLOBAL_TABLES = new Set(["_G", "shared"]);

/** The value in a position, where a last call or `...` fills all the positions that follow. */
function valueAt(values: Array<Expression>, position: number): Expression | undefined {
	const value = values[position - 1];
	if (value !== undefined) return value;
	const last = values[values.size() - 1];
	return last !== undefined && (last.kind === Kind.Call || last.kind === Kind.Vararg) ? last : undefined;
}

export function mayBeNil(value: Expression | undefined): boolean {
	if (value === undefined) return true;
	const node = unwrap(value);
	if (node.kind === Kind.Choice) return mayBeNil(node.value) || mayBeNil(node.otherwise);
	if (node.kind !== Kind.Binary) return node.kind === Kind.Nil;
	return (node.operator === Token.Or || node.operator === Token.And) && mayBeNil(node.right);
}

function isConstruction(flow: Flow, value: Expression): boolean {
	const node = unwrap(value);
	if (node.kind !== Kind.Call) return node.kind === Kind.Table;
	return flow.library.get(node) === Library.SetMetatable || lastNameOf(node) === "new";
}

function traceLocal(flow: Flow, { variables, values }: Local): void {
	for (const position of $range(1, variables.size())) {
		const value = valueAt(values, position);
		const source = value === undefined ? undefined : cellOf(flow, value);
		if (source === undefined) continue;
		const variable = variables[position - 1];
		const existing = flow.cells.get(variable);
		if (existing === undefined) flow.cells.set(variable, source);
		else merge(existing, source);
		if (isConstruction(flow, value!)) flow.notes.push({ cell: source, isConstruction: true });
	}
}

/** Whether a key is `#list + 1`. */
function isAppend(key: Expression): boolean {
	return key.kind === Kind.Binary && key.left.kind === Kind.Unary && key.left.operator === Token.Hash;
}

function traceIndexWrite(flow: Flow, target: Index, holder: Cell, value: Expression | undefined): void {
	const { object: container, key } = target;
	if (mayBeNil(value)) {
		flow.notes.push({ cell: holder, removal: { site: target, container, key } });
		return;
	}
	flowInto(flow, keyOf(holder), key);
	flow.insertions.push({ site: target, container, key: isAppend(key) ? undefined : key, value });
}

function traceMemberWrite(flow: Flow, { name, object }: Member, holder: Cell, value: Expression): void {
	if (object.kind === Kind.Name && GLOBAL_TABLES.has(object.variable.name) && isBuiltIn(object)) {
		addTrait(holder, Trait.Made);
		flow.globalTables.add(holder);
		// `_G.Data = _G.Data or {}` expects other scripts to manage it too.
		if (value.kind === Kind.Binary) flow.escapes.push(fieldOf(holder, name));
	}
	if (name === "Name") {
		const given = stringOf(value);
		if (given !== undefined) flow.givenNames.add(given);
	} else if (name === "Parent") {
		const parent = cellOf(flow, value);
		if (parent !== undefined) addTrait(parent, Trait.Adopts);
	} else {
		noteField(flow, holder, name, value);
	}
}

function traceAssignment(flow: Flow, assignment: Assign): void {
	const { targets, values, form } = assignment;
	for (const position of $range(1, targets.size())) {
		const target = targets[position - 1];
		const cell = cellOf(flow, target);
		if (cell === undefined) continue;
		const value = form === "compound" ? undefined : valueAt(values, position);
		const constructs = value !== undefined && isConstruction(flow, value);
		flow.notes.push({ cell, store: { site: assignment, target, value }, isConstruction: constructs });
		if (value === undefined) continue;
		// Were a parent merged with its children's `Parent`, unrelated Instances would soon all be one.
		const isParent = target.kind === Kind.Member && target.name === "Parent";
		const source = isParent ? undefined : cellOf(flow, value);
		if (source !== undefined) merge(cell, source);
		if (target.kind !== Kind.Member && target.kind !== Kind.Index) continue;

		const holder = cellOf(flow, target.object)!;
		if (source !== undefined) flow.notes.push({ cell: holder, holds: source });
		if (target.kind === Kind.Member) traceMemberWrite(flow, target, holder, value);
		else traceIndexWrite(flow, target, holder, value);
	}
}

/** What a `for ... in` runs over: `t` in each of `t`, `pairs(t)`, `ipairs(t)` and `next, t`. */
export function iterableOf(flow: Flow, { values }: ForLoop): Expression {
	const first = unwrap(values[0]);
	if (values.size() > 1 && lastNameOf(first) === "next") return values[1];
	return first.kind === Kind.Call && flow.library.get(first) === Library.Identity ? (first.args[0] ?? first) : first;
}

function traceIteration(flow: Flow, loop: ForLoop): void {
	const holder = cellOf(flow, iterableOf(flow, loop));
	if (holder === undefined) return;
	const [key, value] = loop.variables;
	if (key.uses > 0) merge(ownCell(flow, key), keyOf(holder));
	if (value !== undefined) merge(ownCell(flow, value), elementOf(holder));
}

export function traceAssignments(flow: Flow): void {
	const { locals, assignments, loops, functions, main } = flow.chunk;
	for (const declaration of locals) traceLocal(flow, declaration);
	for (const assignment of assignments) traceAssignment(flow, assignment);
	for (const loop of loops) {
		if (loop.kind === Kind.GenericFor) traceIteration(flow, loop);
	}
	for (const owner of [...functions, main]) {
		for (const { values } of owner.returns) {
			for (const value of values) flowInto(flow, ownCell(flow, owner), value);
		}
	}
}
