//!optimize 2
import { appendTo } from "./lists";
import { parseAttributes, parseFunctionBody } from "./parseFunction";
import {
	accept,
	advance,
	descend,
	expect,
	expectName,
	fail,
	failExpecting,
	lastFinish,
	MAX_DEPTH,
	type Parser,
	pause,
	peek,
} from "./parser";
import { parseType, parseTypeArguments } from "./parseTypes";
import { resolveName } from "./scopes";
import { Token } from "./tokens";
import { type Atom, type Call, type Expression, Kind, type Name, type Node, type Table, type TableField } from "./tree";

const PRIORITY: Record<number, number> = {
	[Token.Or]: 1,
	[Token.And]: 2,
	[Token.Less]: 3,
	[Token.Greater]: 3,
	[Token.LessOrEqual]: 3,
	[Token.GreaterOrEqual]: 3,
	[Token.Equal]: 3,
	[Token.NotEqual]: 3,
	[Token.Concat]: 5,
	[Token.Plus]: 6,
	[Token.Minus]: 6,
	[Token.Star]: 7,
	[Token.Slash]: 7,
	[Token.DoubleSlash]: 7,
	[Token.Percent]: 7,
	[Token.Caret]: 10,
};
const UNARY_PRIORITY = 8;
const SHORT_CHAIN = 8;

const ATOMS: Record<number, Atom["kind"] | undefined> = {
	[Token.Nil]: Kind.Nil,
	[Token.True]: Kind.True,
	[Token.False]: Kind.False,
	[Token.Ellipsis]: Kind.Vararg,
};

export function adopt(parent: Node, children: ReadonlyArray<Node>): void {
	for (const child of children) child.parent = parent;
}

export function parseExpressionList(parser: Parser): Array<Expression> {
	const list = [parseOperators(parser, 0)];
	while (accept(parser, Token.Comma)) list.push(parseOperators(parser, 0));
	return list;
}

function wrap(parser: Parser, inner: Expression, start: number): Expression {
	const node: Expression = { kind: Kind.Wrapped, start, finish: lastFinish(parser), parent: undefined, inner };
	inner.parent = node;
	return node;
}

function parseField(parser: Parser): TableField {
	if (accept(parser, Token.LeftBracket)) {
		const key = parseOperators(parser, 0);
		expect(parser, Token.RightBracket, "']'");
		expect(parser, Token.Assign, "'='");
		return { key, value: parseOperators(parser, 0) };
	}
	if (parser.kind !== Token.Name || peek(parser) !== Token.Assign) return { value: parseOperators(parser, 0) };
	const name = expectName(parser);
	advance(parser);
	return { name, value: parseOperators(parser, 0) };
}

function parseTable(parser: Parser): Table {
	const start = parser.starts[parser.index];
	const node: Table = { kind: Kind.Table, start, finish: start, parent: undefined, fields: [] };
	advance(parser);
	while (parser.kind !== Token.RightBrace) {
		if (parser.index >= parser.pauseAt) pause(parser);
		const field = parseField(parser);
		if (field.name !== undefined) appendTo(parser.fields, field.name, field.value);
		field.value.parent = node;
		if (field.key !== undefined) field.key.parent = node;
		node.fields.push(field);
		if (!accept(parser, Token.Comma) && !accept(parser, Token.Semicolon)) break;
	}
	expect(parser, Token.RightBrace, "'}'");
	node.finish = lastFinish(parser);
	return node;
}

function parseLiteral(parser: Parser, kind: Kind.Number | Kind.String): Expression {
	const { index } = parser;
	advance(parser);
	return {
		kind,
		start: parser.starts[index],
		finish: parser.finishes[index],
		parent: undefined,
		text: parser.texts[index],
	};
}

function parseArguments(parser: Parser): Array<Expression> {
	if (parser.kind === Token.String) return [parseLiteral(parser, Kind.String)];
	if (parser.kind === Token.LeftBrace) return [parseTable(parser)];
	if (parser.kind !== Token.LeftParen) {
		failExpecting(parser, "arguments");
		return [];
	}
	const gapStart = parser.finishes[parser.index - 1] + 1;
	const gapFinish = parser.starts[parser.index] - 1;
	if (gapStart <= gapFinish && parser.source.sub(gapStart, gapFinish).find("\n", 1, true)[0] !== undefined) {
		fail(parser, "This could be a call or a new statement; put a ';' before it or join the lines");
	}
	advance(parser);
	if (accept(parser, Token.RightParen)) return [];
	const args = parseExpressionList(parser);
	expect(parser, Token.RightParen, "')'");
	return args;
}

