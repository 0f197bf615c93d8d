import type { Range } from "../syntax/tokens";

interface Insertion {
	/** The text goes before the byte at this offset. */
	readonly offset: number;
	readonly text: string;
	/** At one offset: what closes, innermost first; then whole statements; then what opens, outermost first. */
	readonly phase: number;
	readonly rank: number;
	readonly sequence: number;
}

const enum Phase {
	Closing,
	Statement,
	Opening,
}

function comesFirst(left: Insertion, right: Insertion): boolean {
	if (left.offset !== right.offset) return left.offset < right.offset;
	if (left.phase !== right.phase) return left.phase < right.phase;
	if (left.rank !== right.rank) return left.rank < right.rank;
	return left.phase === Phase.Closing ? left.sequence > right.sequence : left.sequence < right.sequence;
}

/** Comments around all added text. The space keeps a minus before them from being read as part of the comment. */
const [BEGIN, END] = [" --[[+]]", "--[[.]]"];

/** A traced script as its author wrote it. */
export function withoutTracing(source: string): string {
	return source.gsub(" %-%-%[%[%+%]%].-%-%-%[%[%.%]%]", "")[0];
}

/** Adds text to a script and removes none. No added text holds a line break, so every line keeps its number. */
export class Insertions {
	private readonly insertions = new Array<Insertion>();

	public count(): number {
		return this.insertions.size();
	}

	public wrap({ start, finish }: Range, opening: string, closing: string): void {
		this.add(start, opening, Phase.Opening, start - finish);
		this.add(finish + 1, closing, Phase.Closing, finish - start);
	}

	/** Of several statements before the same one, the lowest `rank` comes first. */
	public addStatement(before: Range, statement: string, rank: number): void {
		// The semicolon keeps a following `(` from being read as a call.
		this.add(before.start, `${statement}; `, Phase.Statement, rank);
	}

	/** `statement` must close with `end`, so that it needs no semicolon: the script may have one of its own there. */
	public addAfter({ finish }: Range, statement: string): void {
		this.add(finish + 1, `${statement} `, Phase.Statement, -1);
	}

	public applyTo(source: string, pause: () => void): string {
		const pieces = new Array<string>();
		let copied = 0;
		for (const { offset, text } of this.insertions.sort(comesFirst)) {
			pause();
			// Neighbours share one pair of marks.
			if (offset - 1 === copied && !pieces.isEmpty()) pieces.pop();
			else pieces.push(source.sub(copied + 1, offset - 1), BEGIN);
			pieces.push(text, END);
			copied = offset - 1;
		}
		pieces.push(source.sub(copied + 1));
		return pieces.join("");
	}

	private add(offset: number, text: string, phase: Phase, rank: number): void {
		this.insertions.push({ offset, text, phase, rank, sequence: this.insertions.size() });
	}
}
