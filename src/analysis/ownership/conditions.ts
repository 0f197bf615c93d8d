//!optimize 2
// What must have been true for a piece of code to be reached.
import { Run } from "../project/calls";
import { argumentFor, type Entry } from "../project/Entry";
import { remembered, tick, type View } from "../project/View";
import { blockOf, endsWithJump, firstEndingFrom, outerBlock, truthOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Block, type Expression, type FunctionNode, type If, Kind, type Node } from "../syntax/tree";

/** `subject` was truthy, or falsy. With `comparedWith`, it was equal to that, or unequal. */
export interface Requirement {
	readonly subject: Expression;
	readonly truth: boolean;
	readonly comparedWith?: Expression;
	/** Set where it is one side of an `and` or an `or` of which the other may have been enough. */
	readonly isPartial?: boolean;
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
		const first = found.size();
		gather(node.left, truth, at, found, depth + 1);
		gather(node.right, truth, at, found, depth + 1);
		if (truth === (node.operator === Token.And)) return;
		for (const index of $range(first, found.size() - 1)) found[index] = { ...found[index], isPartial: true };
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

export const conditionsOf = remembered<Block, BlockConditions>(UNCONDITIONAL, (view, block) => {
	if (isUnconditional(block)) return UNCONDITIONAL;
	const entry = block.parent?.kind === Kind.If ? requirementsOfClause(block.parent, block) : [];
	const exits = new Array<Requirement>();
	for (const statement of block.statements) {
		if (statement.kind !== Kind.If) continue;
		tick(view);
		const found = new Array<Requirement>();
		for (const { condition, body } of statement.clauses) {
			if (condition === undefined || !endsWithJump(body)) break;
			gather(condition, false, statement.finish, found);
		}
		for (const requirement of found) exits.push(requirement);
	}
	return { entry, exits };
});

/** What the conditions within one block, and the `if` whose body it is, say at an offset. */
function requirementsInBlock(view: View, block: Block, offset: number): ReadonlyArray<Requirement> {
	const { entry, exits } = conditionsOf(view, block);
	const count = exits.isEmpty() ? 0 : firstEndingFrom(exits, offset);
	return count === 0 ? entry : exits.move(math.max(0, count - MAX_EARLY_EXITS), count - 1, entry.size(), [...entry]);
}

/** What the conditions within its function say at a node. */
export function requirementsAt(view: View, node: Node): Array<Requirement> {
	const found = new Array<Requirement>();
	let block = blockOf(node);
	for (const _ of $range(1, MAX_BLOCKS)) {
		if (block === undefined) break;
		for (const requirement of requirementsInBlock(view, block, node.start)) found.push(requirement);
		block = outerBlock(block);
	}
	return found;
}

/** The truth of a condition, where it follows from the constants that an entry passes. */
export function truthGiven(entry: Entry, callee: FunctionNode, condition: Expression): boolean | undefined {
	const node = unwrap(condition);
	if (node.kind === Kind.Name) {
		if (node.variable.declaration !== callee || node.variable.writes !== undefined || entry.run >= Run.OnEvent)
			return undefined;
		const argument = argumentFor(entry, node.variable);
		const last = entry.args[entry.args.size() - 1];
		return argument !== undefined
			? truthOf(argument)
			: last?.kind === Kind.Vararg || last?.kind === Kind.Call
				? undefined
				: false;
	}
	if (node.kind === Kind.Unary && node.operator === Token.Not) {
		const truth = truthGiven(entry, callee, node.operand);
		return truth === undefined ? undefined : !truth;
	}
	if (node.kind !== Kind.Binary || node.operator > Token.And) return undefined;
	const [left, right] = [truthGiven(entry, callee, node.left), truthGiven(entry, callee, node.right)];
	const deciding = node.operator === Token.Or;
	return left === deciding || right === deciding ? deciding : left === right ? left : undefined;
}

/** Whether an entry passes a constant that keeps a node of its function from running. */
export function isSwitchedOff(entry: Entry, callee: FunctionNode, node: Node): boolean {
	if (callee.parameters.isEmpty()) return false;
	for (let block = blockOf(node); block !== undefined; block = outerBlock(block)) {
		if (block.parent?.kind !== Kind.If) continue;
		const { clauses } = block.parent;
		const position = firstClauseFrom(block.parent, block);
		const { condition } = clauses[position];
		if (condition !== undefined && truthGiven(entry, callee, condition) === false) return true;
		if (position > 0 && truthGiven(entry, callee, clauses[0].condition!) === true) return true;
	}
	return false;
}
