import type * as TypeScript from "typescript";
import { luauTokens } from "./luauTokens";

/**
 * Whether compiled Luau is plainly not from this source: it lacks a name that the source declares, or the two differ in
 * how often they call a method such as Connect. File times cannot tell, since copying a project shuffles them.
 */
export function isOutdated(ts: typeof TypeScript, file: TypeScript.SourceFile, luau: string): boolean {
	const words = new Set(luau.match(/\w+/g));
	const calls = new Map<string, number>();
	const count = (name: string, change: number): void => {
		if (/^(Connect|Once|Disconnect|Destroy)$/.test(name)) calls.set(name, (calls.get(name) ?? 0) + change);
	};
	let lacksName = false;

	function visit(node: TypeScript.Node): void {
		if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTemplateExpression(node)) return;
		if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression))
			count(node.expression.name.text, 1);
		const isMade = ts.isVariableDeclaration(node)
			? node.initializer
			: ts.isFunctionLike(node) && "body" in node && node.body;
		const name = isMade ? ts.getNameOfDeclaration(node as TypeScript.Declaration) : undefined;
		if (name && ts.isIdentifier(name) && !words.has(name.text)) lacksName = true;
		ts.forEachChild(node, visit);
	}

	visit(file);
	luauTokens(luau).forEach(({ text }, index, tokens): void => {
		const isCall = tokens[index + 1]?.text === "(" && /^[.:]$/.test(tokens[index - 1]?.text ?? "");
		if (isCall && tokens[index - 3]?.text !== "function") count(text, -1);
	});
	return lacksName || [...calls.values()].some((difference) => difference !== 0);
}
