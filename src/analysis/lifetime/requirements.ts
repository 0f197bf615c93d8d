//!optimize 2
// What must have been true for a piece of code to be reached, and the flags that such conditions test.
import { Library } from "../engine/library";
import { cellOf, markCell } from "../flow/cellOf";
import { elementOf, find, type Store } from "../flow/cells";
import { blockOf, endsWithJump, firstEndingFrom, outerBlock, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Block, type Call, type Expression, type If, Kind, type Node } from "../syntax/tree";
import type { Model } from "./model";

/** `subject` was truthy, or falsy. With `comparedWith`, it was equal to that, or unequal. */
export interface Requirement {
	readonly subject: Expression;
	readonly truth: boolean;
	readonly comparedWith?: Expression;
	/** The offset from which it holds. */
	readonly start: number;
	readonly finish: number;
}

const MAX_PARTS = 12;
const MAX_EARLY_EXITS = 12;
const MAX_BLOCKS = 24;
const MAX_STORES = 24;

/** Whether a constant is truthy. Nothing, for other expressions. */
export function truthOf(value: Expression | undefined): boolean | undefined {
	if (value === undefined) return undefined;
	const { kind } = unwrap(value);
	if (kind === Kind.Nil || kind === Kind.False) return false;
	return kind === Kind.True || kind === Kind.Table ? true : undefined;
}

export function truthStoredBy({ adds, value }: Store): boolean | undefined {
	return adds ?? truthOf(value);
}

/** A local that only names a test, such as `local isBusy = busy[player]`, stands for that test. */
function lookThrough(expression: Expression): Expression {
	const node = unwrap(expression);
	if (node.kind !== Kind.Name || node.variable.writes !== undefined) return node;
	return node.variable.initial === undefined ? node : unwrap(node.variable.initial);
}

/** Both sides of an `and` or an `or` are listed, though one may have been enough. */
function gather(condition: Expression, truth: boolean, at: number, found: Array<Requirement>, depth = 0): void {
	if (depth > MAX_PARTS || found.size() > MAX_PARTS) return;
	const node = lookThrough(condition);
	if (node.kind === Kind.Unary && node.operator === Token.Not)
		return gather(node.operand, !truth, at, found, depth + 1);
	if (node.kind !== Kind.Binary) {
		found.push({ subject: node, truth, start: at, finish: at });
	} else if (node.operator === Token.And || node.operator === Token.Or) {
		gather(node.left, truth, at, found, depth + 1);
		gather(node.right, truth, at, found, depth + 1);
	} else if (node.operator === Token.Equal || node.operator === Token.NotEqual) {
		const isEqual = truth === (node.operator === Token.Equal);
		const constant = truthOf(node.right);
		if (constant !== undefined) return gather(node.left, isEqual === constant, at, found, depth + 1);
		found.push({
			subject: lookThrough(node.left),
			truth: isEqual,
			comparedWith: node.right,
			start: at,
			finish: at,
		});
	}
}

/** What the conditions of an `if` say within one of its clauses. */
export function requirementsOfClause(statement: If, body: Block): Array<Requirement> {
	const found = new Array<Requirement>();
	const position = firstClauseFrom(statement, body);
	for (const index of $range(position, math.max(0, position - 2), -1)) {
		const { condition } = statement.clauses[index];
		if (condition !== undefined) gather(condition, index === position, body.start, found);
	}
	return found;
}

function firstClauseFrom({ clauses }: If, body: Block): number {
	let low = 0;
	let high = clauses.size() - 1;
	while (low < high) {
		const middle = math.floor((low + high) / 2);
		if (clauses[middle].body.start < body.start) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** What a block's `if ... then return end` statements leave true, in order. */
function earlyExitsOf(model: Model, block: Block): ReadonlyArray<Requirement> {
	const known = model.known.earlyExits.get(block);
	if (known !== undefined) return known;
	const all = new Array<Requirement>();
	for (const statement of block.statements) {
		if (statement.kind !== Kind.If) continue;
		const found = new Array<Requirement>();
		for (const { condition, body } of statement.clauses) {
			if (condition === undefined || !endsWithJump(body)) break;
			gather(condition, false, statement.finish, found);
		}
		for (const requirement of found) all.push(requirement);
	}
	model.known.earlyExits.set(block, all);
	return all;
}

/** What the conditions within one block, and the `if` whose body it is, say at an offset. */
export function requirementsInBlock(model: Model, block: Block, offset: number): Array<Requirement> {
	const found = block.parent?.kind === Kind.If ? requirementsOfClause(block.parent, block) : [];
	const exits = earlyExitsOf(model, block);
	const count = firstEndingFrom(exits, offset);
	return exits.move(math.max(0, count - MAX_EARLY_EXITS), count - 1, found.size(), found);
}

/** What the conditions within its function say at a node. */
export function requirementsAt(model: Model, node: Node): Array<Requirement> {
	const found = new Array<Requirement>();
	let block = blockOf(node);
	for (const _ of $range(1, MAX_BLOCKS)) {
		if (block === undefined) break;
		for (const requirement of requirementsInBlock(model, block, node.start)) found.push(requirement);
		block = outerBlock(block);
	}
	return found;
}

/** Cells merge with whatever is assigned to them, so a store must also have the flag's form. */
export function isStoreTo(flag: Expression, { target }: Store): boolean {
	if (target === undefined) return flag.kind === Kind.Call;
	if (flag.kind === Kind.Name) return target.kind === Kind.Name && target.variable === flag.variable;
	if (flag.kind === Kind.Member) return target.kind === Kind.Member && target.name === flag.name;
	return target.kind === Kind.Index;
}

function storesBehindCall(model: Model, call: Call): ReadonlyArray<Store> | undefined {
	const { method, args } = call;
	if (method === "GetAttribute" || method === "HasTag") {
		const mark = markCell(model, call);
		return mark === undefined ? undefined : find(mark).stores;
	}
	const list = model.library.get(call) === Library.Find && !args.isEmpty() ? cellOf(model, args[0]) : undefined;
	return list === undefined ? undefined : find(elementOf(list)).stores;
}

/** Where a variable, field, attribute, tag or list that is used as a flag gets its values. */
export function storesTo(model: Model, flag: Expression): Array<Store> {
	const found = new Array<Store>();
	const cell = flag.kind === Kind.Call ? undefined : cellOf(model, flag);
	const stores = flag.kind === Kind.Call ? storesBehindCall(model, flag) : cell && find(cell).stores;
	if (stores === undefined) return found;
	for (const position of $range(1, math.min(stores.size(), MAX_STORES))) {
		if (isStoreTo(flag, stores[position - 1])) found.push(stores[position - 1]);
	}
	return found;
}

/** Whether two expressions are written alike, apart from aliases. */
export function isSamePlace(first: Expression, second: Expression, depth = 0): boolean {
	const [a, b] = [resolve(first), resolve(second)];
	if (a === b) return true;
	if (depth > MAX_PARTS) return false;
	if (a.kind === Kind.Name) return b.kind === Kind.Name && a.variable === b.variable;
	if (a.kind === Kind.String) return b.kind === Kind.String && a.text === b.text;
	if (a.kind === Kind.Member) {
		return b.kind === Kind.Member && a.name === b.name && isSamePlace(a.object, b.object, depth + 1);
	}
	if (a.kind !== Kind.Index || b.kind !== Kind.Index) return false;
	return isSamePlace(a.object, b.object, depth + 1) && isSamePlace(a.key, b.key, depth + 1);
}
