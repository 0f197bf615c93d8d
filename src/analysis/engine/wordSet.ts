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

export function hasAnyWord(name: string, words: ReadonlySet<string>): boolean {
	if (name.find("^%l*$")[0] !== undefined) return words.has(name);
	for (const [word] of wordsOf(name).gmatch("%S+")) {
		if (words.has(word as string)) return true;
	}
	return false;
}
