import { createHash } from "node:crypto";
import { type Chunk, CLASS_COUNT_OFFSET, dataOf, INSTANCE_COUNT_OFFSET, makeChunk } from "./chunks";
import { defaultString, extendColumn } from "./extendColumn";
import { type BinaryContents, type BinaryInstance, type ClassGroup, type Column, stringsOf } from "./readBinary";
import type { NewInstance, TextProperty } from "./RobloxFile";
import { encodeIntegers, encodeReferents, NO_REFERENT, PropertyType, u32, withLength } from "./values";

type Link = BinaryContents["links"][number];

interface Added {
	referent: number;
	instance: NewInstance;
}

const TEXT_PROPERTIES: TextProperty[] = ["Name", "Source"];
const STRING_TYPES: Array<number | undefined> = [PropertyType.String, PropertyType.SharedString];

export function propertyChunk(classId: number, name: string, type: number, values: Buffer): Buffer {
	return makeChunk("PROP", [u32(classId), withLength(name), Buffer.from([type]), values]);
}

export function stringChunk(classId: number, name: string, values: Buffer[]): Buffer {
	return propertyChunk(classId, name, PropertyType.String, Buffer.concat(values.map(withLength)));
}

function instanceChunk(id: number, className: string, referents: number[], serviceMarkers?: Buffer): Buffer {
	const format = Buffer.from([serviceMarkers ? 1 : 0]);
	const markers = Buffer.alloc(serviceMarkers ? referents.length : 0, 1);
	serviceMarkers?.copy(markers);
	const parts = [u32(id), withLength(className), format, u32(referents.length), encodeReferents(referents), markers];
	return makeChunk("INST", parts);
}

function textOf(instance: NewInstance, property: string): Buffer | undefined {
	if (property === "Name") return Buffer.from(instance.name);
	return property === "Source" ? (instance.source ?? Buffer.alloc(0)) : undefined;
}

/** Collects changes, then writes the file once. Chunks that they do not touch keep their bytes and their order. */
export class BinaryWriter {
	private readonly replaced = new Map<Chunk, Buffer>();
	private readonly newChunks = { INST: [] as Buffer[], PROP: [] as Buffer[] };
	private readonly texts = new Map<ClassGroup, Partial<Record<string, Map<number, Buffer>>>>();
	private readonly added = new Map<string, Added[]>();
	private readonly sharedStrings: Buffer[];
	private links: Link[];
	private nextReferent = 0;
	private nextClassId = 0;

	constructor(private readonly contents: BinaryContents) {
		this.sharedStrings = [...contents.sharedStrings];
		this.links = contents.links;
		for (const { id, instances } of contents.groups) {
			this.nextClassId = Math.max(this.nextClassId, id + 1);
			for (const { referent } of instances) this.nextReferent = Math.max(this.nextReferent, referent + 1);
		}
	}

	setText({ group, index }: BinaryInstance, property: TextProperty, value: Buffer): void {
		if (!this.texts.has(group)) this.texts.set(group, {});
		(this.texts.get(group)![property] ??= new Map()).set(index, value);
	}

	/** Studio parents instances in the order of the PRNT chunk, and lists each after its descendants. */
	add(instance: NewInstance, parent?: BinaryInstance): void {
		const above = parent?.referent ?? NO_REFERENT;
		const links: Link[] = [];
		this.register(instance, above, links);
		let at = 0;
		this.links.forEach((link, index): void => {
			if (link.parent === above) at = index + 1;
			else if (link.child === above) at = Math.max(at, index);
		});
		this.links = [...this.links.slice(0, at), ...links, ...this.links.slice(at)];
	}

	/** Adds an instance, and moves all that was at the top into it. */
	wrap(instance: NewInstance): void {
		const links: Link[] = [];
		const root = this.register(instance, NO_REFERENT, links);
		const moved = this.links.map((link) => (link.parent === NO_REFERENT ? { ...link, parent: root } : link));
		this.links = [...moved, ...links];
	}

	/** With no bytes, the chunk is left out. */
	replace(chunk: Chunk, bytes: Buffer = Buffer.alloc(0)): void {
		this.replaced.set(chunk, bytes);
	}

	finish(): Buffer {
		const { chunks, groups, trailer } = this.contents;
		const unplaced = new Map(this.added);
		for (const group of groups) {
			this.rewriteGroup(group, unplaced.get(group.className) ?? []);
			unplaced.delete(group.className);
		}
		for (const [className, added] of unplaced) this.addGroup(className, added);
		this.rewriteSharedStrings();
		this.rewriteLinks();

		const header = Buffer.from(this.contents.header);
		const grow = (offset: number, by: number): number =>
			header.writeUInt32LE((header.readUInt32LE(offset) + by) >>> 0, offset);
		grow(CLASS_COUNT_OFFSET, unplaced.size);
		grow(INSTANCE_COUNT_OFFSET, this.links.length - this.contents.links.length);

		// The format wants every class before any property, and every property before the tree.
		const afterClasses = chunks.find(({ name }) => name === "PROP" || name === "PRNT");
		const body = chunks.flatMap((chunk) => [
			...(chunk === afterClasses ? this.newChunks.INST : []),
			...(chunk.name === "PRNT" ? this.newChunks.PROP : []),
			this.replaced.get(chunk) ?? chunk.stored,
		]);
		return Buffer.concat([header, ...body, trailer]);
	}

