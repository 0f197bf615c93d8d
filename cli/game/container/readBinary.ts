import { ByteReader } from "./ByteReader";
import { type Chunk, dataOf, HEADER_BYTES, INSTANCE_COUNT_OFFSET, splitChunks } from "./chunks";
import { BadFileError, corrupt, type Instance, MAX_DEPTH, MAX_INSTANCES, tooLarge } from "./RobloxFile";
import { decodeIntegers, decodeReferents, NO_REFERENT, PropertyType } from "./values";

export interface BinaryInstance extends Instance {
	referent: number;
	group: ClassGroup;
	/** Which of its group's values are its own. */
	index: number;
	children: BinaryInstance[];
}

/** One PROP chunk: a value for each instance of a class. */
export interface Column {
	name: string;
	/** Studio has written chunks that stop after the name. */
	type?: number;
	chunk: Chunk;
	/** Where the values start in the chunk's data. */
	offset: number;
}

/** One INST chunk. */
export interface ClassGroup {
	id: number;
	className: string;
	/** One byte for each instance of a service. */
	serviceMarkers?: Buffer;
	instances: BinaryInstance[];
	columns: Column[];
	chunk: Chunk;
}

export interface BinaryContents {
	header: Buffer;
	chunks: Chunk[];
	/** Whatever follows the END chunk. */
	trailer: Buffer;
	sharedStrings: Buffer[];
	groups: ClassGroup[];
	/** The pairs of the PRNT chunk, in its order. */
	links: Array<{ child: number; parent: number }>;
	roots: BinaryInstance[];
}

const HASH_BYTES = 16;

function readerOf(chunk: Chunk): ByteReader {
	return new ByteReader(dataOf(chunk), `a ${chunk.name} chunk`);
}

export function valuesOf({ chunk, offset }: Column): Buffer {
	return dataOf(chunk).subarray(offset);
}

export function valueReader(group: ClassGroup, column: Column): ByteReader {
	return new ByteReader(valuesOf(column), `the chunk of ${group.className}.${column.name}`);
}

export function stringsOf(group: ClassGroup, column: Column, sharedStrings: Buffer[]): Buffer[] {
	const [reader, count] = [valueReader(group, column), group.instances.length];
	const property = `${group.className}.${column.name}`;
	if (column.type === PropertyType.String) return reader.strings(count);
	if (column.type !== PropertyType.SharedString) {
		throw new BadFileError(`it saves ${property} as type ${column.type}, which is no known kind of string`);
	}
	return decodeIntegers(reader.bytes(count * 4)).map((index): Buffer => {
		if (index >= sharedStrings.length) throw corrupt(`${property} names a shared string that is not there`);
		return sharedStrings[index];
	});
}

function readSharedStrings(chunk: Chunk): Buffer[] {
	const reader = readerOf(chunk);
	const version = reader.u32();
	if (version !== 0) throw new BadFileError(`its shared strings are in version ${version}, and only 0 is known`);
	const strings: Buffer[] = [];
	for (let left = reader.u32(); left > 0; left--) {
		reader.bytes(HASH_BYTES);
		strings.push(reader.string());
	}
	return strings;
}

function readGroup(chunk: Chunk, instances: Map<number, BinaryInstance>): ClassGroup {
	const reader = readerOf(chunk);
	const [id, className, isService, count] = [reader.u32(), reader.string().toString(), reader.u8(), reader.u32()];
	const referents = reader.bytes(count * 4);
	if (instances.size + count > MAX_INSTANCES) throw tooLarge(`it holds more than ${MAX_INSTANCES} instances`);
	const serviceMarkers = isService ? reader.bytes(count) : undefined;
	const group: ClassGroup = { id, className, serviceMarkers, instances: [], columns: [], chunk };
	group.instances = decodeReferents(referents).map((referent, index): BinaryInstance => {
		if (referent < 0 || instances.has(referent)) throw corrupt(`a ${className} has no referent of its own`);
		const instance = { className, name: className, children: [], referent, group, index };
		instances.set(referent, instance);
		return instance;
	});
	return group;
}

