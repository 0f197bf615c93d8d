//!optimize 2
// Small questions about the tree.
import { firstFew } from "./lists";
import type { Range } from "./tokens";
import {
	type Assign,
	type Block,
	type Call,
	type Chunk,
	type Expression,
	type FunctionNode,
	Kind,
	type Loop,
	type Name,
	type Node,
	type Variable,
} from "./tree";

const MAX_ALIASES = 12;
const MAX_FIELDS = 200;

/** Looks through parentheses and casts. */
export function unwrap(expression: Expression): Expression {
	while (expression.kind === Kind.Wrapped) expression = expression.inner;
	return expression;
}

/** What an assignment gives to one of its targets. */
export function assignedTo(target: Expression): Expression | undefined {
	const { targets, values } = target.parent as Assign;
	return values[targets.indexOf(target)];
}

/** The one value that a variable is ever given, if there is just one. */
function onlyValueOf({ initial, writes, declaration }: Variable): Expression | undefined {
	if (writes === undefined) return initial;
	const isBlank = declaration === undefined || (declaration.kind === Kind.Local && initial === undefined);
	return isBlank && writes.size() === 1 ? assignedTo(writes[0]) : undefined;
}

/** The first few values that a variable is given by its declaration or by assignment. */
export function valuesOf({ initial, writes }: Variable): Array<Expression> {
	const assigned = writes === undefined ? [] : firstFew(writes).mapFiltered(assignedTo);
	return initial === undefined ? assigned : [initial, ...assigned];
}

/** Follows variables that only ever have one value to the expression that they stand for. */
export function resolve(expression: Expression): Expression {
	for (const _ of $range(1, MAX_ALIASES)) {
		while (expression.kind === Kind.Wrapped) expression = expression.inner;
		if (expression.kind !== Kind.Name) break;
		const { variable } = expression;
		const value = variable.writes === undefined ? variable.initial : onlyValueOf(variable);
		if (value === undefined) break;
		expression = value;
	}
	return expression;
}

export function stringOf(expression: Expression | undefined): string | undefined {
	if (expression === undefined) return undefined;
	const value = resolve(expression);
	return value.kind === Kind.String ? value.text : undefined;
}

/** Whether a name is a global that the script never assigns, such as `game`. */
export function isBuiltIn({ variable }: Name): boolean {
	return variable.start === 0 && variable.writes === undefined;
}

/** The name that an expression ends with: the variable, member, method or called function. */
export function lastNameOf(expression: Expression): string | undefined {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) return node.variable.name;
	if (node.kind === Kind.Member) return node.name;
	if (node.kind === Kind.Index) return stringOf(node.key);
	if (node.kind !== Kind.Call) return undefined;
	return node.method ?? (node.callee.kind === Kind.Call ? undefined : lastNameOf(node.callee));
}

/** The offset of the method's name in a method call. */
export function methodStartOf({ spacedMethodStart, callee }: Call): number {
	return spacedMethodStart ?? callee.finish + 2;
}

/** The name under which a function is declared or stored. */
export function nameOfFunction(node: FunctionNode): string | undefined {
	const { parent } = node;
	if (parent?.kind === Kind.Local) return parent.variables[parent.values.indexOf(node)]?.name;
	if (parent?.kind === Kind.Table)
		return firstFew(parent.fields, MAX_FIELDS).find(({ value }) => value === node)?.name;
	if (parent?.kind !== Kind.Assign) return undefined;
	const target = parent.targets[parent.values.indexOf(node)];
	return target === undefined ? undefined : lastNameOf(target);
}

/** The block that most closely holds a node. */
export function blockOf(node: Node): Block | undefined {
	let around: Node | undefined = node;
	while (around !== undefined && around.kind !== Kind.Block) {
		around = around.kind === Kind.Call ? around.block : around.parent;
	}
	return around;
}

export function functionAround(node: Node): FunctionNode | undefined {
	return blockOf(node)?.owner;
}

/** The block around this one, within the same function. */
export function outerBlock({ parent }: Block): Block | undefined {
	return parent === undefined || parent.kind === Kind.Function ? undefined : (parent.parent as Block | undefined);
}

export function isLoop(node: Node): node is Loop {
	return node.kind >= Kind.While && node.kind <= Kind.GenericFor;
}

export function isInLoop(node: Node): boolean {
	for (let block = blockOf(node); block !== undefined; block = outerBlock(block)) {
		if (block.parent !== undefined && isLoop(block.parent)) return true;
	}
	return false;
}

export function isWithin(inner: { start: number }, outer: Range): boolean {
	return inner.start >= outer.start && inner.start <= outer.finish;
}

/** Whether a node is another or lies inside it. Unlike offsets, this holds for nodes of different scripts too. */
export function encloses(outer: Node, inner: Node): boolean {
	if (inner.start < outer.start || inner.finish > outer.finish) return false;
	let around: Node | undefined = inner;
	while (around !== undefined && around !== outer) around = around.parent;
	return around !== undefined;
}

/** Whether an expression is the target of an assignment. */
export function isAssigned(node: Expression): boolean {
	return (node as Name).isTarget === true;
}

/** What a member, index or method call is applied to. */
export function objectOf(node: Expression): Expression | undefined {
	if (node.kind === Kind.Member || node.kind === Kind.Index) return node.object;
	return node.kind === Kind.Call && node.method !== undefined ? node.callee : undefined;
}

/** The function whose parameter a variable is. */
export function functionTaking({ declaration }: Variable): FunctionNode | undefined {
	return declaration?.kind === Kind.Function ? declaration : undefined;
}

/** Whether a block's last statement leaves it. */
export function endsWithJump({ statements }: Block): boolean {
	const last = statements[statements.size() - 1];
	return last !== undefined && last.kind >= Kind.Return;
}

/** The position of the first of some nodes, sorted by their ends, that ends at or after an offset. */
export function firstEndingFrom(nodes: ReadonlyArray<Range>, offset: number): number {
	let low = 0;
	let high = nodes.size();
	while (low < high) {
		const middle = math.floor((low + high) / 2);
		if (nodes[middle].finish < offset) low = middle + 1;
		else high = middle;
	}
	return low;
}

/** Whether a syntax error made any part of a range unreadable. */
export function isDamaged({ damage }: Chunk, { start, finish }: Range): boolean {
	const nearest = damage[firstEndingFrom(damage, start)];
	return nearest !== undefined && nearest.start <= finish;
}

/** Whether a constant is truthy. Nothing, for other expressions. */
export function truthOf(value: Expression | undefined): boolean | undefined {
	if (value === undefined) return undefined;
	const { kind } = unwrap(value);
	if (kind === Kind.Nil || kind === Kind.False) return false;
	return kind === Kind.True || kind === Kind.Table ? true : undefined;
}

/** Whether two expressions are written alike, apart from aliases. */
export function isSamePlace(first: Expression, second: Expression, depth = 0): boolean {
	const [a, b] = [resolve(first), resolve(second)];
	if (a === b) return true;
	if (depth > MAX_ALIASES) return false;
	if (a.kind === Kind.Name) return b.kind === Kind.Name && a.variable === b.variable;
	if (a.kind === Kind.String) return b.kind === Kind.String && a.text === b.text;
	if (a.kind === Kind.Member) {
		return b.kind === Kind.Member && a.name === b.name && isSamePlace(a.object, b.object, depth + 1);
	}
	if (a.kind !== Kind.Index || b.kind !== Kind.Index) return false;
	return isSamePlace(a.object, b.object, depth + 1) && isSamePlace(a.key, b.key, depth + 1);
}
