import { distance } from "fastest-levenshtein";

/** A sentence that offers the nearest known word, with a space before it, or nothing where none is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
	const word = typed.toLowerCase().replaceAll("_", "-");
	const costOf = (candidate: string): number =>
		word.length > 3 && candidate.includes(word) ? 1 : distance(word, candidate.toLowerCase());
	const [nearest] = known
		.filter((candidate) => costOf(candidate) <= Math.max(2, Math.floor(word.length / 3)))
		.sort((left, right) => costOf(left) - costOf(right));
	return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
