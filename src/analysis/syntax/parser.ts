//!optimize 2
// The state that the parsing functions share, and their small steps. An error never unwinds: it sets `failing`,
// which silences further errors until the enclosing block has skipped the broken lines.
import { type Range, Token, type Tokens, TOKENS_PER_PAUSE } from "./tokens";
import type { Assign, Block, Call, Chunk, Expression, FunctionNode, Local, Loop, ParseError, Variable } from "./tree";

/** Half as much again as Luau allows. Like Luau, it counts each link of a chain such as `a.b.c` or `a + b + c`. */
export const MAX_DEPTH = 1500;

/** For each token, its line's indentation, and whether it is the first on that line. */
export interface Layout {
	readonly indents: Record<number, number>;
	readonly startsLine: Record<number, boolean>;
}

export interface Parser extends Tokens {
	readonly source: string;
	index: number;
	kind: Token;
	depth: number;
	block: Block;
	owner: FunctionNode;
	readonly main: FunctionNode;
	inLoop: boolean;

	readonly visible: Map<string, Variable>;
	/** The variables in scope, innermost last, and for each the one it hides. */
	readonly declared: Array<Variable>;
	readonly hidden: Map<Variable, Variable>;
	readonly globals: Map<string, Variable>;

	functions: Array<FunctionNode>;
	calls: Array<Call>;
	locals: Array<Local>;
	assignments: Array<Assign>;
	loops: Array<Loop>;
	members: Chunk["members"];
	fields: Chunk["fields"];

	failing: boolean;
	/** The token at which the current failure began. */
	failedAt: number;
	readonly errors: Array<ParseError>;
	readonly damage: Array<Range>;
	/** Whether some block lacks its `end`, or some `end` its block. */
	unbalanced: boolean;
	/** The offset at which the nesting passed its limit. */
	tooDeepAt?: number;
	readonly pause: () => void;
	/** The token at which to pause next. */
	pauseAt: number;
	/** Whether indentation decides where blocks end. */
	readonly trustsIndentation: boolean;
	layout?: Layout;

	/** The grammar is circular and modules cannot be, so these two are reached through the state. */
	readonly parseBlock: (parser: Parser, opener: number) => Block;
	readonly parseExpression: (parser: Parser) => Expression;
}

const MAX_QUOTED = 30;

export function advance(parser: Parser): void {
	if (parser.kind === Token.EndOfFile) return;
	const index = parser.index + 1;
	parser.index = index;
	parser.kind = parser.kinds[index];
}

export function accept(parser: Parser, kind: Token): boolean {
	if (parser.kind !== kind) return false;
	const index = parser.index + 1;
	parser.index = index;
	parser.kind = parser.kinds[index];
	return true;
}

export function peek(parser: Parser): Token {
	return parser.kinds[parser.index + 1] ?? Token.EndOfFile;
}

export function isWord(parser: Parser, word: string): boolean {
	return parser.kind === Token.Name && parser.texts[parser.index] === word;
}

/** The offset of the last byte read so far. */
export function lastFinish(parser: Parser): number {
	return parser.finishes[parser.index - 1] ?? 0;
}

export function fail(parser: Parser, message: string): void {
	if (parser.failing) return;
	const { index } = parser;
	parser.failing = true;
	parser.failedAt = index;
	const shown = parser.kind === Token.EndOfFile && index > 1 ? index - 1 : index;
	parser.errors.push({ start: parser.starts[shown], finish: parser.finishes[shown], message });
}

export function failExpecting(parser: Parser, expected: string): void {
	if (parser.failing) return;
	const { index, kind } = parser;
	if (kind === Token.Broken) return fail(parser, parser.texts[index]);
	const text = parser.source.sub(parser.starts[index], parser.finishes[index]);
	let found = `'${text}'`;
	if (kind === Token.EndOfFile) found = "the end of the script";
	else if (kind >= Token.String && kind <= Token.TemplateEnd) found = "a string";
	else if (text.size() > MAX_QUOTED) found = `'${text.sub(1, MAX_QUOTED)}...'`;
	fail(parser, `Expected ${expected}, found ${found}`);
}

export function expect(parser: Parser, kind: Token, expected: string): void {
	if (!accept(parser, kind)) failExpecting(parser, expected);
}

export function expectName(parser: Parser): string {
	const { index } = parser;
	if (parser.kind !== Token.Name) {
		failExpecting(parser, "a name");
		return "";
	}
	parser.index = index + 1;
	parser.kind = parser.kinds[index + 1];
	return parser.texts[index];
}

export function pause(parser: Parser): void {
	parser.pauseAt = parser.index + TOKENS_PER_PAUSE;
	parser.pause();
}

/** Goes one level deeper. Past the limit it jumps to the end of the script, which unwinds every level. */
export function descend(parser: Parser): void {
	parser.depth += 1;
	if (parser.depth <= MAX_DEPTH) return;
	parser.tooDeepAt ??= parser.starts[parser.index];
	parser.index = parser.count;
	parser.kind = Token.EndOfFile;
}

/** Parses code that never runs, such as the inside of `typeof` in a type, and keeps it out of the chunk's lists. */
export function parseUnlisted(parser: Parser, parse: (parser: Parser) => unknown): void {
	const { functions, calls, locals, assignments, loops, members, fields, owner } = parser;
	parser.functions = [];
	parser.calls = [];
	parser.locals = [];
	parser.assignments = [];
	parser.loops = [];
	parser.members = new Map();
	parser.fields = new Map();
	parser.owner = { ...owner, calls: [] };
	parse(parser);
	parser.functions = functions;
	parser.calls = calls;
	parser.locals = locals;
	parser.assignments = assignments;
	parser.loops = loops;
	parser.members = members;
	parser.fields = fields;
	parser.owner = owner;
}
