import type * as TypeScript from "typescript";
import type { Comment } from "./Comment";

/** The comments of a TypeScript file. One that stands before a statement speaks of it up to its first body. */
export function typescriptComments(ts: typeof TypeScript, file: TypeScript.SourceFile): Comment[] {
	const comments = new Map<number, Comment>();
	const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line + 1;

	function headEnd(node: TypeScript.Node): number | undefined {
		if (ts.isBlock(node) || ts.isClassLike(node) || ts.isJsxElement(node)) return node.getStart(file);
		return ts.isArrowFunction(node) ? node.equalsGreaterThanToken.end : ts.forEachChild(node, headEnd);
	}

	function visit(node: TypeScript.Node): void {
		if (ts.isJsxText(node) || ts.isJSDoc(node)) return;
		const ranges = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
			(read) => read(file.text, node.pos) ?? [],
		);
		for (const { pos, end } of ranges) {
			const { line, character } = file.getLineAndCharacterOfPosition(pos);
			// In JSX a comment needs braces.
			const standsAlone = /^\s*\{?$/.test(file.text.slice(pos - character, pos));
			const first = standsAlone ? lineAt(end) + 1 : line + 1;
			const startsStatement = standsAlone && ts.isStatement(node) && lineAt(node.getStart(file)) === first;
			if (comments.has(pos) && !startsStatement) continue;
			const text = file.text.slice(pos, end).replace(/^\/[/*]+|\*\/$/g, "");
			const last = startsStatement ? lineAt(headEnd(node) ?? node.end) : first;
			comments.set(pos, { text, line: line + 1, column: character + 1, speaksOf: [first, last] });
		}
		node.getChildren(file).forEach(visit);
	}

	visit(file);
	return [...comments.values()];
}
