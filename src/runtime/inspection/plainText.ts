const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const LONGEST_CHARACTER = 4;

function escapeByte(byte: string): string {
	return ESCAPES[byte] ?? "\\x%02X".format(byte.byte()[0]);
}

function escapeInvalidBytes(text: string): string {
	const pieces = new Array<string>();
	let start = 1;
	while (start <= text.size()) {
		const [length, invalidAt] = utf8.len(text, start);
		if (typeIs(length, "number") || invalidAt === undefined) break;
		pieces.push(text.sub(start, invalidAt - 1), escapeByte(text.sub(invalidAt, invalidAt)));
		start = invalidAt + 1;
	}
	return pieces.join("") + text.sub(start);
}

/** Any string as one line of valid UTF-8, cut between characters after `maxBytes`. Other bytes are shown as escapes. */
export function plainText(text: string, maxBytes = 200): string {
	const [oneLine] = text.sub(1, maxBytes + LONGEST_CHARACTER).gsub("%c", escapeByte);
	const valid = escapeInvalidBytes(oneLine);
	if (valid.size() <= maxBytes) return valid;
	return `${valid.sub(1, utf8.offset(valid, 0, maxBytes + 1)! - 1)}…`;
}
