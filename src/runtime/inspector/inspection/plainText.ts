import { escapeByte, escapeInvalidBytes, shorten } from "../../../protocol/text";

const LONGEST_CHARACTER = 4;

/** Any string as one line of valid UTF-8, cut between characters after `maxBytes`. Other bytes are shown as escapes. */
export function plainText(text: string, maxBytes = 200): string {
	const [oneLine] = text.sub(1, maxBytes + LONGEST_CHARACTER).gsub("%c", escapeByte);
	return shorten(escapeInvalidBytes(oneLine), maxBytes, "…");
}
