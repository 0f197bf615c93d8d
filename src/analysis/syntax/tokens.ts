export const enum Token {
	EndOfFile,
	End,
	Else,
	ElseIf,
	Until,
	/** The tokens above end a block. */
	LastBlockEnd = Until,
	Name,
	Number,
	String,
	/** A backtick string with no expression in it. */
	Template,
	TemplateStart,
	TemplateMiddle,
	TemplateEnd,
	Attribute,
	AttributeList,
	/** Text that is no token. Its `texts` entry says what is wrong. */
	Broken,
	Break,
	Do,
	False,
	For,
	Function,
	If,
	In,
	Local,
	Nil,
	Not,
	Repeat,
	Return,
	Then,
	True,
	While,
	LeftParen,
	RightParen,
	LeftBrace,
	RightBrace,
	LeftBracket,
	RightBracket,
	Comma,
	Semicolon,
	Dot,
	Colon,
	DoubleColon,
	Ellipsis,
	Arrow,
	Assign,
	/** `+=` and its kin. */
	CompoundAssign,
	Hash,
	Question,
	Pipe,
	Ampersand,
	/** From here on, binary operators. */
	Or,
	And,
	Less,
	Greater,
	LessOrEqual,
	GreaterOrEqual,
	Equal,
	NotEqual,
	Concat,
	Plus,
	Minus,
	Star,
	Slash,
	DoubleSlash,
	Percent,
	Caret,
}

/** Parallel lists, counted from 1, that end with an EndOfFile token. Offsets count from 1 and include both ends. */
export interface Tokens {
	readonly kinds: Record<number, Token>;
	readonly starts: Record<number, number>;
	readonly finishes: Record<number, number>;
	/** A name, a number as written, or a string without its quotes (escapes are left as written). */
	readonly texts: Record<number, string>;
	readonly count: number;
	readonly comments: Array<Range>;
}

/** Byte offsets of the first and the last byte, counted from 1, as `string.sub` takes them. */
export interface Range {
	start: number;
	finish: number;
}

export const TOKENS_PER_PAUSE = 128;

export const KEYWORDS: Record<string, Token | undefined> = {
	and: Token.And,
	break: Token.Break,
	do: Token.Do,
	else: Token.Else,
	elseif: Token.ElseIf,
	end: Token.End,
	false: Token.False,
	for: Token.For,
	function: Token.Function,
	if: Token.If,
	in: Token.In,
	local: Token.Local,
	nil: Token.Nil,
	not: Token.Not,
	or: Token.Or,
	repeat: Token.Repeat,
	return: Token.Return,
	then: Token.Then,
	true: Token.True,
	until: Token.Until,
	while: Token.While,
};

export const SYMBOLS: Record<string, Token | undefined> = {
	"(": Token.LeftParen,
	")": Token.RightParen,
	"{": Token.LeftBrace,
	"}": Token.RightBrace,
	"[": Token.LeftBracket,
	"]": Token.RightBracket,
	",": Token.Comma,
	";": Token.Semicolon,
	".": Token.Dot,
	":": Token.Colon,
	"::": Token.DoubleColon,
	"...": Token.Ellipsis,
	"->": Token.Arrow,
	"@[": Token.AttributeList,
	"=": Token.Assign,
	"+=": Token.CompoundAssign,
	"-=": Token.CompoundAssign,
	"*=": Token.CompoundAssign,
	"/=": Token.CompoundAssign,
	"//=": Token.CompoundAssign,
	"%=": Token.CompoundAssign,
	"^=": Token.CompoundAssign,
	"..=": Token.CompoundAssign,
	"#": Token.Hash,
	"?": Token.Question,
	"|": Token.Pipe,
	"&": Token.Ampersand,
	"<": Token.Less,
	">": Token.Greater,
	"<=": Token.LessOrEqual,
	">=": Token.GreaterOrEqual,
	"==": Token.Equal,
	"~=": Token.NotEqual,
	"..": Token.Concat,
	"+": Token.Plus,
	"-": Token.Minus,
	"*": Token.Star,
	"/": Token.Slash,
	"//": Token.DoubleSlash,
	"%": Token.Percent,
	"^": Token.Caret,
};
