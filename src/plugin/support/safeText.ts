import { escapeInvalidBytes, shorten } from "../../protocol/text";

const MAX_TEXT_BYTES = 600;

/** Bounded, valid UTF-8, which is all that JSON and labels take. Names and error messages may be neither. */
export function safeText(value: unknown): string {
	return escapeInvalidBytes(shorten(tostring(value), MAX_TEXT_BYTES));
}
