// Text as every part writes it. JSON and labels take only valid UTF-8, and a game's strings may be any bytes.
import type { Site } from "./objects";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function contains(text: string, part: string): boolean {
	return text.find(part, 1, true)[0] !== undefined;
}

export function startsWith(text: string, start: string): boolean {
	return text.sub(1, start.size()) === start;
}

/** "1 listener", "3 listeners". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
	return `${count} ${count === 1 ? singular : plural}`;
}

/** "ServerScriptService.Combat:42". */
export function formatSite(site: Site): string {
	return `${site.script}:${site.line}`;
}

/** The last position at or before `limit` where `text` can be cut without splitting a character. */
export function characterBoundary(text: string, limit: number): number {
	for (const cut of $range(limit, math.max(limit - 3, 1), -1)) {
		const [following] = text.byte(cut + 1);
		if (following === undefined || following < 0x80 || following >= 0xc0) return cut;
	}
	return limit;
}

/** Cuts between characters after at most `maxBytes`, and marks the cut. */
export function shorten(text: string, maxBytes: number, mark = "..."): string {
	return text.size() <= maxBytes ? text : text.sub(1, characterBoundary(text, maxBytes)) + mark;
}

export function escapeByte(byte: string): string {
	return ESCAPES[byte] ?? "\\x%02X".format(byte.byte()[0]);
}

export function escapeInvalidBytes(text: string): string {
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
