//!optimize 2
import {
	parseAssignment,
	parseAttributedFunction,
	parseFunctionStatement,
	parseLocal,
	parseWordDeclaration,
	startsDeclaration,
} from "./parseDeclarations";
import { adopt, parseChain, parseExpression, parseExpressionList } from "./parseExpressions";
import { parseBinding } from "./parseFunction";
import { accept, advance, descend, expect, fail, failExpecting, lastFinish, type Parser, pause } from "./parser";
import {
	closeBlock,
	hasLeftBlock,
	isStrayCloser,
	noteOverIndented,
	skipBrokenHeader,
	skipBrokenStatement,
} from "./recovery";
import { closeScope, declare } from "./scopes";
import { Token } from "./tokens";
import { type Block, type Clause, type Expression, Kind, type Loop, type Return, type Statement } from "./tree";

// In this file `first` is the token with which the statement began. Its keyword has been read.

function parseIf(parser: Parser, first: number): Statement {
	const start = parser.starts[first];
	const clauses = new Array<Clause>();
	const node: Statement = { kind: Kind.If, start, finish: start, parent: undefined, clauses };
	do {
		const condition = parseExpression(parser);
		condition.parent = node;
		expect(parser, Token.Then, "'then'");
		clauses.push({ condition, body: parseBlock(parser, first) });
	} while (accept(parser, Token.ElseIf));
	if (accept(parser, Token.Else)) clauses.push({ body: parseBlock(parser, first) });
	closeBlock(parser, first, Token.End, "'end'");
	for (const clause of clauses) clause.body.parent = node;
	node.finish = lastFinish(parser);
	return node;
}

/** Leaves the body's variables in scope, as an `until` needs. */
function parseLoopBody(parser: Parser, first: number): Block {
	const { inLoop } = parser;
	parser.inLoop = true;
	const body = parseStatements(parser, first);
	parser.inLoop = inLoop;
	return body;
}

function parseDoBody(parser: Parser, first: number, scope: number): Block {
	expect(parser, Token.Do, "'do'");
	const body = parseLoopBody(parser, first);
	closeScope(parser, scope);
	closeBlock(parser, first, Token.End, "'end'");
	return body;
}

function listLoop(parser: Parser, loop: Loop, header: Array<Expression>): Loop {
	loop.body.parent = loop;
	adopt(loop, header);
	parser.loops.push(loop);
	return loop;
}

function parseConditionLoop(parser: Parser, first: number, kind: Kind.While | Kind.Repeat): Statement {
	const scope = parser.declared.size();
	let condition: Expression;
	let body: Block;
	if (kind === Kind.While) {
		condition = parseExpression(parser);
		body = parseDoBody(parser, first, scope);
	} else {
		body = parseLoopBody(parser, first);
		closeBlock(parser, first, Token.Until, "'until'");
		const at = parser.starts[parser.index];
		const missing: Expression = { kind: Kind.Invalid, start: at, finish: at - 1, parent: undefined };
		condition = parser.failing ? missing : parseExpression(parser);
		closeScope(parser, scope);
	}
	const start = parser.starts[first];
	return listLoop(parser, { kind, start, finish: lastFinish(parser), parent: undefined, condition, body }, [
		condition,
	]);
}

function parseFor(parser: Parser, first: number): Statement {
	const variables = [parseBinding(parser)];
	const kind = accept(parser, Token.Assign) ? Kind.NumericFor : Kind.GenericFor;
	if (kind === Kind.GenericFor) {
		while (accept(parser, Token.Comma)) variables.push(parseBinding(parser));
		expect(parser, Token.In, "'in'");
	}
	const values = parseExpressionList(parser);
	if (kind === Kind.NumericFor && (values.size() < 2 || values.size() > 3)) {
		fail(parser, "A numeric loop takes a start, a limit and perhaps a step");
	}
	const scope = parser.declared.size();
	for (const variable of variables) declare(parser, variable);
	const body = parseDoBody(parser, first, scope);
	const start = parser.starts[first];
	const loop: Loop = { kind, start, finish: lastFinish(parser), parent: undefined, variables, values, body };
	for (const variable of variables) variable.declaration = loop;
	return listLoop(parser, loop, values);
}

function parseDo(parser: Parser, first: number): Statement {
	const body = parseBlock(parser, first);
	closeBlock(parser, first, Token.End, "'end'");
	const start = parser.starts[first];
	const node: Statement = { kind: Kind.Do, start, finish: lastFinish(parser), parent: undefined, body };
	body.parent = node;
	return node;
}

