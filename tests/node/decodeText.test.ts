import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeText } from "../../cli/decodeText";

const TEXT = 'local price = "5 € – café"\r\nreturn price\r\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test("reads each encoding and says which it was", () => {
	const windows1252 = Buffer.from(TEXT.replace("€", "\x80").replace("–", "\x96"), "latin1");
	const cases = [
		[Buffer.from(TEXT), "utf-8", false],
		[Buffer.from(`\ufeff${TEXT}`), "utf-8", true],
		[utf16(TEXT), "utf-16le", false],
		[utf16(`\ufeff${TEXT}`), "utf-16le", true],
		[utf16(TEXT).swap16(), "utf-16be", false],
		[utf16(`\ufeff${TEXT}`).swap16(), "utf-16be", true],
		[windows1252, "windows-1252", false],
	] as const;
	for (const [bytes, encoding, hasByteOrderMark] of cases) {
		assert.deepEqual(decodeText(bytes), { text: TEXT, encoding, hasByteOrderMark });
	}
});

test("reads an empty file as empty text", () => {
	assert.deepEqual(decodeText(Buffer.alloc(0)), { text: "", encoding: "utf-8", hasByteOrderMark: false });
});

test("refuses what is not text, with the cause", () => {
	assert.throws(() => decodeText(Buffer.from("<roblox!\x89\xff", "latin1")), /binary Roblox model/);
	assert.throws(() => decodeText(Buffer.from([1, 0, 0, 200, 7, 9, 0, 0])), /NUL bytes/);
	assert.throws(() => decodeText(Buffer.from([1, 2, 3, 4, 5, 200])), /control characters/);
	assert.throws(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])), /UTF-32/);
	assert.throws(() => decodeText(utf16(`\ufeff${TEXT}`).subarray(0, 11)), /middle of a character/);
});