function parseCall(parser: Parser, callee: Expression, method?: string, methodStart?: number): Call {
	const { block } = parser;
	const { start } = callee;
	const isBare = parser.kind !== Token.LeftParen;
	const args = parseArguments(parser);
	const finish = parser.finishes[parser.index - 1];
	// A table of up to eight fields takes half the memory of a larger one, so the rare fields are added afterwards.
	const node: Call = { kind: Kind.Call, start, finish, parent: undefined, callee, args, block, method };
	if (isBare) node.isBare = true;
	if (method !== undefined && methodStart !== callee.finish + 2) node.spacedMethodStart = methodStart;
	callee.parent = node;
	for (const argument of args) argument.parent = node;
	if (method !== undefined) appendTo(parser.members, method, node);
	parser.calls.push(node);
	parser.owner.calls.push(node);
	return node;
}

/** `<<A, B>>`, if it is there. */
function parseInstantiation(parser: Parser): boolean {
	if (parser.kind !== Token.Less || peek(parser) !== Token.Less) return false;
	advance(parser);
	parseTypeArguments(parser);
	expect(parser, Token.Greater, "'>'");
	return true;
}

/** `.name`, with the parser at the dot. */
export function parseMember(parser: Parser, object: Expression): Expression {
	advance(parser);
	const name = expectName(parser);
	const finish = parser.finishes[parser.index - 1];
	const node: Expression = { kind: Kind.Member, start: object.start, finish, parent: undefined, object, name };
	object.parent = node;
	appendTo(parser.members, name, node);
	return node;
}

function parseIndex(parser: Parser, object: Expression): Expression {
	advance(parser);
	const key = parseOperators(parser, 0);
	expect(parser, Token.RightBracket, "']'");
	const finish = lastFinish(parser);
	const node: Expression = { kind: Kind.Index, start: object.start, finish, parent: undefined, object, key };
	object.parent = node;
	key.parent = node;
	if (key.kind === Kind.String) appendTo(parser.members, key.text, node);
	return node;
}

/** A name or an expression in parentheses. */
export function parsePrefix(parser: Parser): Expression {
	const { index } = parser;
	const start = parser.starts[index];
	if (parser.kind === Token.Name) {
		parser.index = index + 1;
		parser.kind = parser.kinds[index + 1];
		const variable = resolveName(parser, parser.texts[index]);
		const name: Name = { kind: Kind.Name, start, finish: parser.finishes[index], parent: undefined, variable };
		variable.mentions.push(name);
		return name;
	}
	if (!accept(parser, Token.LeftParen)) {
		failExpecting(parser, "an expression");
		return { kind: Kind.Invalid, start, finish: start - 1, parent: undefined };
	}
	const inner = parseOperators(parser, 0);
	expect(parser, Token.RightParen, "')'");
	return wrap(parser, inner, start);
}

/** A prefix and the members, indexes and calls that follow it. */
export function parseChain(parser: Parser): Expression {
	const { depth } = parser;
	let node = parsePrefix(parser);
	while (true) {
		const { kind } = parser;
		if (kind === Token.Dot) {
			node = parseMember(parser, node);
		} else if (kind === Token.LeftParen || kind === Token.String || kind === Token.LeftBrace) {
			node = parseCall(parser, node);
		} else if (kind === Token.Colon) {
			advance(parser);
			const methodStart = parser.starts[parser.index];
			const method = expectName(parser);
			parseInstantiation(parser);
			node = parseCall(parser, node, method, methodStart);
		} else if (kind === Token.LeftBracket) {
			node = parseIndex(parser, node);
		} else if (kind === Token.Less && parseInstantiation(parser)) {
			node = wrap(parser, node, node.start);
		} else {
			parser.depth = depth;
			return node;
		}
		if (parser.index >= parser.pauseAt) pause(parser);
		if (parser.depth < MAX_DEPTH) parser.depth += 1;
		else descend(parser);
	}
}

function parseTemplate(parser: Parser): Expression {
	const start = parser.starts[parser.index];
	const parts = new Array<Expression>();
	advance(parser);
	do parts.push(parseOperators(parser, 0));
	while (accept(parser, Token.TemplateMiddle));
	expect(parser, Token.TemplateEnd, "'}'");
	const node: Expression = { kind: Kind.Template, start, finish: lastFinish(parser), parent: undefined, parts };
	adopt(node, parts);
	return node;
}

