import { lineAt, lineStartsOf } from "./lines";
import { parseExpression } from "./parseExpressions";
import { MAX_DEPTH, type Parser } from "./parser";
import { parseBlock } from "./parseStatements";
import { tokenize } from "./tokenize";
import { type Range, Token, type Tokens } from "./tokens";
import { type Block, type Chunk, type FunctionNode, Kind } from "./tree";

const MEGABYTE = 1024 * 1024;
export const MAX_SOURCE_BYTES = 4 * MEGABYTE;

/** A tree, however broken the script, or the reason why there is none. */
export type Parsed = { chunk: Chunk; refused?: undefined } | { chunk?: undefined; refused: string };

function runParser(source: string, tokens: Tokens, trustsIndentation: boolean, pause: () => void): Parser {
	const main: FunctionNode = {
		kind: Kind.Function,
		start: 1,
		finish: source.size(),
		parent: undefined,
		parameters: [],
		isVararg: true,
		body: undefined as unknown as Block,
		returns: [],
		calls: [],
	};
	const parser: Parser = {
		...tokens,
		source,
		index: 1,
		kind: tokens.kinds[1],
		depth: 0,
		block: main.body,
		owner: main,
		main,
		inLoop: false,
		visible: new Map(),
		declared: [],
		hidden: new Map(),
		globals: new Map(),
		functions: [],
		calls: [],
		locals: [],
		assignments: [],
		loops: [],
		members: new Map(),
		fields: new Map(),
		failing: false,
		failedAt: 0,
		errors: [],
		damage: [],
		unbalanced: false,
		pause,
		pauseAt: 0,
		trustsIndentation,
		parseBlock,
		parseExpression,
	};
	main.body = parseBlock(parser, 0);
	main.body.parent = main;
	return parser;
}

/** Sorts the ranges and joins those that overlap. */
function mergeRanges(ranges: Array<Range>): Array<Range> {
	const merged = new Array<Range>();
	for (const range of ranges.sort((a, b) => a.start < b.start)) {
		const last = merged[merged.size() - 1];
		if (last !== undefined && range.start <= last.finish) last.finish = math.max(last.finish, range.finish);
		else merged.push(range);
	}
	return merged;
}

function namesWithin({ kinds, starts, texts, count }: Tokens, ranges: Array<Range>): Set<string> {
	const names = new Set<string>();
	let index = 1;
	for (const { start, finish } of ranges) {
		for (; index < count && starts[index] <= finish; index++) {
			if (starts[index] >= start && kinds[index] === Token.Name) names.add(texts[index]);
		}
	}
	return names;
}

/** Parses Luau and resolves its names. Syntax errors are listed in the chunk, whose tree holds all that could be read. */
export function parse(source: string, pause: () => void = () => {}): Parsed {
	if (source.size() > MAX_SOURCE_BYTES) {
		return { refused: `it is larger than the limit of ${MAX_SOURCE_BYTES / MEGABYTE} MB` };
	}
	const tokens = tokenize(source, pause);
	const strict = runParser(source, tokens, false, pause);
	// With an `end` too few or too many, the keywords would put later code in the wrong function.
	const parser =
		strict.unbalanced && strict.tooDeepAt === undefined ? runParser(source, tokens, true, pause) : strict;
	if (parser.tooDeepAt !== undefined) {
		const line = lineAt(lineStartsOf(source, pause), parser.tooDeepAt);
		return { refused: `line ${line} nests deeper than the limit of ${MAX_DEPTH} levels` };
	}

	const { main, functions, calls, locals, assignments, loops, globals, members, fields, comments } = parser;
	const { errors } = strict;
	const damage = mergeRanges(parser.damage);
	const damagedNames = namesWithin(tokens, damage);
	return {
		chunk: {
			source,
			main,
			functions,
			calls,
			locals,
			assignments,
			loops,
			globals,
			members,
			fields,
			comments,
			errors,
			damage,
			damagedNames,
		},
	};
}
