// The framing of a binary file: a header, then chunks that are each stored plain, as an LZ4 block or as a zstd frame.
import lz4 from "lz4js";
import { ZSTDDecoder } from "zstddec";
import { BadFileError, corrupt, inMegabytes, MEGABYTE, tooLarge } from "./RobloxFile";
import { u32 } from "./values";

export const BINARY_MAGIC = "<roblox!";
export const HEADER_BYTES = 32;
export const CLASS_COUNT_OFFSET = 16;
export const INSTANCE_COUNT_OFFSET = 20;

const SIGNATURE = Buffer.from([0x89, 0xff, 0x0d, 0x0a, 0x1a, 0x0a]);
const ZSTD_MAGIC = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);
const CHUNK_HEADER_BYTES = 16;
const MAX_CHUNK_BYTES = 512 * MEGABYTE;
const MAX_TOTAL_BYTES = 1024 * MEGABYTE;
const MAX_CHUNKS = 200_000;

export interface Chunk {
	name: string;
	/** As it is in the file, with its header. */
	stored: Buffer;
	/** How long its data is once decompressed. */
	size: number;
	compression: "none" | "lz4" | "zstd";
}

const zstd = new ZSTDDecoder();

function cutShort(): BadFileError {
	return new BadFileError("it is truncated: it stops before its last chunk");
}

function checkHeader(bytes: Buffer): void {
	if (bytes.length < HEADER_BYTES) throw cutShort();
	if (!bytes.subarray(BINARY_MAGIC.length, BINARY_MAGIC.length + SIGNATURE.length).equals(SIGNATURE)) {
		throw corrupt("its signature is wrong, as it is once Git or an editor has treated the file as text");
	}
	const version = bytes.readUInt16LE(14);
	if (version !== 0) throw new BadFileError(`it is in version ${version} of the binary format, and only 0 is known`);
}

function chunkAt(bytes: Buffer, start: number): Chunk {
	const body = start + CHUNK_HEADER_BYTES;
	if (body > bytes.length) throw cutShort();
	const name = bytes.toString("latin1", start, start + 4).replace(/\0+$/, "");
	if (!/^[!-~]+$/.test(name)) throw corrupt(`there is no chunk at byte ${start}`);
	const [compressedSize, size] = [bytes.readUInt32LE(start + 4), bytes.readUInt32LE(start + 8)];
	if (size > MAX_CHUNK_BYTES) {
		throw tooLarge(`a chunk expands to ${inMegabytes(size)}, past the limit of ${inMegabytes(MAX_CHUNK_BYTES)}`);
	}
	const end = body + (compressedSize || size);
	if (end > bytes.length) throw cutShort();
	const codec = bytes.subarray(body, body + ZSTD_MAGIC.length).equals(ZSTD_MAGIC) ? "zstd" : "lz4";
	return { name, stored: bytes.subarray(start, end), size, compression: compressedSize === 0 ? "none" : codec };
}

/** The chunks up to and with END. All sizes are checked before anything is decompressed. */
export async function splitChunks(bytes: Buffer): Promise<Chunk[]> {
	checkHeader(bytes);
	const chunks: Chunk[] = [];
	for (let start = HEADER_BYTES, total = 0; chunks.at(-1)?.name !== "END";) {
		const chunk = chunkAt(bytes, start);
		start += chunk.stored.length;
		total += chunk.size;
		if (total > MAX_TOTAL_BYTES) throw tooLarge(`it expands past the limit of ${inMegabytes(MAX_TOTAL_BYTES)}`);
		if (chunks.push(chunk) > MAX_CHUNKS) throw tooLarge(`it has more than ${MAX_CHUNKS} chunks`);
	}
	if (chunks.some(({ compression }) => compression === "zstd")) await zstd.init();
	return chunks;
}

/** What an LZ4 block expands to, or -1 if it is broken. lz4js trusts its input, and would make zeros of a bad match. */
function measureLz4(block: Buffer): number {
	let [at, size] = [0, 0];
	function lengthFrom(nibble: number): number {
		let length = nibble;
		for (let more = nibble === 15; more; more = block[at++] === 255) length += block[at];
		return length;
	}
	while (at < block.length) {
		const token = block[at++];
		const literals = lengthFrom(token >> 4);
		at += literals;
		size += literals;
		if (at === block.length) return size;
		const distance = block[at++] | (block[at++] << 8);
		if (distance === 0 || distance > size) break;
		size += lengthFrom(token & 15) + 4;
	}
	return -1;
}

function expand({ stored, size, compression }: Chunk): Uint8Array | undefined {
	const body = stored.subarray(CHUNK_HEADER_BYTES);
	if (compression === "none") return body;
	// Given no size, the decoder would believe the frame's own.
	if (compression === "zstd") return zstd.decode(body, Math.max(size, 1));
	if (measureLz4(body) !== size) return undefined;
	const data = new Uint8Array(size);
	lz4.decompressBlock(body, data, 0, body.length, 0);
	return data;
}

export function dataOf(chunk: Chunk): Buffer {
	const data = expand(chunk);
	if (data?.length !== chunk.size) throw corrupt(`a ${chunk.name} chunk does not decompress (${chunk.compression})`);
	return Buffer.from(data.buffer, data.byteOffset, data.length);
}

/** Stored plain, which the format allows for any chunk. lz4js can end a block in a way that LZ4 itself refuses. */
export function makeChunk(name: string, parts: Buffer[]): Buffer {
	const data = Buffer.concat(parts);
	return Buffer.concat([Buffer.from(name.padEnd(4, "\0"), "latin1"), u32(0), u32(data.length), u32(0), data]);
}