/** With the parser at an `if` or `elseif`. */
function parseChoice(parser: Parser): Expression {
	const start = parser.starts[parser.index];
	advance(parser);
	const condition = parseOperators(parser, 0);
	expect(parser, Token.Then, "'then'");
	const value = parseOperators(parser, 0);
	let otherwise: Expression;
	if (parser.kind === Token.ElseIf) {
		descend(parser);
		otherwise = parseChoice(parser);
	} else {
		expect(parser, Token.Else, "'else'");
		otherwise = parseOperators(parser, 0);
	}
	const finish = lastFinish(parser);
	const node: Expression = { kind: Kind.Choice, start, finish, parent: undefined, condition, value, otherwise };
	adopt(node, [condition, value, otherwise]);
	return node;
}

/** Any operand that does not start with a name. */
function parseOtherOperand(parser: Parser): Expression {
	const { kind, index } = parser;
	if (kind === Token.String || kind === Token.Template) return parseLiteral(parser, Kind.String);
	if (kind === Token.Number) return parseLiteral(parser, Kind.Number);
	const atom = ATOMS[kind];
	if (atom !== undefined) {
		if (atom === Kind.Vararg && !parser.owner.isVararg) fail(parser, "This function does not take '...'");
		advance(parser);
		return { kind: atom, start: parser.starts[index], finish: parser.finishes[index], parent: undefined };
	}
	if (kind === Token.LeftBrace) return parseTable(parser);
	if (kind === Token.Function || kind === Token.Attribute || kind === Token.AttributeList) {
		parseAttributes(parser);
		expect(parser, Token.Function, "'function'");
		return parseFunctionBody(parser, index, false);
	}
	if (kind === Token.TemplateStart) return parseTemplate(parser);
	return kind === Token.If ? parseChoice(parser) : parseChain(parser);
}

function parseUnary(parser: Parser): Expression {
	const { kind: operator } = parser;
	const start = parser.starts[parser.index];
	advance(parser);
	const operand = parseOperators(parser, UNARY_PRIORITY);
	const node: Expression = {
		kind: Kind.Unary,
		start,
		finish: lastFinish(parser),
		parent: undefined,
		operator,
		operand,
	};
	operand.parent = node;
	return node;
}

function join(operator: Token, left: Expression, right: Expression): Expression {
	const { start } = left;
	const node: Expression = {
		kind: Kind.Binary,
		start,
		finish: right.finish,
		parent: undefined,
		operator,
		left,
		right,
	};
	left.parent = node;
	right.parent = node;
	return node;
}

/** Joining text in halves gives the same text, and keeps the tree of a long chain shallow. */
function joinTexts(parts: Array<Expression>, first: number, last: number): Expression {
	if (first === last) return parts[first];
	const middle = last - first > SHORT_CHAIN ? (first + last).idiv(2) : first;
	return join(Token.Concat, joinTexts(parts, first, middle), joinTexts(parts, middle + 1, last));
}

function parseTexts(parser: Parser, first: Expression): Expression {
	const parts = [first];
	while (accept(parser, Token.Concat)) {
		if (parser.index >= parser.pauseAt) pause(parser);
		parts.push(parseOperators(parser, PRIORITY[Token.Concat]));
	}
	return joinTexts(parts, 0, parts.size() - 1);
}

/** An expression whose operators all bind tighter than `limit`. */
function parseOperators(parser: Parser, limit: number): Expression {
	const { depth } = parser;
	if (depth < MAX_DEPTH) parser.depth = depth + 1;
	else descend(parser);
	const { kind } = parser;
	let left: Expression;
	if (kind === Token.Not || kind === Token.Minus || kind === Token.Hash) {
		left = parseUnary(parser);
	} else {
		left = kind === Token.Name ? parseChain(parser) : parseOtherOperand(parser);
		if (parser.kind === Token.DoubleColon) {
			advance(parser);
			parseType(parser);
			left = wrap(parser, left, left.start);
		}
	}
	while (parser.kind >= Token.Or && PRIORITY[parser.kind] > limit) {
		const { kind: operator } = parser;
		if (operator === Token.Concat) {
			left = parseTexts(parser, left);
		} else {
			advance(parser);
			left = join(
				operator,
				left,
				parseOperators(parser, PRIORITY[operator] - (operator === Token.Caret ? 1 : 0)),
			);
		}
		descend(parser);
	}
	parser.depth = depth;
	return left;
}

export function parseExpression(parser: Parser): Expression {
	return parseOperators(parser, 0);
}
