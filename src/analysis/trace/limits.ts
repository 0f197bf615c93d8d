// The ways in which code limits a table's size, or waits before it removes something.
import { hasAnyWord, wordSet } from "../knowledge/wordSet";
import { endsWithJump, isLoop, lastNameOf, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Expression, Kind, type Node } from "../syntax/tree";
import { CLOCKS, ORDERINGS } from "./loopEndings";
import { calledName, containsOwn } from "./treeQueries";

/** A shorter delay has run out before anything is judged. */
const GRACE_SECONDS = 10;
const SIZE_WORDS = wordSet("count size max maximum limit capacity cap");
const TIME_WORDS = wordSet("now ttl age expiry expires expire expiration deadline lifetime timeout");
const DELAY_WORDS = wordSet("delay timeout after");

function mentions(expression: Expression, words: ReadonlySet<string>, matches: (node: Node) => boolean): boolean {
	return containsOwn(expression, (node) => {
		if (node.kind === Kind.Name)
			return hasAnyWord(node.variable.name, words) || containsOwn(resolve(node), matches);
		return node.kind === Kind.Member ? hasAnyWord(node.name, words) : matches(node);
	});
}

export function isLength(node: Node): boolean {
	return node.kind === Kind.Unary && node.operator === Token.Hash && unwrap(node.operand).kind !== Kind.Call;
}

function isClock(node: Node): boolean {
	return node.kind === Kind.Call && CLOCKS.has(calledName(node));
}

/** A comparison with zero drains a table, and sets no limit. */
export function compares(condition: Expression, isMeasure: (comparison: Expression) => boolean): boolean {
	return containsOwn(condition, (node) => {
		if (node.kind !== Kind.Binary || !ORDERINGS.has(node.operator)) return false;
		return !(node.right.kind === Kind.Number && node.right.text === "0") && isMeasure(node);
	});
}

/** The conditions of the same function that decide whether a node runs: those around it, and early exits before it. */
export function conditionsOf(node: Node): Array<Expression> {
	const conditions = new Array<Expression>();
	for (let around = node.parent; around && around.kind !== Kind.Function; around = around.parent) {
		if (around.kind === Kind.While) conditions.push(around.condition);
		const branches = around.kind === Kind.Block && around.parent!.parent ? around.statements : [around];
		for (const branch of branches) {
			if (branch.start > node.start) break;
			if (branch.kind !== Kind.If) continue;
			for (const { condition, body } of branch.clauses) {
				if (condition && (branch === around || endsWithJump(body))) conditions.push(condition);
			}
		}
	}
	return conditions;
}

export function hasRemainder(node: Node): boolean {
	return containsOwn(node, (part) => part.kind === Kind.Binary && part.operator === Token.Percent);
}

/** `at = at % size + 1`, or `if at > size then at = 1 end`. */
export function wrapsAround(target: Expression, value: Expression): boolean {
	const name = lastNameOf(target);
	const testsItself = (node: Node): boolean =>
		node.kind === Kind.Binary &&
		node.operator !== Token.And &&
		node.operator !== Token.Or &&
		lastNameOf(node.left) === name;
	if (value.kind === Kind.Number)
		return conditionsOf(target).some((condition) => containsOwn(condition, testsItself));
	return value.kind === Kind.Choice ? testsItself(value.condition) : hasRemainder(value);
}

function isPastFirst(position: Expression): boolean {
	const value = resolve(position);
	if (value.kind === Kind.Binary && value.operator === Token.Plus) return isPastFirst(value.left);
	return value.kind === Kind.Number
		? (tonumber(value.text) ?? 0) > 1
		: hasAnyWord(lastNameOf(value) ?? "", SIZE_WORDS) && value.kind === Kind.Member;
}

/** `list[MAX + 1] = nil`, or a removal in `for index = #list, MAX + 1, -1`. */
export function cutsOffTail(removal: Node): boolean {
	const position =
		removal.kind === Kind.Index ? removal.key : removal.kind === Kind.Call ? removal.args[1] : undefined;
	const [loop] = loopsAround(removal);
	if (position !== undefined && position.kind !== Kind.Name && isPastFirst(position)) return true;
	if (loop === undefined || loop.kind !== Kind.NumericFor) return false;
	const [from, to] = loop.values;
	return (isLength(from) && isPastFirst(to)) || (isLength(to) && isPastFirst(from));
}

export function isLong(seconds: Expression | undefined): boolean {
	const value = seconds && resolve(seconds);
	return value !== undefined && (value.kind !== Kind.Number || (tonumber(value.text) ?? 0) >= GRACE_SECONDS);
}

export function loopsAround(node: Node): Array<Node> {
	const loops = new Array<Node>();
	for (let around = node.parent; around && around.kind !== Kind.Function; around = around.parent) {
		if (isLoop(around)) loops.push(around);
	}
	return loops;
}

export function isLongDelay(node: Node): boolean {
	if (node.kind !== Kind.Call || !hasAnyWord(lastNameOf(node) ?? "", DELAY_WORDS)) return false;
	return isLong(node.args.find((argument) => resolve(argument).kind !== Kind.Function));
}

function dependsOn(node: Node, words: ReadonlySet<string>, matches: (node: Node) => boolean): boolean {
	return conditionsOf(node).some((condition) =>
		compares(condition, (comparison) => mentions(comparison, words, matches)),
	);
}

export function dependsOnSize(node: Node): boolean {
	return dependsOn(node, SIZE_WORDS, isLength);
}

export function dependsOnTime(node: Node): boolean {
	return dependsOn(node, TIME_WORDS, isClock);
}
