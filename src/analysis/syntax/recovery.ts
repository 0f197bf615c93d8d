// Getting past syntax errors. Half-typed code is usually still indented as meant, so indentation guides it.
import { advance, failExpecting, type Layout, type Parser } from "./parser";
import { Token, TOKENS_PER_PAUSE } from "./tokens";
import type { Block } from "./tree";

const TAB_WIDTH = 4;

function measureLayout({ source, starts, finishes, count, pause }: Parser): Layout {
	const layout: Layout = { indents: {}, startsLine: {} };
	let indent = 0;
	for (const index of $range(1, count)) {
		if (index % TOKENS_PER_PAUSE === 0) pause();
		const gap = source.sub((finishes[index - 1] ?? 0) + 1, starts[index] - 1);
		const [fromLineEnd] = gap.reverse().find("\n", 1, true);
		layout.startsLine[index] = index === 1 || fromLineEnd !== undefined;
		if (layout.startsLine[index]) {
			const lastLine = gap.sub(gap.size() - (fromLineEnd ?? gap.size() + 1) + 2);
			indent = lastLine.gsub("\t", " ".rep(TAB_WIDTH))[0].find("^ *")[1]!;
		}
		layout.indents[index] = indent;
	}
	return layout;
}

function layoutOf(parser: Parser): Layout {
	parser.layout ??= measureLayout(parser);
	return parser.layout;
}

function isCloser(kind: Token): boolean {
	return kind <= Token.LastBlockEnd || kind === Token.RightParen || kind === Token.RightBrace;
}

/** Whether the current token is indented too little to belong to the block that the token `opener` began. */
export function hasLeftBlock(parser: Parser, opener: number, block: Block): boolean {
	const { indents, startsLine } = layoutOf(parser);
	const { index } = parser;
	if (opener === 0 || !startsLine[index]) return false;
	if (indents[index] !== indents[opener]) return indents[index] < indents[opener];
	// A body that was never indented says nothing about where it ends.
	const [first] = block.statements;
	return first === undefined || indents[index - 1] > indents[opener];
}

/** A statement that is indented further than the first of its block has lost the line that opened its block. */
export function noteOverIndented(parser: Parser, first: number, leader: number): void {
	const { indents } = layoutOf(parser);
	if (indents[first] <= indents[leader]) return;
	parser.damage.push({ start: parser.starts[first], finish: parser.finishes[parser.index - 1] });
}

/** Whether the `end` or the like at the current token is indented too far to close the block that `opener` began. */
export function isStrayCloser(parser: Parser, opener: number): boolean {
	if (parser.kind === Token.EndOfFile) return false;
	if (opener === 0) return true;
	if (!parser.trustsIndentation) return false;
	const { indents, startsLine } = layoutOf(parser);
	return startsLine[parser.index] && indents[parser.index] > indents[opener];
}

/** Reads the keyword that closes the block begun by the token `opener`. */
export function closeBlock(parser: Parser, opener: number, closer: Token, expected: string): void {
	let belongsFurtherOut = false;
	if (parser.trustsIndentation) {
		const { indents, startsLine } = layoutOf(parser);
		belongsFurtherOut = startsLine[parser.index] && indents[parser.index] < indents[opener];
	}
	if (parser.kind === closer && !belongsFurtherOut) return advance(parser);
	parser.unbalanced = true;
	if (parser.kind === Token.EndOfFile && parser.tooDeepAt === undefined) {
		// Unless the body is indented to the last, there is no telling which statements were meant to be in it.
		const { indents } = layoutOf(parser);
		if (indents[parser.index - 1] <= indents[opener]) {
			parser.damage.push({ start: parser.starts[opener], finish: parser.source.size() });
		}
	}
	failExpecting(parser, expected);
}

/** Skips what is left of a broken statement, which began at the token `first`, and notes the damage. */
export function skipBrokenStatement(parser: Parser, first: number): void {
	if (parser.tooDeepAt !== undefined) return;
	const { indents, startsLine } = layoutOf(parser);
	// An error at the start of a line means that the line before is unfinished.
	let from = parser.failedAt > first && startsLine[parser.failedAt] ? parser.failedAt - 1 : parser.failedAt;
	while (from > first && !startsLine[from]) from -= 1;

	if (parser.index === first) advance(parser);
	let skippedLines = false;
	while (parser.kind !== Token.EndOfFile) {
		if (startsLine[parser.index]) {
			const indent = indents[parser.index];
			const isBracket = isCloser(parser.kind) && parser.kind > Token.LastBlockEnd;
			const closesStatement = indent === indents[first] && (isBracket || (skippedLines && isCloser(parser.kind)));
			if (indent <= indents[first] && !closesStatement) break;
			skippedLines = indent > indents[first];
		}
		advance(parser);
	}
	parser.damage.push({ start: parser.starts[from], finish: parser.finishes[math.max(from, parser.index - 1)] });
	parser.failing = false;
}

/** Skips what is left of a broken line that opens a block, so that the body can still be read. */
export function skipBrokenHeader(parser: Parser, opener: number): void {
	if (parser.tooDeepAt !== undefined) return;
	const { startsLine } = layoutOf(parser);
	while (parser.kind > Token.LastBlockEnd && !startsLine[parser.index]) advance(parser);
	parser.damage.push({ start: parser.starts[opener], finish: parser.finishes[parser.index - 1] });
	parser.failing = false;
}
