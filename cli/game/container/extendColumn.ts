// The binary format saves a property once for all instances of a class. So a new Folder needs a value in every
// property that the file's Folders have, including those that Roblox added after this was written.
import { createHash } from "node:crypto";
import type { ByteReader } from "./ByteReader";
import { type ClassGroup, type Column, valueReader, valuesOf } from "./readBinary";
import { UnknownLayoutError } from "./RobloxFile";
import {
	decodeReferents,
	encodeReferents,
	NO_REFERENT,
	physicalBytes,
	PropertyType,
	transpose,
	withLength,
} from "./values";

/** Bytes a value, for the types that are saved as columns of bytes. Arrays of components come to the same thing. */
const INTERLEAVED_WIDTHS: Record<number, number | undefined> = {
	0x02: 1, // Bool
	0x03: 4, // Int32
	0x04: 4, // Float32
	0x06: 8, // UDim
	0x07: 16, // UDim2
	0x09: 1, // Faces
	0x0a: 1, // Axes
	0x0b: 4, // BrickColor
	0x0c: 12, // Color3
	0x0d: 8, // Vector2
	0x0e: 12, // Vector3
	0x12: 4, // Enum
	0x18: 16, // Rect
	0x1a: 3, // Color3uint8
	0x1b: 8, // Int64
	0x1c: 4, // SharedString
	0x1f: 16, // UniqueId
	0x21: 8, // SecurityCapabilities
};

/** And for those that are saved one after another. */
const SEQUENTIAL_WIDTHS: Record<number, number | undefined> = {
	0x05: 8, // Float64
	0x08: 24, // Ray
	0x14: 6, // Vector3int16
	0x17: 8, // NumberRange
};

/** How to get past one value, for the types that are saved one after another and vary in length. */
const SKIPPERS: Record<number, ((reader: ByteReader) => unknown) | undefined> = {
	[PropertyType.NumberSequence]: (reader) => reader.bytes(reader.u32() * 12),
	[PropertyType.ColorSequence]: (reader) => reader.bytes(reader.u32() * 20),
	[PropertyType.PhysicalProperties]: (reader) => reader.bytes(physicalBytes(reader.u8())),
	[PropertyType.Font]: (reader) => [reader.string(), reader.bytes(3), reader.string()],
};

const UNROTATED = 0x02;

/** What a new instance has, for the properties where copying another's value would be wrong. */
const DEFAULTS: Record<string, Buffer | undefined> = {
	Archivable: Buffer.from([1]),
	archivable: Buffer.from([1]),
	Capabilities: Buffer.alloc(8),
	DefinesCapabilities: Buffer.from([0]),
	Sandboxed: Buffer.from([0]),
	HistoryId: Buffer.alloc(16),
	// -1, with its sign in the lowest bit.
	SourceAssetId: Buffer.from([0, 0, 0, 0, 0, 0, 0, 1]),
};

const EMPTY_BY_DEFAULT: ReadonlySet<string> = new Set(["Tags", "AttributesSerialize", "LinkedSource", "ScriptGuid"]);

/** The value of a property that we know nothing of. Studio wrote it, so it is valid, and it is most likely the default. */
function commonest(values: Buffer[]): Buffer {
	const counts = new Map<string, number>();
	let [best, most] = [values[0], 0];
	for (const value of values) {
		const key = value.toString("latin1");
		const count = (counts.get(key) ?? 0) + 1;
		counts.set(key, count);
		if (count > most) [best, most] = [value, count];
	}
	return best;
}

/** Not simply the empty string: some properties hold a structure, which Studio refuses when its length is missing. */
export function defaultString(property: string, values: Buffer[]): Buffer {
	const mayBeEmpty = EMPTY_BY_DEFAULT.has(property) || values.length === 0 || values.some(({ length }) => !length);
	return mayBeEmpty ? Buffer.alloc(0) : commonest(values);
}

function splitRows(data: Buffer, width: number): Buffer[] {
	return Array.from({ length: data.length / width }, (_, row) => data.subarray(row * width, (row + 1) * width));
}

/** An index, a time and a random number. The same file always gets the same ones. */
function uniqueIds(group: ClassGroup, existing: Buffer[], count: number): Buffer[] {
	const random = createHash("sha256").update(group.className).update(Buffer.concat(existing)).digest();
	return Array.from({ length: count }, (_, index): Buffer => {
		const id = Buffer.alloc(16);
		id.writeUInt32BE(index + 1);
		existing.at(0)?.copy(id, 4, 4, 8);
		random.copy(id, 8, 0, 8);
		// Studio's are positive, and the sign is the lowest bit.
		id[15] &= 0xfe;
		return id;
	});
}

