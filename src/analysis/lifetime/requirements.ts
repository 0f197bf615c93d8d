//!optimize 2
// What must have been true for a piece of code to be reached.
import { blockOf, endsWithJump, firstEndingFrom, outerBlock, truthOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Block, type Expression, type If, Kind, type Node } from "../syntax/tree";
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

export interface BlockConditions {
	/** From the `if` whose body the block is. */
	readonly entry: Array<Requirement>;
	/** From its own `if ... then return end` statements, in order. */
	readonly exits: Array<Requirement>;
}

const UNCONDITIONAL: BlockConditions = { entry: [], exits: [] };
const SHORT_BLOCK = 4;
const MAX_PARTS = 12;
const MAX_EARLY_EXITS = 12;
const MAX_BLOCKS = 24;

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
function requirementsOfClause(statement: If, body: Block): Array<Requirement> {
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

function isUnconditional({ parent, statements }: Block): boolean {
	return parent?.kind !== Kind.If && !statements.some(({ kind }) => kind === Kind.If);
}

export function conditionsOf(model: Model, block: Block): BlockConditions {
	// The commonest bodies are too short to be worth remembering.
	if (block.statements.size() <= SHORT_BLOCK && isUnconditional(block)) return UNCONDITIONAL;
	let conditions = model.known.conditions.get(block);
	if (conditions !== undefined) return conditions;
	if (isUnconditional(block)) {
		model.known.conditions.set(block, UNCONDITIONAL);
		return UNCONDITIONAL;
	}
	conditions = { entry: block.parent?.kind === Kind.If ? requirementsOfClause(block.parent, block) : [], exits: [] };
	for (const statement of block.statements) {
		if (statement.kind !== Kind.If) continue;
		const found = new Array<Requirement>();
		for (const { condition, body } of statement.clauses) {
			if (condition === undefined || !endsWithJump(body)) break;
			gather(condition, false, statement.finish, found);
		}
		for (const requirement of found) conditions.exits.push(requirement);
	}
	model.known.conditions.set(block, conditions);
	return conditions;
}

/** What the conditions within one block, and the `if` whose body it is, say at an offset. */
function requirementsInBlock(model: Model, block: Block, offset: number): ReadonlyArray<Requirement> {
	const { entry, exits } = conditionsOf(model, block);
	const count = exits.isEmpty() ? 0 : firstEndingFrom(exits, offset);
	return count === 0 ? entry : exits.move(math.max(0, count - MAX_EARLY_EXITS), count - 1, entry.size(), [...entry]);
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