	private register(instance: NewInstance, parent: number, links: Link[]): number {
		const referent = this.nextReferent++;
		if (!this.added.has(instance.className)) this.added.set(instance.className, []);
		this.added.get(instance.className)!.push({ referent, instance });
		for (const child of instance.children) this.register(child, referent, links);
		links.push({ child: referent, parent });
		return referent;
	}

	private rewriteGroup(group: ClassGroup, added: Added[]): void {
		const texts = this.texts.get(group) ?? {};
		if (added.length > 0) {
			const referents = [...group.instances, ...added].map(({ referent }) => referent);
			this.replace(group.chunk, instanceChunk(group.id, group.className, referents, group.serviceMarkers));
		}
		for (const column of group.columns) {
			const changed = Object.hasOwn(texts, column.name) ? texts[column.name] : undefined;
			if (column.type === undefined || (added.length === 0 && !changed)) continue;
			const values = STRING_TYPES.includes(column.type)
				? this.encodeStrings(group, column, added, changed)
				: extendColumn(group, column, added.length);
			this.replace(column.chunk, propertyChunk(group.id, column.name, column.type, values));
		}
		for (const property of TEXT_PROPERTIES) {
			const isWanted = texts[property] || added.some(({ instance }) => textOf(instance, property)!.length > 0);
			if (!isWanted || group.columns.some(({ name }) => name === property)) continue;
			const existing = group.instances.map((old) => texts[property]?.get(old.index) ?? textOf(old, property)!);
			const values = [...existing, ...added.map(({ instance }) => textOf(instance, property)!)];
			this.newChunks.PROP.push(stringChunk(group.id, property, values));
		}
	}

	private encodeStrings(group: ClassGroup, column: Column, added: Added[], changed?: Map<number, Buffer>): Buffer {
		const existing = stringsOf(group, column, this.contents.sharedStrings);
		const fallback = defaultString(column.name, existing);
		const values = [
			...existing.map((value, index) => changed?.get(index) ?? value),
			...added.map(({ instance }) => textOf(instance, column.name) ?? fallback),
		];
		if (column.type === PropertyType.String) return Buffer.concat(values.map(withLength));

		const indices = new Map(this.sharedStrings.map((value, index) => [value, index]));
		const indexOf = (value: Buffer): number => {
			const index = indices.get(value) ?? this.sharedStrings.findIndex((shared) => shared.equals(value));
			return index >= 0 ? index : this.sharedStrings.push(value) - 1;
		};
		return encodeIntegers(values.map(indexOf));
	}

	private addGroup(className: string, added: Added[]): void {
		const id = this.nextClassId++;
		const referents = added.map(({ referent }) => referent);
		const markers = added[0].instance.isService ? Buffer.alloc(0) : undefined;
		this.newChunks.INST.push(instanceChunk(id, className, referents, markers));
		for (const property of TEXT_PROPERTIES) {
			const values = added.map(({ instance }) => textOf(instance, property)!);
			if (values.some(({ length }) => length > 0)) this.newChunks.PROP.push(stringChunk(id, property, values));
		}
	}

	private rewriteSharedStrings(): void {
		const fresh = this.sharedStrings.slice(this.contents.sharedStrings.length);
		if (fresh.length === 0) return;
		const entries = fresh.flatMap((value) => [createHash("md5").update(value).digest(), withLength(value)]);
		const chunk = this.contents.chunks.find(({ name }) => name === "SSTR");
		const old = chunk ? dataOf(chunk).subarray(8) : Buffer.alloc(0);
		const table = makeChunk("SSTR", [u32(0), u32(this.sharedStrings.length), old, ...entries]);
		if (chunk) this.replace(chunk, table);
		else this.newChunks.INST.unshift(table);
	}

	private rewriteLinks(): void {
		if (this.links === this.contents.links) return;
		const [children, parents] = [this.links.map(({ child }) => child), this.links.map(({ parent }) => parent)];
		const parts = [Buffer.from([0]), u32(children.length), encodeReferents(children), encodeReferents(parents)];
		this.replace(
			this.contents.chunks.find(({ name }) => name === "PRNT")!,
			makeChunk("PRNT", parts),
		);
	}
}