function readColumn(chunk: Chunk, groups: Map<number, ClassGroup>): void {
	const reader = readerOf(chunk);
	const [group, name, values] = [groups.get(reader.u32()), reader.string().toString(), reader.rest()];
	if (group === undefined) throw corrupt("a property belongs to a class that is not there");
	group.columns.push({ name, type: values.at(0), chunk, offset: chunk.size - values.length + 1 });
}

function readLinks(chunk: Chunk, instanceCount: number): BinaryContents["links"] {
	const reader = readerOf(chunk);
	const [version, count] = [reader.u8(), reader.u32()];
	if (version !== 0) throw new BadFileError(`its PRNT chunk is in version ${version}, and only 0 is known`);
	if (count > instanceCount) throw corrupt(`it gives parents to ${count} instances, and holds ${instanceCount}`);
	const [children, parents] = [decodeReferents(reader.bytes(count * 4)), decodeReferents(reader.bytes(count * 4))];
	return children.map((child, index) => ({ child, parent: parents[index] }));
}

function buildTree(links: BinaryContents["links"], instances: Map<number, BinaryInstance>): BinaryInstance[] {
	const roots: BinaryInstance[] = [];
	const placed = new Set<number>();
	for (const { child, parent } of links) {
		const siblings = parent === NO_REFERENT ? roots : instances.get(parent)?.children;
		if (!siblings || !instances.has(child)) throw corrupt("its tree names an instance that is not there");
		if (placed.has(child)) throw corrupt("an instance has two parents");
		placed.add(child);
		siblings.push(instances.get(child)!);
	}
	let reached = 0;
	for (let level = roots, depth = 1; level.length > 0; level = level.flatMap(({ children }) => children), depth++) {
		if (depth > MAX_DEPTH) throw tooLarge(`its instances nest more than ${MAX_DEPTH} deep`);
		reached += level.length;
	}
	if (reached < links.length) throw corrupt("some instances are their own ancestors, or are outside its tree");
	return roots;
}

/** Decompresses every chunk that it knows, so that a damaged one is found now and not by Studio. */
export async function readBinary(bytes: Buffer): Promise<BinaryContents> {
	const chunks = await splitChunks(bytes);
	const named = (wanted: string): Chunk[] => chunks.filter(({ name }) => name === wanted);
	const [parents, shared] = [named("PRNT"), named("SSTR")];
	if (parents.length !== 1) throw corrupt(`it has ${parents.length} PRNT chunks, and needs one`);
	if (shared.length > 1) throw corrupt("it has two tables of shared strings");

	const sharedStrings = shared.flatMap(readSharedStrings);
	const instances = new Map<number, BinaryInstance>();
	const groups = named("INST").map((chunk) => readGroup(chunk, instances));
	const groupsById = new Map(groups.map((group) => [group.id, group]));
	if (groupsById.size < groups.length) throw corrupt("two classes have the same id");
	const declared = bytes.readInt32LE(INSTANCE_COUNT_OFFSET);
	if (declared < instances.size) throw corrupt(`its header counts ${declared} instances of its ${instances.size}`);
	for (const chunk of named("PROP")) readColumn(chunk, groupsById);
	for (const group of groups) {
		const column = group.columns.find(({ name }) => name === "Name");
		const names = column ? stringsOf(group, column, sharedStrings) : [];
		names.forEach((name, index) => (group.instances[index].name = name.toString()));
	}

	const links = readLinks(parents[0], instances.size);
	const end = chunks.reduce((offset, { stored }) => offset + stored.length, HEADER_BYTES);
	const [header, trailer] = [bytes.subarray(0, HEADER_BYTES), bytes.subarray(end)];
	return { header, chunks, trailer, sharedStrings, groups, links, roots: buildTree(links, instances) };
}
