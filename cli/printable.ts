const TAB = "    ";

/** Names and code are the user's text, and must not steer their terminal. */
export function printable(text: string): string {
	return text.replaceAll("\t", TAB).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
