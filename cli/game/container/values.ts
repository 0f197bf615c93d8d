// How the binary format writes numbers and arrays. See docs/binary.md in rojo-rbx/rbx-dom.

export const PropertyType = {
	String: 0x01,
	Bool: 0x02,
	CFrame: 0x10,
	Enum: 0x12,
	Referent: 0x13,
	NumberSequence: 0x15,
	ColorSequence: 0x16,
	PhysicalProperties: 0x19,
	Int64: 0x1b,
	SharedString: 0x1c,
	Bytecode: 0x1d,
	OptionalCFrame: 0x1e,
	UniqueId: 0x1f,
	Font: 0x20,
	Content: 0x22,
} as const;

export const LAST_KNOWN_TYPE = PropertyType.Content;

export const NO_REFERENT = -1;

const IS_CUSTOM = 0b01;
const HAS_ACOUSTICS = 0b10;

/** How many bytes of floats follow the flags of a PhysicalProperties. */
export function physicalBytes(flags: number): number {
	if (!(flags & IS_CUSTOM)) return 0;
	return (flags & HAS_ACOUSTICS ? 6 : 5) * 4;
}

export function u32(value: number): Buffer {
	const bytes = Buffer.alloc(4);
	bytes.writeUInt32LE(value);
	return bytes;
}

export function withLength(text: Buffer | string): Buffer {
	const bytes = Buffer.from(text);
	return Buffer.concat([u32(bytes.length), bytes]);
}

/** Turns rows of `width` bytes into columns: the first byte of every row, then the second of every row, and so on. */
export function transpose(data: Buffer, width: number): Buffer {
	const rows = data.length / width;
	const columns = Buffer.alloc(data.length);
	for (let row = 0; row < rows; row++) {
		for (let column = 0; column < width; column++) columns[column * rows + row] = data[row * width + column];
	}
	return columns;
}

export function decodeIntegers(interleaved: Buffer): number[] {
	const count = interleaved.length / 4;
	const rows = transpose(interleaved, count);
	return Array.from({ length: count }, (_, index) => rows.readUInt32BE(index * 4));
}

export function encodeIntegers(values: number[]): Buffer {
	const rows = Buffer.alloc(values.length * 4);
	values.forEach((value, index) => rows.writeUInt32BE(value >>> 0, index * 4));
	return transpose(rows, 4);
}

/** Each is saved as its distance from the one before, with the sign in the lowest bit. */
export function decodeReferents(interleaved: Buffer): number[] {
	let referent = 0;
	return decodeIntegers(interleaved).map((step) => (referent = (referent + ((step >>> 1) ^ -(step & 1))) | 0));
}

export function encodeReferents(referents: number[]): Buffer {
	const steps = referents.map((referent, index) => referent - (referents[index - 1] ?? 0));
	return encodeIntegers(steps.map((step) => (step << 1) ^ (step >> 31)));
}
