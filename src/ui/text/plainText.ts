import { escapeByte, escapeInvalidBytes, shorten } from "../../protocol/text";

const MAX_LINE_BYTES = 300;
const MAX_PARAGRAPH_BYTES = 2000;

/** Any bytes as one short line that a label can show. */
export function plainLine(text: string): string {
	return escapeInvalidBytes(shorten(text, MAX_LINE_BYTES)).gsub("%c", escapeByte)[0];
}

/** Like `plainLine`, but longer, and line breaks stay. */
export function plainParagraph(text: string, limit = MAX_PARAGRAPH_BYTES): string {
	return escapeInvalidBytes(shorten(text, limit)).gsub("[^%C\n\t]", escapeByte)[0];
}
