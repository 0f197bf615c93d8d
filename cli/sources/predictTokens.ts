// Lists the Luau tokens that roblox-ts is likely to write for a TypeScript file, in the order that it writes them, each
// with the place that it comes from. Without types it cannot tell `map.set(k, v)` from a method of that name, so it
// lists the tokens of both: the alignment passes over those that were not written.
import type * as TypeScript from "typescript";

export interface PredictedToken {
	key: string;
	start: number;
	end: number;
}

/** Pairs with nothing, so that the words after it get no credit for following those before. */
const GAP = " ";
const INDEXED_WRITE = ["[", "]", "="];
const LOOP_METHODS = "forEach map mapFiltered filter filterUndefined find findIndex some every reduce size";

/** What roblox-ts writes in place of the methods of arrays, maps and sets. */
const MACROS = new Map<string, string[]>([
	...["set", "add", "delete", "pop", "unorderedRemove"].map((name): [string, string[]] => [name, INDEXED_WRITE]),
	...["push", "unshift", "insert"].map((name): [string, string[]] => [name, ["table", "insert", "("]]),
	...["shift", "remove"].map((name): [string, string[]] => [name, ["table", "remove", "("]]),
	...["includes", "indexOf"].map((name): [string, string[]] => [name, ["table", "find", "("]]),
	...["clear", "sort"].map((name): [string, string[]] => [name, ["table", name, "("]]),
	...LOOP_METHODS.split(" ").map((name): [string, string[]] => [
		name,
		["for", "_k", "_v", "in", "do", "_callback", "(", "_v", "_k"],
	]),
	["join", ["table", "concat", "("]],
	["isEmpty", ["next", "("]],
]);

const SPELLINGS = new Map(
	Object.entries({ this: "self", undefined: "nil", "===": "==", "!==": "~=", "&&": "and", "||": "or", "!": "not" }),
);

/** The two languages quote and escape differently, and a quoted key can come out as a name. */
export function keyOfText(text: string): string {
	return text.replace(/\\./g, "").replace(/\W/g, "").slice(0, 40) || '""';
}

