/** Makes text read as itself inside a line of Markdown or a table cell: no markup, HTML, link or mention. */
export function escapeMarkdown(text: string): string {
	const [oneLine] = text.gsub("%c", " ");
	const [escaped] = oneLine.gsub("[\\`*_%[%]<>|&~$@#]", "\\%0");
	const [withoutSchemes] = escaped.gsub("://", "\\://");
	return withoutSchemes.gsub("([wW][wW][wW])%.", "%1\\.")[0];
}

/** The cells are plain text. */
export function markdownTable(headings: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string {
	const rule = headings.map(() => "---");
	return [headings, rule, ...rows].map((cells) => `| ${cells.map(escapeMarkdown).join(" | ")} |`).join("\n");
}
