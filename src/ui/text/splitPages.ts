import { characterBoundary } from "../../protocol/text";

/** The engine stops drawing a text object's content at about 16,000 characters. */
export const PAGE_BYTES = 12_000;

/** Cuts text into pages that join back into it, ending each at a line break where there is one. */
export function splitPages(text: string): Array<string> {
	const pages = new Array<string>();
	let start = 1;
	while (text.size() - start >= PAGE_BYTES) {
		const longest = text.sub(start, characterBoundary(text, start + PAGE_BYTES - 1));
		const page = (longest.match("^.*\n")[0] as string | undefined) ?? longest;
		pages.push(page);
		start += page.size();
	}
	pages.push(text.sub(start));
	return pages;
}
