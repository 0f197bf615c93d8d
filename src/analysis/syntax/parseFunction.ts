//!optimize 2
import { accept, advance, expect, expectName, lastFinish, type Parser, parseUnlisted, peek } from "./parser";
import { parseGenerics, parseType, parseTypeOrPack } from "./parseTypes";
import { closeBlock } from "./recovery";
import { closeScope, createVariable, declare } from "./scopes";
import { Token } from "./tokens";
import { type FunctionNode, Kind, type Variable } from "./tree";

/** `name` or `name: Type`. The variable is not yet in scope. */
export function parseBinding(parser: Parser): Variable {
	const start = parser.starts[parser.index];
	const name = expectName(parser);
	return createVariable(name, start, accept(parser, Token.Colon) ? parseType(parser) : undefined);
}

/** Any `@name` and `@[name arguments, ...]`. */
export function parseAttributes(parser: Parser): void {
	while (parser.kind === Token.Attribute || parser.kind === Token.AttributeList) {
		if (accept(parser, Token.Attribute)) continue;
		advance(parser);
		// Each entry has the form of a name or a call.
		do parseUnlisted(parser, parser.parseExpression);
		while (accept(parser, Token.Comma));
		expect(parser, Token.RightBracket, "']'");
	}
}

/** Fills in the parameters, and tells whether they end with `...`. */
function parseParameters(parser: Parser, parameters: Array<Variable>): boolean {
	if (parser.kind === Token.RightParen) return false;
	do {
		if (accept(parser, Token.Ellipsis)) {
			if (!accept(parser, Token.Colon)) return true;
			if (parser.kind === Token.Name && peek(parser) === Token.Ellipsis) parseTypeOrPack(parser);
			else parseType(parser);
			return true;
		}
		parameters.push(parseBinding(parser));
	} while (accept(parser, Token.Comma));
	return false;
}

/** Everything after a function's name. `opener` is the token with which the function began. */
export function parseFunctionBody(parser: Parser, opener: number, hasSelf: boolean): FunctionNode {
	const start = parser.starts[opener];
	const parameters = hasSelf ? [createVariable("self", start)] : [];
	parseGenerics(parser, false);
	expect(parser, Token.LeftParen, "'('");
	const isVararg = parseParameters(parser, parameters);
	expect(parser, Token.RightParen, "')'");
	if (accept(parser, Token.Colon)) parseTypeOrPack(parser);

	const { owner: outer, inLoop, failing: hasBrokenHeader } = parser;
	const node: FunctionNode = {
		kind: Kind.Function,
		start,
		finish: start,
		parent: undefined,
		parameters,
		body: parser.block,
		returns: [],
		calls: [],
	};
	// Added only where true, because a ninth field doubles the size of a table.
	if (isVararg) node.isVararg = true;
	const scope = parser.declared.size();
	for (const parameter of parameters) {
		parameter.declaration = node;
		declare(parser, parameter);
	}
	parser.owner = node;
	parser.inLoop = false;
	node.body = parser.parseBlock(parser, opener);
	node.body.parent = node;
	parser.owner = outer;
	parser.inLoop = inLoop;
	closeScope(parser, scope);
	closeBlock(parser, opener, Token.End, "'end'");
	node.finish = lastFinish(parser);
	// Without the parameters, the names in the body may mean anything.
	if (hasBrokenHeader) parser.damage.push({ start, finish: node.finish });
	parser.functions.push(node);
	return node;
}