function newRows(group: ClassGroup, column: Column, existing: Buffer[], width: number, count: number): Buffer[] {
	if (column.type === PropertyType.UniqueId && column.name === "UniqueId") return uniqueIds(group, existing, count);
	const known = Object.hasOwn(DEFAULTS, column.name) ? DEFAULTS[column.name] : undefined;
	const isGuessable = existing.length > 0 && column.type !== PropertyType.UniqueId;
	const row = known?.length === width ? known : isGuessable ? commonest(existing) : Buffer.alloc(width);
	return Array<Buffer>(count).fill(row);
}

/** Adds zeros to an array whose values are `width` bytes, interleaved. */
function extendWithZeros(reader: ByteReader, width: number, count: number, added: number): Buffer {
	return transpose(
		Buffer.concat([transpose(reader.bytes(count * width), count), Buffer.alloc(added * width)]),
		width,
	);
}

/** Each rotation, as an id or else a matrix, and then the positions. */
function extendCFrames(reader: ByteReader, count: number, added: number): Buffer {
	const rotations = Array.from({ length: count }, () => reader.span(() => reader.bytes(reader.u8() === 0 ? 36 : 0)));
	return Buffer.concat([...rotations, Buffer.alloc(added, UNROTATED), extendWithZeros(reader, 12, count, added)]);
}

/** A type of unknown layout can still be extended when every instance has the same value, as is usual for a new one. */
function extendUniform(values: Buffer, count: number, added: number): Buffer | undefined {
	const width = values.length / count;
	if (!Number.isInteger(width) || width === 0) return undefined;
	if (values.every((byte) => byte === 0)) return Buffer.alloc(width * (count + added));
	// One value alone does not show whether several would be interleaved.
	if (count < 2) return undefined;
	const repeated = (data: Buffer): Buffer | undefined => {
		const first = data.subarray(0, width);
		return data.equals(Buffer.alloc(data.length, first)) ? Buffer.alloc(width * (count + added), first) : undefined;
	};
	const interleaved = repeated(transpose(values, count));
	return interleaved ? transpose(interleaved, width) : repeated(values);
}

function extendDocumented(reader: ByteReader, group: ClassGroup, column: Column, added: number): Buffer | undefined {
	const [count, type] = [group.instances.length, column.type!];
	const width = INTERLEAVED_WIDTHS[type] ?? SEQUENTIAL_WIDTHS[type];
	if (width !== undefined) {
		const [stored, isInterleaved] = [reader.bytes(count * width), type in INTERLEAVED_WIDTHS];
		const existing = splitRows(isInterleaved ? transpose(stored, count) : stored, width);
		const rows = Buffer.concat([...existing, ...newRows(group, column, existing, width, added)]);
		return isInterleaved ? transpose(rows, width) : rows;
	}
	if (type === PropertyType.Referent) {
		return encodeReferents([
			...decodeReferents(reader.bytes(count * 4)),
			...Array<number>(added).fill(NO_REFERENT),
		]);
	}
	if (type === PropertyType.Bytecode) {
		return Buffer.concat([...reader.strings(count), ...Array<string>(added).fill("")].map(withLength));
	}
	if (type === PropertyType.Content) {
		// Each value's kind comes first. Kind 0 is none, and adds nothing to the lists that follow.
		return Buffer.concat([extendWithZeros(reader, 4, count, added), reader.rest()]);
	}
	if (type === PropertyType.CFrame) return extendCFrames(reader, count, added);
	if (type === PropertyType.OptionalCFrame) {
		// CFrames, then whether each is there. A type's id comes before either array.
		const frames = [reader.bytes(1), extendCFrames(reader, count, added)];
		return Buffer.concat([...frames, reader.bytes(1 + count), Buffer.alloc(added)]);
	}
	const skip = SKIPPERS[type];
	if (skip && count > 0) {
		const existing = Array.from({ length: count }, () => reader.span(() => skip(reader)));
		return Buffer.concat([...existing, ...Array<Buffer>(added).fill(commonest(existing))]);
	}
	return undefined;
}

/** The values of a column that holds no strings, followed by those of `added` new instances. */
export function extendColumn(group: ClassGroup, column: Column, added: number): Buffer {
	const reader = valueReader(group, column);
	const documented = extendDocumented(reader, group, column, added);
	// Bytes left over mean that the type has grown since it was documented.
	if (documented && reader.rest().length === 0) return documented;
	const uniform = extendUniform(valuesOf(column), group.instances.length, added);
	if (uniform) return uniform;
	const property = `${group.className}.${column.name}`;
	throw new UnknownLayoutError(`it saves ${property} in a layout that is not known (type ${column.type})`);
}
