// Finds where in a TypeScript file a place in its compiled Luau comes from, for want of a source map.
import type * as TypeScript from "typescript";
import { agreementAround, alignSequences, UNPAIRED } from "./alignSequences";
import { type LuauToken, luauTokens } from "./luauTokens";
import { keyOfText, predictTokens } from "./predictTokens";

/** Lines and columns count from 1, columns in UTF-16 units. */
export interface SourceSpan {
	line: number;
	column: number;
	endColumn: number;
	exact: boolean;
}

export type Locate = (line: number, column?: number) => SourceSpan | undefined;

/** How far, in tokens, the compiler is taken to move a name. */
const MAX_MOVE = 400;

function keyOf({ kind, text }: LuauToken): string {
	// The compiler numbers its temporaries where they would clash.
	if (kind !== "string") return text.replace(/^(_callback|_object)_\d+$/, "$1");
	return text.startsWith("`") ? "`" : keyOfText(text);
}

/** The compiler writes what an expression needs before the statement that holds it, so some names are out of order. */
function pairMovedNames(written: string[], predicted: string[], partners: Int32Array): Int32Array {
	const paired = Int32Array.from(partners);
	const taken = new Set(partners);
	let near = 0;
	written.forEach((word, index): void => {
		if (partners[index] !== UNPAIRED) near = partners[index];
		if (partners[index] !== UNPAIRED || !/^(?!(local|end|self|then|if|do|nil|return)$)[a-z]/i.test(word)) return;
		let bestCost = Infinity;
		for (let at = Math.max(0, near - MAX_MOVE); at < Math.min(predicted.length, near + MAX_MOVE); at++) {
			if (predicted[at] !== word || taken.has(at)) continue;
			const cost = (Math.abs(at - near) + 10) / (1 + agreementAround(written, predicted, [index, at]));
			if (cost < bestCost) [bestCost, paired[index]] = [cost, at];
		}
		taken.add(paired[index]);
	});
	return paired;
}

/** A playtest names only a line. It means the loop there, else the call that is handed a function, else the outermost. */
function mainTokenOf(tokens: LuauToken[]): LuauToken {
	if (/^(while|for|repeat)$/.test(tokens[0].text)) return tokens[0];
	const open: LuauToken[] = [];
	let outermost: LuauToken | undefined;
	for (const [index, token] of tokens.entries()) {
		if (token.text === "function") break;
		if (token.text === "=" && open.length === 0 && tokens[index - 1]?.text === "]") return token;
		if (token.text === "(") open.push(tokens[index - 1] ?? token);
		if (token.text === ")") outermost = open.pop();
	}
	return open.at(-1) ?? outermost ?? tokens[0];
}

export function alignOutput(ts: typeof TypeScript, file: TypeScript.SourceFile, luau: string): Locate {
	const tokens = luauTokens(luau).filter(({ kind, text }) => kind !== "comment" && !/^[.,:;]$/.test(text));
	const predicted = predictTokens(ts, file);
	const [writtenKeys, predictedKeys] = [tokens.map(keyOf), predicted.map(({ key }) => key)];
	const inOrder = alignSequences(writtenKeys, predictedKeys);
	const partners = pairMovedNames(writtenKeys, predictedKeys, inOrder);
	const lineOf = (index: number): number => file.getLineAndCharacterOfPosition(predicted[partners[index]].start).line;

	return (line, column): SourceSpan | undefined => {
		const first = tokens.findIndex((token) => token.line >= line);
		const onLine = tokens.filter((token) => token.line === line);
		if (first < 0) return undefined;
		const wanted = column === undefined && onLine.length > 0 ? mainTokenOf(onLine).column : (column ?? 1);
		const at = first + Math.max(0, onLine.filter((token) => token.column <= wanted).length - 1);
		const pairedOnLine = onLine.map((_, offset) => first + offset).filter((index) => partners[index] !== UNPAIRED);
		let chosen = pairedOnLine.find((index) => index >= at) ?? pairedOnLine.at(-1) ?? first;
		while (chosen > 0 && partners[chosen] === UNPAIRED) chosen--;
		if (partners[chosen] === UNPAIRED) return undefined;

		const { start, end } = predicted[partners[chosen]];
		const position = file.getLineAndCharacterOfPosition(start);
		const width = Math.min(end, file.getLineEndOfPosition(start)) - start;
		// One common word can pair by chance, but hardly three of a line, in order and with the same line.
		const agreeing = pairedOnLine.filter((index) => inOrder[index] !== UNPAIRED && lineOf(index) === position.line);
		const exact = agreeing.length >= Math.max(1, Math.min(3, onLine.length - 1));
		return {
			line: position.line + 1,
			column: position.character + 1,
			endColumn: position.character + 1 + width,
			exact,
		};
	};
}