export function predictTokens(ts: typeof TypeScript, file: TypeScript.SourceFile): PredictedToken[] {
	type Node = TypeScript.Node;
	type Part = Node | string | readonly Node[] | undefined;
	const tokens: PredictedToken[] = [];

	/** Words are put down to `at`; nodes speak for themselves. */
	function emit(at: Node, ...parts: Part[]): void {
		for (const part of parts) {
			if (typeof part === "string") tokens.push({ key: part, start: at.getStart(file), end: at.end });
			else if (part !== undefined) [part].flat().forEach(visit);
		}
	}

	function hasModifier(node: Node, kind: TypeScript.SyntaxKind): boolean {
		return ts.canHaveModifiers(node) && ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) === true;
	}

	function visitCall(node: TypeScript.CallExpression): void {
		const callee = node.expression;
		if (!ts.isPropertyAccessExpression(callee)) return emit(callee, callee, "(", node.arguments, ")");
		const { name, expression: receiver } = callee;
		const macro = MACROS.get(name.text) ?? [];
		// A macro wraps simple operands, and follows those that it first puts in temporaries.
		if (macro !== INDEXED_WRITE)
			return emit(
				name,
				...macro,
				receiver,
				name,
				"(",
				node.arguments,
				")",
				...(macro.length > 0 ? [GAP, ...macro] : []),
			);
		const [key, ...rest] = node.arguments;
		emit(name, receiver, name, "(", "[", key, "]", "=", rest, ")", ...macro);
	}

	/** The constructor comes first and sets the fields; statics and decorators come last. */
	function visitClass(node: TypeScript.ClassLikeDeclaration): void {
		const at = node.name ?? node;
		const made = node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body !== undefined);
		const isStatic = (member: Node): boolean =>
			hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
		const fields = node.members.filter((member) => !ts.isMethodDeclaration(member) && member !== made);
		const statements = [...(made?.body?.statements ?? [])];
		const afterSuper = statements.findIndex((statement) => /^super\s*\(/.test(statement.getText(file))) + 1;
		emit(at, node.name, "setmetatable", "function", "new", "constructor", "end");
		emit(made ?? at, "function", "constructor", "(", made?.parameters, ")", statements.slice(0, afterSuper));
		for (const { modifiers, name } of made?.parameters ?? []) if (modifiers) emit(name, "self", name, "=", name);
		emit(
			at,
			fields.filter((field) => !isStatic(field)),
			statements.slice(afterSuper),
			"end",
		);
		emit(at, node.members.filter(ts.isMethodDeclaration), fields.filter(isStatic));
		for (const part of [...node.members, node]) if (ts.canHaveDecorators(part)) emit(part, ts.getDecorators(part));
	}

	function visitFunction(node: TypeScript.FunctionLikeDeclaration): void {
		if (node.body === undefined) return;
		const at = node.name ?? node;
		const isAsync = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
		const head = isAsync ? [node.name, "=", "async", "(", "function"] : ["function", node.name];
		emit(at, ...head, "(", node.parameters, ")");
		emit(node.body, ts.isBlock(node.body) ? undefined : "return", node.body);
		tokens.push({ key: "end", start: node.end - 1, end: node.end });
	}

	function statementParts(node: Node): Part[] | undefined {
		if (ts.isIfStatement(node)) {
			const otherwise = node.elseStatement && (ts.isIfStatement(node.elseStatement) ? "elseif" : "else");
			return ["if", node.expression, "then", node.thenStatement, otherwise, node.elseStatement, "end"];
		}
		if (ts.isWhileStatement(node)) return ["while", node.expression, "do", node.statement, "end"];
		if (ts.isDoStatement(node)) return ["repeat", node.statement, "until", node.expression];
		if (ts.isForOfStatement(node))
			return ["for", node.initializer, "in", node.expression, "do", node.statement, "end"];
		if (ts.isForStatement(node)) {
			return ["for", node.initializer, "while", node.incrementor, node.condition, "do", node.statement, "end"];
		}
		if (ts.isSwitchStatement(node)) return ["repeat", node.expression, node.caseBlock, "until"];
		if (ts.isCaseClause(node)) return ["if", "==", node.expression, "then", node.statements, "end"];
		if (ts.isReturnStatement(node)) return ["return", node.expression];
		if (ts.isThrowStatement(node)) return ["error", "(", node.expression, ")"];
		if (ts.isTryStatement(node))
			return ["try", "(", "function", node.tryBlock, node.catchClause, node.finallyBlock];
		if (ts.isBreakOrContinueStatement(node)) return [ts.isBreakStatement(node) ? "break" : "continue"];
		if (ts.isVariableDeclaration(node)) {
			const { name, initializer } = node;
			return ts.isObjectBindingPattern(name) ? [initializer, name] : ["local", name, "=", initializer];
		}
		if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
			return ["local", node.name, "=", node.propertyName ?? node.name, node.initializer];
		}
		if (ts.isPropertyDeclaration(node)) return node.initializer ? ["self", node.name, "=", node.initializer] : [];
		return undefined;
	}

	function expressionParts(node: Node): Part[] | undefined {
		if (ts.isStringLiteralLike(node)) return [keyOfText(node.getText(file))];
		if (ts.isTemplateExpression(node)) return ["`"];
		if (ts.isNewExpression(node)) return [node.expression, "new", "(", node.arguments, ")"];
		if (ts.isElementAccessExpression(node)) return [node.expression, "[", node.argumentExpression, "]"];
		if (ts.isDeleteExpression(node)) return [node.expression, "=", "nil"];
		if (ts.isAwaitExpression(node)) return ["await", "(", node.expression, ")"];
		if (ts.isPostfixUnaryExpression(node))
			return [node.operand, node.operator === ts.SyntaxKind.PlusPlusToken ? "+=" : "-="];
		if (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) return [node.name, "=", node.initializer];
		if (ts.isShorthandPropertyAssignment(node)) return [node.name, "=", node.name];
		if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node) || ts.isJsxSpreadAttribute(node)) {
			return ["for", "in", node.expression, "do", ...INDEXED_WRITE, "end"];
		}
		if (ts.isObjectLiteralExpression(node)) {
			const isCopy = node.properties.length > 0 && ts.isSpreadAssignment(node.properties[0]);
			return [
				...(isCopy ? ["table", "clone", "(", "setmetatable", "(", "_object"] : ["{"]),
				node.properties,
				"}",
			];
		}
		if (ts.isArrayLiteralExpression(node)) return ["{", node.elements, "}"];
		if (ts.isJsxOpeningLikeElement(node))
			return ["createElement", "(", keyOfText(node.tagName.getText(file)), node.attributes];
		if (ts.isJsxOpeningFragment(node)) return ["createElement", "(", "Fragment"];
		if (ts.isJsxClosingElement(node) || ts.isJsxText(node)) return [];
		return undefined;
	}

	function leavesNoCode(node: Node): boolean {
		const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
		const declaresType =
			ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeParameterDeclaration(node);
		return isType || declaresType || ts.isModifier(node) || hasModifier(node, ts.SyntaxKind.DeclareKeyword);
	}

	function visit(node: Node): void {
		if (leavesNoCode(node)) return;
		if (ts.isCallExpression(node)) return visitCall(node);
		if (ts.isClassLike(node)) return visitClass(node);
		if (ts.isFunctionLike(node)) return visitFunction(node as TypeScript.FunctionLikeDeclaration);
		const parts = statementParts(node) ?? expressionParts(node);
		if (parts !== undefined) return emit(node, ...parts);
		if (!ts.isToken(node)) return ts.forEachChild(node, visit);
		const text = node.getText(file);
		emit(node, SPELLINGS.get(text) ?? text);
	}

	visit(file);
	return tokens;
}
