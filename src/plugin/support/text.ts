const MAX_TEXT_BYTES = 600;

export function contains(text: string, part: string): boolean {
	return text.find(part, 1, true)[0] !== undefined;
}

export function startsWith(text: string, start: string): boolean {
	return text.sub(1, start.size()) === start;
}

/** "1 respawn", "3 respawns". */
export function counted(count: number, noun: string): string {
	return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The last position up to `limit` at which a character of valid UTF-8 text ends. */
export function characterEnd(text: string, limit: number): number {
	if (limit >= text.size()) return text.size();
	return utf8.offset(text, 0, limit + 1)! - 1;
}

/** Bounded, valid UTF-8, which is all that JSON and labels take. Names and error messages may be neither. */
export function safeText(value: unknown): string {
	// A few bytes more than the limit, so that a character cut in two here is never among those that are kept.
	let text = tostring(value).sub(1, MAX_TEXT_BYTES + 4);
	for (;;) {
		const [length, badByte] = utf8.len(text);
		if (typeIs(length, "number")) break;
		text = `${text.sub(1, badByte! - 1)}?${text.sub(badByte! + 1)}`;
	}
	return text.size() > MAX_TEXT_BYTES ? `${text.sub(1, characterEnd(text, MAX_TEXT_BYTES))}...` : text;
}

/** One line of a script without its indentation, or nothing past the end. */
export function lineOf(source: string, line: number): string | undefined {
	return source.split("\n")[line - 1]?.match("^%s*(.*%S)")[0] as string | undefined;
}
