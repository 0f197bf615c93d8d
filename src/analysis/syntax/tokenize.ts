//!optimize 2
import { isWellFormedNumber, longBracketFinish, numberFinish, scanQuoted } from "./literals";
import { KEYWORDS, type Range, SYMBOLS, Token, type Tokens, TOKENS_PER_PAUSE } from "./tokens";

/** What a token that starts with a given byte can be. */
const enum Start {
	Space,
	Letter,
	Digit,
	/** A symbol that never begins a longer one. */
	Single,
	Other,
}

const enum Byte {
	DoubleQuote = 34,
	SingleQuote = 39,
	Minus = 45,
	Dot = 46,
	Colon = 58,
	Equals = 61,
	At = 64,
	LeftBracket = 91,
	Backtick = 96,
	LeftBrace = 123,
	RightBrace = 125,
}

/** As in dense code, because a list that outgrows its room is copied into one of up to twice the size. */
const BYTES_PER_TOKEN = 3.5;

const START_OF: Record<number, Start> = {};
const SYMBOL_OF: Record<number, Token> = {};
const IS_IN_WORD: Record<number, boolean> = {};
// With no gaps, Luau keeps these as arrays.
for (const byte of $range(0, 255)) {
	const char = string.char(byte);
	const matches = (pattern: string): boolean => byte < 128 && char.find(pattern)[0] !== undefined;
	if (matches("%s")) START_OF[byte] = Start.Space;
	else if (matches("[%a_]")) START_OF[byte] = Start.Letter;
	else if (matches("%d")) START_OF[byte] = Start.Digit;
	else START_OF[byte] = matches("[(),;%]#?|&]") ? Start.Single : Start.Other;
	SYMBOL_OF[byte] = SYMBOLS[char] ?? Token.Broken;
	IS_IN_WORD[byte] = matches("[%w_]");
}

/** A token's kind, the offset of its last byte, and its text. */
type Scanned = LuaTuple<[Token, number, string]>;

function wordFinish(source: string, start: number, size: number): number {
	for (const position of $range(start + 1, size)) {
		if (!IS_IN_WORD[string.byte(source, position)[0]]) return position - 1;
	}
	return size;
}

function scanNumber(source: string, start: number): Scanned {
	// Most are plain integers, which need no checking.
	const [, afterDigits] = source.find("^%d+[^%w._]", start);
	if (afterDigits !== undefined) return $tuple(Token.Number, afterDigits - 1, source.sub(start, afterDigits - 1));
	const finish = numberFinish(source, start);
	const text = source.sub(start, finish);
	if (isWellFormedNumber(text)) return $tuple(Token.Number, finish, text);
	return $tuple(Token.Broken, finish, "This number is malformed");
}

function scanString(source: string, start: number, stops: string): Scanned {
	const [finish, problem] = scanQuoted(source, start + 1, stops);
	if (problem !== undefined) return $tuple(Token.Broken, finish, problem);
	return $tuple(Token.String, finish, source.sub(start + 1, finish - 1));
}

/** `braces` has an entry for each open brace: whether it belongs to a backtick string. */
function scanTemplate(source: string, start: number, isFirst: boolean, braces: Array<boolean>): Scanned {
	const [finish, problem] = scanQuoted(source, start + 1, "[`{\\\r\n]");
	if (problem !== undefined) return $tuple(Token.Broken, finish, problem);
	const text = source.sub(start + 1, finish - 1);
	if (source.byte(finish)[0] === Byte.Backtick) {
		return $tuple(isFirst ? Token.Template : Token.TemplateEnd, finish, text);
	}
	if (source.byte(finish + 1)[0] === Byte.LeftBrace) {
		return $tuple(Token.Broken, finish + 1, "Write \\{ for a brace in a backtick string");
	}
	braces.push(true);
	return $tuple(isFirst ? Token.TemplateStart : Token.TemplateMiddle, finish, text);
}

function scanBracket(source: string, start: number): Scanned {
	const [, openFinish] = source.find("^%[=*%[", start);
	if (openFinish === undefined) return $tuple(Token.LeftBracket, start, "");
	const finish = longBracketFinish(source, start, openFinish);
	if (finish === undefined) return $tuple(Token.Broken, source.size(), "This string is not closed");
	return $tuple(Token.String, finish, source.sub(openFinish + 1, finish - (openFinish - start) - 1));
}

