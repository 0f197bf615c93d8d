//!optimize 2

/** A set of the words in a text. */
export function wordSet(text: string): ReadonlySet<string> {
	const words = new Set<string>();
	for (const [word] of text.gmatch("%S+")) words.add(word as string);
	return words;
}

/** The parts of a name in lower case, each between spaces: "onPlayerAdded" gives " on player added ". */
export function wordsOf(name: string): string {
	return ` ${name.gsub("(%l)(%u)", "%1 %2")[0].gsub("[%d_%W]+", " ")[0].lower()} `;
}

/** Splitting is slow and the same names come again and again. Weak values let the collector empty this. */
const splitNames = setmetatable(new Map<string, Array<string>>(), { __mode: "v" });

export function hasAnyWord(name: string, words: ReadonlySet<string>): boolean {
	let parts = splitNames.get(name);
	if (parts === undefined) {
		parts = wordsOf(name).split(" ");
		splitNames.set(name, parts);
	}
	for (const part of parts) if (words.has(part)) return true;
	return false;
}
