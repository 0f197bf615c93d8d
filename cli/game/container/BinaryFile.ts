import { BinaryWriter, propertyChunk, stringChunk } from "./BinaryWriter";
import {
	type BinaryContents,
	type BinaryInstance,
	type ClassGroup,
	type Column,
	stringsOf,
	valueReader,
} from "./readBinary";
import {
	type Changes,
	type Instance,
	type NumberProperty,
	ONCE_PLAIN_STRINGS,
	type RobloxFile,
	type Simplification,
} from "./RobloxFile";
import { decodeIntegers, LAST_KNOWN_TYPE, physicalBytes, PropertyType } from "./values";

const CUSTOM_WITHOUT_ACOUSTICS = 1;

function withoutAcoustics(group: ClassGroup, column: Column): Buffer {
	const reader = valueReader(group, column);
	const values = group.instances.map((): Buffer => {
		const floats = reader.bytes(physicalBytes(reader.u8())).subarray(0, physicalBytes(CUSTOM_WITHOUT_ACOUSTICS));
		return Buffer.concat([Buffer.from([floats.length > 0 ? CUSTOM_WITHOUT_ACOUSTICS : 0]), floats]);
	});
	return Buffer.concat(values);
}

function numbersOf(group: ClassGroup, column: Column): number[] {
	const [reader, count] = [valueReader(group, column), group.instances.length];
	if (column.type === PropertyType.Bool) return [...reader.bytes(count)];
	return column.type === PropertyType.Enum ? decodeIntegers(reader.bytes(count * 4)) : [];
}

export class BinaryFile implements RobloxFile {
	readonly format = "binary";
	readonly roots: Instance[];
	private readonly decoded = new Map<Column, unknown[]>();

	constructor(private readonly contents: BinaryContents) {
		this.roots = contents.roots;
	}

	source(instance: Instance): Buffer {
		const { sharedStrings } = this.contents;
		const source = this.savedValue(instance, "Source", (group, column) => stringsOf(group, column, sharedStrings));
		return source ?? Buffer.alloc(0);
	}

	number(instance: Instance, property: NumberProperty): number | undefined {
		return this.savedValue(instance, property, numbersOf);
	}

	write({ texts = [], additions = [] }: Changes): Buffer {
		const writer = new BinaryWriter(this.contents);
		for (const { instance, property, value } of texts) writer.setText(instance as BinaryInstance, property, value);
		for (const { instance, parent } of additions) writer.add(instance, parent as BinaryInstance | undefined);
		return writer.finish();
	}

	listProperties(): string[] {
		return this.contents.groups.flatMap(({ className, columns }) =>
			columns
				.filter(({ name }) => name !== "Name" && name !== "Source")
				.map(({ name }) => `${className}.${name}`),
		);
	}

	simplify({ omit, keepsAcoustics }: Simplification): Buffer {
		const writer = new BinaryWriter(this.contents);
		for (const group of this.contents.groups) {
			for (const column of group.columns) {
				const { name, type, chunk } = column;
				if (omit.has(`${group.className}.${name}`) || (type ?? 0) > LAST_KNOWN_TYPE) {
					writer.replace(chunk);
				} else if (type === PropertyType.SharedString && ONCE_PLAIN_STRINGS.has(name)) {
					writer.replace(
						chunk,
						stringChunk(group.id, name, stringsOf(group, column, this.contents.sharedStrings)),
					);
				} else if (type === PropertyType.PhysicalProperties && !keepsAcoustics) {
					writer.replace(chunk, propertyChunk(group.id, name, type, withoutAcoustics(group, column)));
				}
			}
		}
		return writer.finish();
	}

	underOneRoot(): Buffer {
		const writer = new BinaryWriter(this.contents);
		writer.wrap({ className: "DataModel", name: "Game", children: [] });
		return writer.finish();
	}

	private savedValue<T>(
		instance: Instance,
		property: string,
		decode: (group: ClassGroup, column: Column) => T[],
	): T | undefined {
		const { group, index } = instance as BinaryInstance;
		const column = group.columns.find(({ name }) => name === property);
		if (column === undefined) return undefined;
		if (!this.decoded.has(column)) this.decoded.set(column, decode(group, column));
		return this.decoded.get(column)![index] as T | undefined;
	}
}
