const MAX_LINE_BYTES = 300;
const MAX_PARAGRAPH_BYTES = 2000;

/** The last position at or before `limit` where `text` can be cut without splitting a character. */
export function characterBoundary(text: string, limit: number): number {
	for (const cut of $range(limit, math.max(limit - 3, 1), -1)) {
		const [following] = text.byte(cut + 1);
		if (following === undefined || following < 0x80 || following >= 0xc0) return cut;
	}
	return limit;
}

function escapeByte(character: string): string {
	return character === "\n" ? "\\n" : "\\x%02X".format(character.byte()[0]);
}

function escapeInvalidBytes(text: string): string {
	const pieces = new Array<string>();
	let position = 1;
	while (position <= text.size()) {
		const [length, invalidAt] = utf8.len(text, position);
		if (typeIs(length, "number")) break;
		const invalid = invalidAt as number;
		pieces.push(text.sub(position, invalid - 1), escapeByte(text.sub(invalid, invalid)));
		position = invalid + 1;
	}
	return pieces.join("") + text.sub(position);
}

export function shorten(text: string, limit: number): string {
	return text.size() <= limit ? text : `${text.sub(1, characterBoundary(text, limit))}...`;
}

/** Any bytes as one short line that a label can show. */
export function plainLine(text: string): string {
	return escapeInvalidBytes(shorten(text, MAX_LINE_BYTES)).gsub("%c", escapeByte)[0];
}

/** Like `plainLine`, but longer, and line breaks stay. */
export function plainParagraph(text: string, limit = MAX_PARAGRAPH_BYTES): string {
	return escapeInvalidBytes(shorten(text, limit)).gsub("[^%C\n\t]", escapeByte)[0];
}
