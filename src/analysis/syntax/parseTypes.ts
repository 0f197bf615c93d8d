//!optimize 2
// Types are checked for syntax and dropped: the rules only need the name in an annotation.
import {
	accept,
	advance,
	descend,
	expect,
	expectName,
	fail,
	failExpecting,
	isWord,
	type Parser,
	parseUnlisted,
	peek,
} from "./parser";
import { Token } from "./tokens";

function startsPack(parser: Parser): boolean {
	return parser.kind === Token.Ellipsis || (parser.kind === Token.Name && peek(parser) === Token.Ellipsis);
}

/** `...T` or `T...` */
function parsePack(parser: Parser): void {
	if (accept(parser, Token.Ellipsis)) {
		parseType(parser);
		return;
	}
	expectName(parser);
	expect(parser, Token.Ellipsis, "'...'");
}

/** The `<T, U...>` of a declaration, if there is one. */
export function parseGenerics(parser: Parser, allowsDefaults: boolean): void {
	if (!accept(parser, Token.Less)) return;
	let seenPack = false;
	let seenDefault = false;
	do {
		expectName(parser);
		if (seenPack) expect(parser, Token.Ellipsis, "'...'");
		else seenPack = accept(parser, Token.Ellipsis);
		if (allowsDefaults && accept(parser, Token.Assign)) {
			seenDefault = true;
			if (!seenPack) parseType(parser);
			else if (startsPack(parser)) parsePack(parser);
			else if (parser.kind === Token.LeftParen) parseParenthesized(parser, true);
			else failExpecting(parser, "a type pack");
		} else if (seenDefault) {
			failExpecting(parser, "a default type");
		}
	} while (accept(parser, Token.Comma));
	expect(parser, Token.Greater, "'>'");
}

/** `<A, B>`, with the parser at the `<`. */
export function parseTypeArguments(parser: Parser): void {
	advance(parser);
	if (accept(parser, Token.Greater)) return;
	do parseTypeOrPack(parser);
	while (accept(parser, Token.Comma));
	expect(parser, Token.Greater, "'>'");
}

/** A function type, a type in parentheses or, where allowed, a list of types. Tells whether it was not such a list. */
function parseParenthesized(parser: Parser, allowsPack: boolean): boolean {
	let isFunction = parser.kind === Token.Less;
	parseGenerics(parser, false);
	expect(parser, Token.LeftParen, "'('");
	let count = 0;
	let hasTail = false;
	if (parser.kind !== Token.RightParen) {
		do {
			hasTail = startsPack(parser);
			if (hasTail) {
				parsePack(parser);
				break;
			}
			if (parser.kind === Token.Name && peek(parser) === Token.Colon) {
				isFunction = true;
				advance(parser);
				advance(parser);
			}
			parseType(parser);
			count += 1;
		} while (accept(parser, Token.Comma));
	}
	expect(parser, Token.RightParen, "')'");
	if (!isFunction && parser.kind !== Token.Arrow) {
		if (count === 1 && !hasTail) return true;
		if (allowsPack) return false;
	}
	expect(parser, Token.Arrow, "'->'");
	parseTypeOrPack(parser);
	return true;
}

/** What may stand as a return type or a type argument. */
export function parseTypeOrPack(parser: Parser): void {
	descend(parser);
	if (startsPack(parser)) parsePack(parser);
	else if (parser.kind !== Token.LeftParen) parseTypeHere(parser);
	else if (parseParenthesized(parser, true)) parseTypeSuffixes(parser);
	parser.depth -= 1;
}

function parseTableType(parser: Parser): void {
	advance(parser);
	let isFirst = true;
	let hasIndexer = false;
	while (parser.kind !== Token.RightBrace) {
		if ((isWord(parser, "read") || isWord(parser, "write")) && peek(parser) !== Token.Colon) advance(parser);
		if (accept(parser, Token.LeftBracket)) {
			const isProperty = parser.kind === Token.String && peek(parser) === Token.RightBracket;
			if (!isProperty && hasIndexer) fail(parser, "A table type can have only one indexer");
			hasIndexer ||= !isProperty;
			parseType(parser);
			expect(parser, Token.RightBracket, "']'");
		} else if (isFirst && !(parser.kind === Token.Name && peek(parser) === Token.Colon)) {
			parseType(parser);
			break;
		} else {
			expectName(parser);
		}
		expect(parser, Token.Colon, "':'");
		parseType(parser);
		isFirst = false;
		if (!accept(parser, Token.Comma) && !accept(parser, Token.Semicolon)) break;
	}
	expect(parser, Token.RightBrace, "'}'");
}

function parseNamedType(parser: Parser): string | undefined {
	let name = expectName(parser);
	if (accept(parser, Token.Dot)) {
		name = `${name}.${expectName(parser)}`;
	} else if (name === "typeof") {
		expect(parser, Token.LeftParen, "'('");
		parseUnlisted(parser, parser.parseExpression);
		expect(parser, Token.RightParen, "')'");
		return undefined;
	}
	if (parser.kind === Token.Less) parseTypeArguments(parser);
	return name;
}

function parseSimpleType(parser: Parser): string | undefined {
	const { kind } = parser;
	if (kind === Token.Name) return parseNamedType(parser);
	if (kind === Token.Nil || kind === Token.True || kind === Token.False || kind === Token.String) advance(parser);
	else if (kind === Token.LeftBrace) parseTableType(parser);
	else if (kind === Token.LeftParen || kind === Token.Less) parseParenthesized(parser, false);
	else failExpecting(parser, "a type");
	return undefined;
}

/** Any `?`, `| T` and `& T`. Tells whether another type was joined on. */
function parseTypeSuffixes(parser: Parser): boolean {
	let isUnion = false;
	let isIntersection = false;
	let isJoined = false;
	while (parser.kind === Token.Question || parser.kind === Token.Pipe || parser.kind === Token.Ampersand) {
		const { kind } = parser;
		if (kind === Token.Ampersand) isIntersection = true;
		else isUnion = true;
		if (isUnion && isIntersection) fail(parser, "Mixing unions and intersections needs parentheses");
		advance(parser);
		if (kind === Token.Question) continue;
		isJoined = true;
		parseSimpleType(parser);
	}
	return isJoined;
}

function parseTypeHere(parser: Parser): string | undefined {
	const hasLeadingOperator = parser.kind === Token.Pipe || parser.kind === Token.Ampersand;
	const name = hasLeadingOperator ? undefined : parseSimpleType(parser);
	return parseTypeSuffixes(parser) ? undefined : name;
}

/** Gives the type's name when it is one named type, optional or not. */
export function parseType(parser: Parser): string | undefined {
	descend(parser);
	const name = parseTypeHere(parser);
	parser.depth -= 1;
	return name;
}