function parseReturn(parser: Parser, first: number): Statement {
	const isBare = parser.kind <= Token.LastBlockEnd || parser.kind === Token.Semicolon;
	const values = isBare ? [] : parseExpressionList(parser);
	const start = parser.starts[first];
	const node: Return = { kind: Kind.Return, start, finish: lastFinish(parser), parent: undefined, values };
	adopt(node, values);
	parser.owner.returns.push(node);
	return node;
}

function createJump(parser: Parser, first: number, kind: Kind.Break | Kind.Continue): Statement {
	if (!parser.inLoop) fail(parser, `'${parser.texts[first]}' must be inside a loop`);
	return { kind, start: parser.starts[first], finish: parser.finishes[first], parent: undefined };
}

/** A call, an assignment, or a statement whose keyword is also a legal name. */
function parseFromExpression(parser: Parser, first: number): Statement | undefined {
	const node = parseChain(parser);
	if (node.kind === Kind.Call) return node;
	const { kind } = parser;
	if (node.kind === Kind.Invalid) return undefined;
	if (kind === Token.Assign || kind === Token.Comma || kind === Token.CompoundAssign) {
		return parseAssignment(parser, first, node);
	}
	if (node.kind === Kind.Name) {
		const word = node.variable.name;
		if (word === "continue") return createJump(parser, first, Kind.Continue);
		if (startsDeclaration(parser, word)) return parseWordDeclaration(parser, first, word);
	}
	failExpecting(parser, "an assignment or a call");
	return undefined;
}

function parseStatement(parser: Parser): Statement | undefined {
	const { kind, index: first } = parser;
	if (kind === Token.Name || kind === Token.LeftParen) return parseFromExpression(parser, first);
	if (accept(parser, Token.Local)) return parseLocal(parser, first);
	if (accept(parser, Token.If)) return parseIf(parser, first);
	if (accept(parser, Token.Return)) return parseReturn(parser, first);
	if (accept(parser, Token.Function)) return parseFunctionStatement(parser, first);
	if (accept(parser, Token.For)) return parseFor(parser, first);
	if (accept(parser, Token.While)) return parseConditionLoop(parser, first, Kind.While);
	if (accept(parser, Token.Repeat)) return parseConditionLoop(parser, first, Kind.Repeat);
	if (accept(parser, Token.Do)) return parseDo(parser, first);
	if (accept(parser, Token.Break)) return createJump(parser, first, Kind.Break);
	if (kind === Token.Attribute || kind === Token.AttributeList) return parseAttributedFunction(parser, first);
	if (kind <= Token.LastBlockEnd) parser.unbalanced = true;
	failExpecting(parser, "a statement");
	return undefined;
}

/** `opener` is the token that began the statement or function that holds the block, or 0 for the whole script. */
function parseStatements(parser: Parser, opener: number): Block {
	if (parser.failing) skipBrokenHeader(parser, opener);
	const { block: outer, owner, main, trustsIndentation } = parser;
	const start = lastFinish(parser) + 1;
	const statements = new Array<Statement>();
	const block: Block = { kind: Kind.Block, start, finish: start, parent: undefined, statements, owner, main };
	parser.block = block;
	descend(parser);
	const leader = parser.index;
	let hasJumped = false;
	while (parser.kind > Token.LastBlockEnd || isStrayCloser(parser, opener)) {
		if (trustsIndentation && hasLeftBlock(parser, opener, block)) break;
		if (parser.index >= parser.pauseAt) pause(parser);
		const first = parser.index;
		if (hasJumped) {
			parser.unbalanced = true;
			failExpecting(parser, "the end of the block");
		}
		const statement = parseStatement(parser);
		hasJumped = false;
		if (statement !== undefined) {
			statement.parent = block;
			statements.push(statement);
			hasJumped = statement.kind >= Kind.Return;
		}
		if (trustsIndentation) noteOverIndented(parser, first, leader);
		if (parser.failing) skipBrokenStatement(parser, first);
		else if (parser.kind === Token.Semicolon) advance(parser);
	}
	parser.depth -= 1;
	parser.block = outer;
	block.finish = parser.starts[parser.index] - 1;
	return block;
}

export function parseBlock(parser: Parser, opener: number): Block {
	const scope = parser.declared.size();
	const block = parseStatements(parser, opener);
	closeScope(parser, scope);
	return block;
}
