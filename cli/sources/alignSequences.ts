// Pairs the items of two lists of words, as a diff would. A pair is worth more when it is of names, and when its
// neighbours agree too. The lists are first cut at phrases that each holds once, which keeps the work close to linear.

export const UNPAIRED = -1;

const PHRASE_LENGTH = 4;
const PIECE_LENGTH = 300;
/** A piece past this is left unpaired: it shares no phrase with the other side. */
const MAX_CELLS = 25_000_000;

type Pair = [left: number, right: number];

function uniquePhrases(words: string[]): Map<string, number> {
	const places = new Map<string, number>();
	for (let at = 0; at + PHRASE_LENGTH <= words.length; at++) {
		const phrase = words.slice(at, at + PHRASE_LENGTH).join(" ");
		places.set(phrase, places.has(phrase) ? UNPAIRED : at);
	}
	return places;
}

/** The longest run of pairs that rises on the right, of pairs that already rise on the left. */
function longestRise(pairs: Pair[]): Pair[] {
	const ends: number[] = [];
	const before = pairs.map(([, right], index): number | undefined => {
		let length = ends.length;
		while (length > 0 && pairs[ends[length - 1]][1] >= right) length--;
		ends[length] = index;
		return ends[length - 1];
	});
	const run: Pair[] = [];
	for (let index = ends.at(-1); index !== undefined; index = before[index]) run.push(pairs[index]);
	return run.reverse();
}

function cutsOf(left: string[], right: string[]): Pair[] {
	const inRight = uniquePhrases(right);
	const shared = [...uniquePhrases(left)]
		.map(([phrase, at]): Pair => [at, inRight.get(phrase) ?? UNPAIRED])
		.filter((pair) => !pair.includes(UNPAIRED));
	const cuts: Pair[] = [[0, 0]];
	for (const pair of longestRise(shared)) if (pair[0] - cuts.at(-1)![0] >= PIECE_LENGTH) cuts.push(pair);
	return [...cuts, [left.length, right.length]];
}

/** How many of the two words on each side of a pair agree, up to the first that does not. */
export function agreementAround(left: string[], right: string[], [i, j]: Pair): number {
	const before = left[i - 1] !== right[j - 1] ? 0 : left[i - 2] !== right[j - 2] ? 1 : 2;
	return before + (left[i + 1] !== right[j + 1] ? 0 : left[i + 2] !== right[j + 2] ? 1 : 2);
}

function alignPiece(left: string[], right: string[], from: Pair, to: Pair, partners: Int32Array): void {
	const [height, width] = [to[0] - from[0] + 1, to[1] - from[1] + 1];
	if (height * width > MAX_CELLS) return;
	const best = new Int32Array(height * width);
	for (let row = 1; row < height; row++) {
		const i = from[0] + row - 1;
		const worth = /^(?!(local|end|self)$)\w/.test(left[i]) ? 4 : 1;
		for (let cell = row * width + 1, j = from[1]; j < to[1]; cell++, j++) {
			const paired =
				left[i] === right[j] ? best[cell - width - 1] + worth + agreementAround(left, right, [i, j]) : 0;
			best[cell] = Math.max(paired, best[cell - 1], best[cell - width]);
		}
	}
	for (let row = height - 1, column = width - 1; row > 0 && column > 0;) {
		const cell = row * width + column;
		if (best[cell] === best[cell - 1]) column--;
		else if (best[cell] === best[cell - width]) row--;
		else partners[from[0] + --row] = from[1] + --column;
	}
}

/** For each word on the left, the index of its partner on the right, or UNPAIRED. Partners rise. */
export function alignSequences(left: string[], right: string[]): Int32Array {
	const partners = new Int32Array(left.length).fill(UNPAIRED);
	const cuts = cutsOf(left, right);
	for (let index = 1; index < cuts.length; index++) alignPiece(left, right, cuts[index - 1], cuts[index], partners);
	return partners;
}
