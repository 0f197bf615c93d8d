// Wraps parts of roblox-ts 3.0, so that a compile also tells which TypeScript line each piece of Luau is written for.
import type * as TypeScript from "typescript";
import { followReprints } from "./followReprints";

export interface Compiled {
	fileName: string;
	luau: string;
	points: Array<{ line: number; column: number; sourceLine: number }>;
}

const ORIGIN = Symbol("origin");

interface LuauNode {
	kind?: number;
	parent?: LuauNode;
	expression?: LuauNode;
	left?: LuauNode;
	right?: LuauNode;
	[ORIGIN]?: TypeScript.Node;
}

type State = { prereqStatementsStack: LuauNode[] };

const TRANSFORMS = {
	"expressions/transformExpression": ["transformExpression"],
	"statements/transformStatement": ["transformStatement"],
	"expressions/transformCallExpression": ["Call", "PropertyCall", "ElementCall"].map(
		(kind) => `transform${kind}ExpressionInner`,
	),
};
const MARK = /\x01(\d+)\x02/g;

function wrap<Args extends unknown[], Result>(
	module: Record<string, unknown>,
	name: string,
	after: (result: Result, ...args: Args) => Result,
): void {
	const original = module[name] as (...args: Args) => Result;
	module[name] = (...args: Args): Result => after(original(...args), ...args);
}

/** Inner nodes are transformed first, so whatever has no origin yet was written for this one. */
function claim(part: LuauNode | undefined, origin: TypeScript.Node): void {
	if (typeof part !== "object" || part[ORIGIN] !== undefined) return;
	if (part.kind !== undefined) part[ORIGIN] = origin;
	for (const [key, child] of Object.entries(part)) if (!/^(parent|prev|tail)$/.test(key)) claim(child, origin);
}

/** Gives a list that fills as the compiler, loaded afterwards through `load`, runs. */
export function noteOrigins(load: NodeJS.Require): Compiled[] {
	const sourceLineOf = followReprints(load);
	load("../TSTransformer");
	const ts = load("typescript") as typeof TypeScript;
	const { SyntaxKind } = load("@roblox-ts/luau-ast").default as { SyntaxKind: Record<number, string> };
	const kindOf = (node: LuauNode | undefined): string => SyntaxKind[node?.kind ?? -1] ?? "";
	const compiled: Compiled[] = [];
	const marked: TypeScript.Node[] = [];

	function mark(origin: TypeScript.Node | undefined): string {
		if (origin === undefined || origin.pos < 0 || ts.isClassLike(origin) || ts.isImportDeclaration(origin))
			return "";
		const isMethodCall = ts.isCallExpression(origin) && ts.isPropertyAccessExpression(origin.expression);
		const at = isMethodCall ? (origin.expression as TypeScript.PropertyAccessExpression).name : origin;
		return at.pos < 0 || sourceLineOf(at) === undefined ? "" : `\x01${marked.push(at) - 1}\x02`;
	}

	for (const [module, names] of Object.entries(TRANSFORMS)) {
		for (const name of names) {
			wrap(
				load(`../TSTransformer/nodes/${module}`),
				name,
				(result: LuauNode, state: State, node: TypeScript.Node) => {
					claim(result, node);
					claim(state.prereqStatementsStack.at(-1), node);
					return result;
				},
			);
		}
	}

	const renderer = load("@roblox-ts/luau-ast/out/LuauRenderer/render");
	wrap(renderer, "render", (text: string, _state: unknown, node: LuauNode): string => {
		if (/CallExpression$/.test(kindOf(node.parent)) && node.parent!.expression === node) {
			return text + mark(node.parent![ORIGIN]);
		}
		const isTableWrite = kindOf(node) === "Assignment" && /^(Computed|Property)/.test(kindOf(node.left));
		const isLoop = /^(While|Repeat|NumericFor|For)Statement$/.test(kindOf(node));
		return isTableWrite || isLoop ? text.replace(/^\t*/, (indent) => indent + mark(node[ORIGIN])) : text;
	});
	wrap(renderer, "renderAST", (text: string): string => {
		const luau = text.replace(MARK, "");
		const points = text.split("\n").flatMap((code, index) =>
			[...code.matchAll(MARK)].map((found) => {
				const [node, before] = [marked[Number(found[1])], code.slice(0, found.index).replace(MARK, "")];
				const next = code[found.index + found[0].length];
				// The column is that of the name called, or of the statement's start.
				const column = before.length + (next === ":" ? 2 : next === "(" && before.trim() !== "" ? 0 : 1);
				return {
					line: index + 1,
					column,
					sourceLine: sourceLineOf(node)!,
				};
			}),
		);
		if (marked.length > 0) compiled.push({ fileName: marked.splice(0)[0].getSourceFile().fileName, luau, points });
		return luau;
	});
	return compiled;
}
