import { readFileSync, statSync } from "node:fs";
import { decodeText, NotTextError } from "../../decodeText";
import { BinaryFile } from "./BinaryFile";
import { BINARY_MAGIC } from "./chunks";
import { readBinary } from "./readBinary";
import { BadFileError, inMegabytes, MAX_FILE_BYTES, type RobloxFile, tooLarge } from "./RobloxFile";
import { XmlFile } from "./XmlFile";

const SAMPLE_BYTES = 4096;
const XML_START = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--(?:(?!-->)[^])*-->\s*)*(?=<roblox[\s>/])/;

/** Goes by the start alone, so that a large file of another kind is refused at once. */
function sampleText(bytes: Buffer): { text: string; isUtf16: boolean } {
	try {
		const sample = bytes.subarray(0, Math.min(SAMPLE_BYTES, bytes.length) & ~1);
		const { text, encoding } = decodeText(sample);
		return { text, isUtf16: encoding.startsWith("utf-16") };
	} catch (error) {
		if (!(error instanceof NotTextError)) throw error;
		const text = bytes.toString("latin1", 0, SAMPLE_BYTES);
		if (XML_START.test(text)) return { text, isUtf16: false };
		throw new BadFileError(
			error.message.replace(/,? (not source text|so it is binary data.*)/, ", and is no Roblox file"),
		);
	}
}

/** The document in UTF-8, from its first tag on: Studio takes nothing else, whatever an editor has made of it. */
function xmlOf(bytes: Buffer): string {
	const { text, isUtf16 } = sampleText(bytes);
	if (text.startsWith("version https://git-lfs")) throw new BadFileError("it is a Git LFS pointer; run git lfs pull");
	if (text.trim() === "") throw new BadFileError("it is empty");
	if (text.includes(BINARY_MAGIC))
		throw new BadFileError("it is corrupt: it is a binary file that was saved as text");
	if (!XML_START.test(text)) throw new BadFileError("it is neither a binary nor an XML Roblox file");
	const xml = (isUtf16 ? Buffer.from(decodeText(bytes).text) : bytes).toString("latin1").replace(/^\xef\xbb\xbf/, "");
	return xml.replace(XML_START, "");
}

/** Tells the format from the contents, whatever the file is named. */
export async function parseRobloxFile(bytes: Buffer): Promise<RobloxFile> {
	const isBinary = bytes.toString("latin1", 0, BINARY_MAGIC.length) === BINARY_MAGIC;
	return isBinary ? new BinaryFile(await readBinary(bytes)) : new XmlFile(xmlOf(bytes));
}

export async function openRobloxFile(path: string): Promise<RobloxFile> {
	const stats = statSync(path);
	if (!stats.isFile()) throw new BadFileError("it is not a regular file");
	if (stats.size > MAX_FILE_BYTES) {
		throw tooLarge(`${inMegabytes(stats.size)} is past the limit of ${inMegabytes(MAX_FILE_BYTES)}`);
	}
	return parseRobloxFile(readFileSync(path));
}
