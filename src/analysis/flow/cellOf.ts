//!optimize 2
import { Library } from "../engine/library";
import { isLookup } from "../engine/paths";
import { functionAround, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import {
	type Call,
	type Expression,
	type FunctionNode,
	Kind,
	type Node,
	type Table,
	type Variable,
} from "../syntax/tree";
import { addTrait, type Cell, createCell, elementOf, fieldOf, find, keyOf, merge, Trait } from "./cells";
import type { Flow } from "./flow";

/** The cell of a variable, or of a function's results. */
export function ownCell(flow: Flow, owner: Variable | Node): Cell {
	let cell = flow.cells.get(owner);
	if (cell === undefined) {
		cell = createCell();
		flow.cells.set(owner, cell);
	}
	return cell;
}

export function varargCell(flow: Flow, owner: FunctionNode): Cell {
	const cell = flow.varargs.get(owner) ?? createCell();
	flow.varargs.set(owner, cell);
	return cell;
}

/** Records that `value` goes into `cell`. */
export function flowInto(flow: Flow, cell: Cell, value: Expression | undefined): void {
	const source = value === undefined ? undefined : cellOf(flow, value);
	if (source !== undefined) merge(cell, source);
}

/** Records what it means for a table to have `value` under a name, beyond holding it. */
export function noteField(flow: Flow, holder: Cell, name: string, value: Expression): void {
	// roblox-ts wraps an async method in a call.
	const method = value.kind === Kind.Call && value.args.size() === 1 ? value.args[0] : value;
	if (method.kind === Kind.Function) {
		const root = find(holder);
		(root.methods ??= new Map()).set(name, method);
		flow.methodNames.add(name);
		if (method === value) flow.methodOwners.set(method, holder);
		if (method.parameters[0]?.name === "self") merge(ownCell(flow, method.parameters[0]), holder);
	} else if (name === "__index") {
		flowInto(flow, holder, value);
	} else if (name === "__mode") {
		const mode = stringOf(value) ?? "kv";
		if (mode.find("k")[0] !== undefined) addTrait(holder, Trait.WeakKeys);
		if (mode.find("v")[0] !== undefined) addTrait(holder, Trait.WeakValues);
	}
}

function tableCell(flow: Flow, node: Table): Cell {
	const cell = createCell(Trait.Made);
	flow.cells.set(node, cell);
	for (const { name, key, value } of node.fields) {
		if (name === "Name" && value.kind === Kind.String) flow.givenNames.add(value.text);
		if (value.kind <= Kind.String && name !== "__mode") continue;
		const fieldName = name ?? stringOf(key);
		const field = fieldName === undefined ? elementOf(cell) : fieldOf(cell, fieldName);
		flowInto(flow, field, value);
		if (fieldName === undefined) continue;
		noteField(flow, cell, fieldName, value);
		if (value.kind === Kind.Table) flow.notes.push({ cell: field, isConstruction: true });
	}
	return cell;
}

/** Only what can be told without knowing which function is called. */
function resultCell(flow: Flow, call: Call): Cell {
	const [first] = call.args;
	const library = flow.library.get(call);
	// Each listing of an Instance gives the same children.
	if (call.method === "GetChildren") return fieldOf(cellOf(flow, call.callee) ?? createCell(), "@children");
	if (first === undefined) return createCell();
	if (library === Library.Identity || library === Library.SetMetatable) return cellOf(flow, first) ?? createCell();
	if (library === Library.Next || library === Library.Remove) {
		const holder = cellOf(flow, first) ?? createCell();
		// A call's results share one cell, and `next` gives both a key and a value.
		if (library === Library.Next) merge(keyOf(holder), elementOf(holder));
		return elementOf(holder);
	}
	const childName = isLookup(call) ? stringOf(first) : undefined;
	return childName === undefined ? createCell() : fieldOf(cellOf(flow, call.callee) ?? createCell(), childName);
}

function eitherCell(flow: Flow, one: Expression, other: Expression): Cell | undefined {
	const cell = cellOf(flow, one);
	if (cell === undefined) return cellOf(flow, other);
	flowInto(flow, cell, other);
	return cell;
}

/** Nothing for a value that can hold nothing, such as a number. The cell may since have merged: see `find`. */
export function cellOf(flow: Flow, node: Expression): Cell | undefined {
	if (node.kind === Kind.Name) return flow.cells.get(node.variable) ?? ownCell(flow, node.variable);
	if (node.kind <= Kind.String) return undefined;
	if (node.kind === Kind.Member || node.kind === Kind.Index) {
		const holder = cellOf(flow, node.object);
		if (holder === undefined) return undefined;
		const name = node.kind === Kind.Member ? node.name : stringOf(node.key);
		return name === undefined ? elementOf(holder) : fieldOf(holder, name);
	}
	if (node.kind === Kind.Call) {
		let cell = flow.cells.get(node);
		if (cell === undefined) {
			cell = resultCell(flow, node);
			flow.cells.set(node, cell);
		}
		return cell;
	}
	if (node.kind === Kind.Table) return flow.cells.get(node) ?? tableCell(flow, node);
	if (node.kind === Kind.Wrapped) return cellOf(flow, node.inner);
	if (node.kind === Kind.Choice) return eitherCell(flow, node.value, node.otherwise);
	if (node.kind === Kind.Vararg) return varargCell(flow, functionAround(node) ?? flow.chunk.main);
	if (node.kind !== Kind.Binary) return undefined;
	if (node.operator === Token.And) return cellOf(flow, node.right);
	return node.operator === Token.Or ? eitherCell(flow, node.left, node.right) : undefined;
}

const NOTHING = createCell();

/** The cell of an expression with all that is known about it, for use once the flow has been traced. */
export function factsOf(flow: Flow, node: Expression): Readonly<Cell> {
	const cell = cellOf(flow, node) ?? NOTHING;
	return cell.merged === undefined ? cell : find(cell);
}

/** The cell that stands for one attribute or tag, given the call that gets or sets it. */
export function markCell(flow: Flow, call: Call): Cell | undefined {
	const isTag = call.method === "HasTag" || call.method === "AddTag" || call.method === "RemoveTag";
	// CollectionService takes the Instance first.
	const isOnService = isTag && call.args.size() > 1;
	const name = stringOf(call.args[isOnService ? 1 : 0]);
	const holder = cellOf(flow, isOnService ? call.args[0] : call.callee);
	return name === undefined || holder === undefined ? undefined : fieldOf(holder, `@${name}`);
}