function scanOther(source: string, start: number, byte: number, braces: Array<boolean>): Scanned {
	if (byte === Byte.DoubleQuote) return scanString(source, start, '["\\\r\n]');
	if (byte === Byte.SingleQuote) return scanString(source, start, "['\\\r\n]");
	if (byte === Byte.LeftBracket) return scanBracket(source, start);
	if (byte === Byte.Backtick) return scanTemplate(source, start, true, braces);
	if (byte === Byte.LeftBrace) {
		braces.push(false);
		return $tuple(Token.LeftBrace, start, "");
	}
	if (byte === Byte.RightBrace) {
		const endsTemplatePart = braces.pop() === true;
		if (endsTemplatePart) return scanTemplate(source, start, false, braces);
		return $tuple(Token.RightBrace, start, "");
	}
	const following = START_OF[source.byte(start + 1)[0] ?? 32];
	if (byte === Byte.Dot && following === Start.Digit) return scanNumber(source, start);
	if (byte === Byte.At && following === Start.Letter) {
		return $tuple(Token.Attribute, source.find("^[%w_]+", start + 1)[1]!, "");
	}
	for (const extra of $range(following === Start.Other ? 2 : 0, 0, -1)) {
		const text = source.sub(start, start + extra);
		const symbol = SYMBOLS[text];
		if (symbol !== undefined) return $tuple(symbol, start + text.size() - 1, "");
	}
	return $tuple(Token.Broken, source.find("^.[^%w%p%s%c]*", start)[1]!, "This character has no meaning in Luau");
}

/** The offset of a comment's last byte, or nothing when it is never closed. */
function commentFinish(source: string, start: number): number | undefined {
	const [, openFinish] = source.find("^%[=*%[", start + 2);
	if (openFinish !== undefined) return longBracketFinish(source, start + 2, openFinish);
	return source.find("^[^\r\n]*", start + 2)[1];
}

/** Where the code starts: after a byte-order mark and a `#!` line. */
function firstOffset(source: string): number {
	const afterMark = source.sub(1, 3) === utf8.char(0xfeff) ? 4 : 1;
	return (source.find("^#![^\n]*", afterMark)[1] ?? afterMark - 1) + 1;
}

/** With room for all the tokens of most scripts. As a Record it is indexed from 1, with no arithmetic. */
function createList<T>(source: string, pause?: () => void): Record<number, T> {
	pause?.();
	return new Array<T>(math.ceil(source.size() / BYTES_PER_TOKEN));
}

/** Splits Luau source into tokens. What it cannot read becomes a Broken token. */
export function tokenize(source: string, pause?: () => void): Tokens {
	const kinds = createList<Token>(source, pause);
	const starts = createList<number>(source, pause);
	const finishes = createList<number>(source, pause);
	const texts = createList<string>(source, pause);
	const comments = new Array<Range>();
	const braces = new Array<boolean>();
	const size = source.size();
	let count = 0;
	let position = firstOffset(source);

	while (position <= size) {
		const [byte] = string.byte(source, position);
		const start = START_OF[byte];
		if (start === Start.Space) {
			position += 1;
			continue;
		}
		let kind: Token;
		let finish = position;
		let text = "";
		if (start === Start.Letter) {
			finish = wordFinish(source, position, size);
			text = string.sub(source, position, finish);
			const keyword = KEYWORDS[text];
			kind = keyword === undefined ? Token.Name : keyword;
		} else if (start === Start.Single) {
			kind = SYMBOL_OF[byte];
		} else if (start === Start.Digit) {
			[kind, finish, text] = scanNumber(source, position);
		} else {
			const following = position < size ? string.byte(source, position + 1)[0] : 32;
			if (byte === Byte.Minus && following === Byte.Minus) {
				const last = commentFinish(source, position);
				if (last !== undefined) {
					comments.push({ start: position, finish: last });
					position = last + 1;
					if (comments.size() % TOKENS_PER_PAUSE === 0) pause?.();
					continue;
				}
				[kind, finish, text] = [Token.Broken, size, "This comment is not closed"];
			} else if (
				(byte === Byte.Dot || byte === Byte.Colon || byte === Byte.Equals) &&
				START_OF[following] <= Start.Letter
			) {
				// The commonest symbols, when nothing can extend them.
				kind = SYMBOL_OF[byte];
			} else {
				[kind, finish, text] = scanOther(source, position, byte, braces);
			}
		}
		count += 1;
		if (count % TOKENS_PER_PAUSE === 0) pause?.();
		kinds[count] = kind;
		starts[count] = position;
		finishes[count] = finish;
		texts[count] = text;
		position = finish + 1;
	}

	count += 1;
	kinds[count] = Token.EndOfFile;
	starts[count] = size + 1;
	finishes[count] = size;
	texts[count] = "";
	return { kinds, starts, finishes, texts, count, comments };
}
