import { isUtf8 } from "node:buffer";
import { UserError } from "./runCommand";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface DecodedText {
	/** Without the byte-order mark. Line endings are as they were. */
	text: string;
	encoding: Encoding;
	hasByteOrderMark: boolean;
}

/** The bytes are not text we can read. The message gives the cause, worded to follow a file's name. */
export class NotTextError extends UserError {}

const BYTE_ORDER_MARKS: Array<[Encoding | "utf-32", number[]]> = [
	["utf-32", [0xff, 0xfe, 0, 0]],
	["utf-32", [0, 0, 0xfe, 0xff]],
	["utf-8", [0xef, 0xbb, 0xbf]],
	["utf-16le", [0xff, 0xfe]],
	["utf-16be", [0xfe, 0xff]],
];

const SIGNATURES: Array<[string, string]> = [
	["<roblox!", "a binary Roblox model or place"],
	["\x1f\x8b", "gzip-compressed data"],
	["PK\x03\x04", "a zip archive"],
	["\x89PNG", "a PNG image"],
	["%PDF-", "a PDF document"],
	["{\\rtf", "a rich text document"],
	["\x1bLua", "compiled Lua bytecode"],
];

// Bytes 0x80 to 0x9F. Some Node releases decode "windows-1252" as Latin-1, which differs just there.
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_SIZE = 4096;

/** Source code is mostly ASCII, which in UTF-16 puts a zero in every other byte. */
function guessUtf16(bytes: Buffer): Encoding | undefined {
	const sample = bytes.subarray(0, SAMPLE_SIZE);
	const zeros = [0, 0];
	sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
	const [even, odd] = zeros;
	if (Math.max(even, odd) < sample.length / 10) return undefined;
	if (odd > even * 4) return "utf-16le";
	return even > odd * 4 ? "utf-16be" : undefined;
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
	if (encoding === "utf-8") return bytes.toString("utf8");
	if (encoding === "windows-1252") {
		return bytes
			.toString("latin1")
			.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_EXTRAS[char.charCodeAt(0) - 0x80]);
	}
	if (bytes.length % 2 !== 0) throw new NotTextError("it is UTF-16 text that ends in the middle of a character");
	return (encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
}

function refuseBinary(text: string): void {
	const sample = text.slice(0, SAMPLE_SIZE);
	const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
	if (text.includes("\0")) throw new NotTextError("it holds NUL bytes, so it is binary data and not text");
	if (controls > 2 && controls > sample.length / 20) {
		throw new NotTextError("it is full of control characters, so it is binary data and not text");
	}
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark, and else Windows-1252. Throws a NotTextError. */
export function decodeText(data: Uint8Array): DecodedText {
	const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
	const signature = SIGNATURES.find(([start]) => bytes.toString("latin1", 0, start.length) === start);
	if (signature) throw new NotTextError(`it is ${signature[1]}, not source text`);

	const [marked, mark = []] = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte)) ?? [];
	if (marked === "utf-32") throw new NotTextError("it is UTF-32 text; save it as UTF-8");
	const body = bytes.subarray(mark.length);
	const encoding = marked ?? guessUtf16(body) ?? (isUtf8(body) ? "utf-8" : "windows-1252");
	const text = decodeAs(body, encoding);
	refuseBinary(text);
	return { text, encoding, hasByteOrderMark: marked !== undefined };
}

/** Luau ends lines only at LF, but an editor also does at the lone CR of old Mac files. */
export function withLineFeeds(text: string): string {
	return text.includes("\n") ? text : text.replaceAll("\r", "\n");
}

/** Text from inside a place, which Studio takes as it is: UTF-8 without its mark, and else Windows-1252. Never throws. */
export function decodeLooseText(bytes: Buffer): string {
	return decodeAs(bytes, isUtf8(bytes) ? "utf-8" : "windows-1252").replace(/^\ufeff/, "");
}
