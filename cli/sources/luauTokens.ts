export interface LuauToken {
	kind: "comment" | "string" | "word" | "symbol";
	text: string;
	/** From 1. The column counts UTF-16 units. */
	line: number;
	column: number;
}

const LONG_BRACKET = String.raw`\[(=*)\[[^]*?(?:\]\N\]|$)`;
const QUOTED = (quote: string): string => String.raw`${quote}(?:\\z\s*|\\\r\n|\\[^]|[^${quote}\\\n])*${quote}?`;
const TOKEN = new RegExp(
	[
		`(?<comment>--(?:${LONG_BRACKET.replace("N", "2")}|[^\\r\\n]*))`,
		`(?<string>${LONG_BRACKET.replace("N", "4")}|${QUOTED('"')}|${QUOTED("'")}|${QUOTED("`")})`,
		String.raw`(?<word>\d[\w.]*|\w+)`,
		String.raw`[-+*/%^~<>=]=|\.\.=?|\S`,
	].join("|"),
	"g",
);

/** Enough of Luau's lexer to tell names from strings and comments. An interpolated string is one token. */
export function luauTokens(source: string): LuauToken[] {
	const tokens: LuauToken[] = [];
	let [line, lineStart, nextBreak] = [1, 0, source.indexOf("\n")];
	for (const { 0: text, index, groups } of source.matchAll(TOKEN)) {
		while (nextBreak >= 0 && nextBreak < index) {
			[line, lineStart, nextBreak] = [line + 1, nextBreak + 1, source.indexOf("\n", nextBreak + 1)];
		}
		const kind = (["comment", "string", "word"] as const).find((name) => groups![name] !== undefined) ?? "symbol";
		tokens.push({ kind, text, line, column: index - lineStart + 1 });
	}
	return tokens;
}
