//!optimize 2
// Finds where strings, numbers and long brackets end, and whether they are well formed.

const BACKSLASH = 92;
const MAX_CODE_POINT = 0x10ffff;

/** The offset of the last byte of the escape whose backslash is at `at`, or nothing when it is malformed. */
function escapeFinish(source: string, at: number): number | undefined {
	const letter = source.sub(at + 1, at + 1);
	if (letter === "x") return source.find("^%x%x", at + 2)[1];
	if (letter === "z") return source.find("^%s*", at + 2)[1];
	if (letter === "\r") return source.find("^\n?", at + 2)[1];
	if (letter === "u") {
		const [, finish, digits] = source.find("^{(%x+)}", at + 2);
		return finish !== undefined && tonumber(digits, 16)! <= MAX_CODE_POINT ? finish : undefined;
	}
	const [, finish, digits] = source.find("^(%d%d?%d?)", at + 1);
	if (finish !== undefined) return tonumber(digits)! <= 255 ? finish : undefined;
	return at + 1;
}

/**
 * Scans from `from` to the first unescaped byte of `stops`, a pattern that must also match backslashes and line ends.
 * Gives the offset of the literal's last byte and what is wrong with it, if anything.
 */
export function scanQuoted(source: string, from: number, stops: string): LuaTuple<[number, string | undefined]> {
	let problem: string | undefined;
	let position = from;
	while (true) {
		const [at] = source.find(stops, position);
		if (at === undefined) return $tuple(source.size(), "This string is not closed");
		const [byte] = source.byte(at);
		if (byte === 10 || byte === 13) return $tuple(at - 1, "This string is not closed");
		if (byte !== BACKSLASH) return $tuple(at, problem);
		const finish = escapeFinish(source, at);
		if (finish === undefined) problem = "This string has a malformed escape";
		position = math.min((finish ?? at + 1) + 1, source.size() + 1);
	}
}

/** The offset of the last byte of the number that starts at `start`. Like Luau, it takes in any letters that follow. */
export function numberFinish(source: string, start: number): number {
	const digitsFinish = source.find("^[%d._]+", start)[1]!;
	const exponentFinish = source.find("^[eE][+-]", digitsFinish + 1)[1] ?? digitsFinish;
	return source.find("^[%w_]*", exponentFinish + 1)[1]!;
}

export function isWellFormedNumber(text: string): boolean {
	const [plain] = text.gsub("_", "");
	if (plain.find("^0[xX]")[0] !== undefined) return plain.find("^%x+i?$", 3)[0] !== undefined;
	if (plain.find("^0[bB]")[0] !== undefined) return plain.find("^[01]+i?$", 3)[0] !== undefined;
	return tonumber(plain) !== undefined || plain.find("^%d+i$")[0] !== undefined;
}

/** For the long bracket whose opening runs from `start` to `openFinish`, the offset of its very last byte. */
export function longBracketFinish(source: string, start: number, openFinish: number): number | undefined {
	return source.find(`]${"=".rep(openFinish - start - 1)}]`, openFinish + 1, true)[1];
}
