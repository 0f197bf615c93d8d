//!optimize 2
// The statements that bind or assign: locals, functions, assignments, types and classes.
import { adopt, parseChain, parseExpression, parseExpressionList, parseMember, parsePrefix } from "./parseExpressions";
import { parseAttributes, parseBinding, parseFunctionBody } from "./parseFunction";
import {
	accept,
	advance,
	descend,
	expect,
	expectName,
	fail,
	failExpecting,
	isWord,
	lastFinish,
	type Parser,
	parseUnlisted,
	peek,
} from "./parser";
import { parseGenerics, parseType } from "./parseTypes";
import { closeBlock } from "./recovery";
import { createVariable, declare } from "./scopes";
import { Token } from "./tokens";
import { type Assign, type Expression, Kind, type Local, type Name, type Statement, type Variable } from "./tree";

// In this file `first` is the token with which the statement began.

function createLocal(parser: Parser, first: number, variables: Array<Variable>, values: Array<Expression>): Local {
	const start = parser.starts[first];
	const node: Local = { kind: Kind.Local, start, finish: lastFinish(parser), parent: undefined, variables, values };
	adopt(node, values);
	for (const position of $range(1, variables.size())) {
		const variable = variables[position - 1];
		variable.declaration = node;
		variable.initial = values[position - 1];
	}
	parser.locals.push(node);
	return node;
}

function createAssign(
	parser: Parser,
	first: number,
	targets: Array<Expression>,
	values: Array<Expression>,
	form: Assign["form"],
): Assign {
	const start = parser.starts[first];
	const finish = lastFinish(parser);
	const node: Assign = { kind: Kind.Assign, start, finish, parent: undefined, targets, values, form };
	adopt(node, values);
	for (const target of targets) {
		target.parent = node;
		(target as Name).isTarget = true;
		if (target.kind !== Kind.Name) continue;
		if (target.variable.writes === undefined) target.variable.writes = [target];
		else target.variable.writes.push(target);
	}
	parser.assignments.push(node);
	return node;
}

/** What follows `local` or `const`. */
export function parseLocal(parser: Parser, first: number): Local {
	if (accept(parser, Token.Function)) {
		const start = parser.starts[parser.index];
		const variable = createVariable(expectName(parser), start);
		declare(parser, variable);
		return createLocal(parser, first, [variable], [parseFunctionBody(parser, first, false)]);
	}
	const variables = [parseBinding(parser)];
	while (accept(parser, Token.Comma)) variables.push(parseBinding(parser));
	const values = accept(parser, Token.Assign) ? parseExpressionList(parser) : [];
	for (const variable of variables) declare(parser, variable);
	return createLocal(parser, first, variables, values);
}

/** What follows the `function` of a function statement. */
export function parseFunctionStatement(parser: Parser, first: number): Assign {
	const { depth } = parser;
	if (parser.kind !== Token.Name) failExpecting(parser, "a name");
	let target = parsePrefix(parser);
	while (parser.kind === Token.Dot) {
		target = parseMember(parser, target);
		descend(parser);
	}
	parser.depth = depth;
	const hasSelf = parser.kind === Token.Colon;
	if (hasSelf) target = parseMember(parser, target);
	return createAssign(parser, first, [target], [parseFunctionBody(parser, first, hasSelf)], "function");
}

export function parseAttributedFunction(parser: Parser, first: number): Statement | undefined {
	parseAttributes(parser);
	if (accept(parser, Token.Function)) return parseFunctionStatement(parser, first);
	const isDeclaration = parser.kind === Token.Local || isWord(parser, "const") || isWord(parser, "export");
	if (!isDeclaration || peek(parser) !== Token.Function) {
		failExpecting(parser, "a function after an attribute");
		return undefined;
	}
	advance(parser);
	return parseLocal(parser, first);
}

function checkTarget(parser: Parser, target: Expression): Expression {
	if (target.kind !== Kind.Name && target.kind !== Kind.Member && target.kind !== Kind.Index) {
		fail(parser, "Only a variable or a field can be assigned to");
	}
	return target;
}

export function parseAssignment(parser: Parser, first: number, target: Expression): Assign {
	const targets = [checkTarget(parser, target)];
	if (accept(parser, Token.CompoundAssign)) {
		return createAssign(parser, first, targets, [parseExpression(parser)], "compound");
	}
	while (accept(parser, Token.Comma)) targets.push(checkTarget(parser, parseChain(parser)));
	expect(parser, Token.Assign, "'='");
	return createAssign(parser, first, targets, parseExpressionList(parser), "plain");
}

function parseTypeDeclaration(parser: Parser, first: number): undefined {
	const isFunction = accept(parser, Token.Function);
	expectName(parser);
	if (isFunction) {
		parseUnlisted(parser, () => parseFunctionBody(parser, first, false));
		return;
	}
	parseGenerics(parser, true);
	expect(parser, Token.Assign, "'='");
	parseType(parser);
}

/** Classes are still an experiment in Luau. They are read and left out of the tree. */
function parseClass(parser: Parser, first: number): undefined {
	expectName(parser);
	if (isWord(parser, "extends")) {
		advance(parser);
		parseChain(parser);
	}
	while (parser.kind !== Token.End && !parser.failing) {
		const member = parser.index;
		if (isWord(parser, "public")) advance(parser);
		parseAttributes(parser);
		if (accept(parser, Token.Function)) {
			expectName(parser);
			parseUnlisted(parser, () => parseFunctionBody(parser, member, false));
		} else if (parser.index > member) {
			parseBinding(parser);
		} else {
			failExpecting(parser, "'public', 'function' or 'end'");
		}
	}
	closeBlock(parser, first, Token.End, "'end'");
}

/** Whether `word`, just read as a name and followed by the current token, is really a keyword. */
export function startsDeclaration(parser: Parser, word: string): boolean {
	const { kind } = parser;
	if (word === "type" || word === "const") return kind === Token.Name || kind === Token.Function;
	if (word === "class") return kind === Token.Name;
	if (word === "open") return isWord(parser, "class");
	return word === "export" && (kind === Token.Name || kind === Token.Local || kind === Token.Function);
}

/** What follows `type`, `const`, `class`, `open` or `export`. */
export function parseWordDeclaration(parser: Parser, first: number, word: string): Statement | undefined {
	if (word === "type") return parseTypeDeclaration(parser, first);
	if (word === "class") return parseClass(parser, first);
	if (word === "const" || parser.kind === Token.Function || accept(parser, Token.Local)) {
		const node = parseLocal(parser, first);
		if (word === "const" && node.values.isEmpty()) failExpecting(parser, "'='");
		return node;
	}
	const following = expectName(parser);
	if (following !== "export" && startsDeclaration(parser, following)) {
		return parseWordDeclaration(parser, first, following);
	}
	failExpecting(parser, "a declaration");
	return undefined;
}
