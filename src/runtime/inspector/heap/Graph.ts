// The objects that a breadth-first search has reached, each with the edge by which it was first reached, which makes
// every path a shortest one. A Luau table grows by copying all of itself at once, so nothing here is one large table.
import type { Site } from "../../../protocol/objects";
import type { Capture } from "../trace/captures";

export const enum Via {
	/** `label` is a Root. */
	Root,
	/** The value is the Hold of a connection, loop or chain. */
	Resource,
	/** A resource's function, or a table's metatable. It has no name. */
	Link,
	/** `label` is the key under which it is. */
	Value,
	/** It is a key. */
	Key,
	/** `label` is a Capture. */
	Capture,
}

export interface Root {
	readonly name: string;
	readonly site: Site;
}

export type Step = { readonly value: unknown } & (
	| { readonly via: Via.Root; readonly label: Root }
	| { readonly via: Via.Capture; readonly label: Capture }
	| { readonly via: Via.Resource | Via.Link | Via.Value | Via.Key; readonly label: unknown }
);

export const NO_NODE = -1;

const NODES_PER_CHUNK = 4096;
const FIELDS = 4;
const UNSHARDED_NODES = 8192;
const LONGEST_PATH = 200;

const plainClasses = setmetatable(new Map<object, boolean>(), { __mode: "k" });

/** A locked metatable hides behind a stand-in, and only setting a table's metatable to what it has already tells. */
function showsAddress(object: object): boolean {
	const metatable = getmetatable(object);
	if (metatable === undefined) return true;
	if (!typeIs(metatable, "table")) return false;
	if (!plainClasses.has(metatable)) plainClasses.set(metatable, pcall(() => setmetatable(object, metatable))[0]);
	return plainClasses.get(metatable)! && rawget(metatable, "__tostring") === undefined;
}

/** Some digits of the address, where `tostring` gives that without running the game's code. */
function shardOf(value: unknown): number {
	if (typeIs(value, "table") && !showsAddress(value)) return 0;
	const [first, second, third] = tostring(value).byte(-5, -3);
	return (first * 961 + second * 31 + third) % 509;
}

export class Graph {
	public size = 0;
	/** The first node whose edges have not been followed. */
	public cursor = 0;

	private readonly first = new Set<unknown>();
	private readonly shards = new Map<number, Set<unknown>>();
	private readonly chunks = new Array<Array<unknown>>();

	/** Only for tables and functions. */
	public has(value: unknown): boolean {
		if (this.first.has(value)) return true;
		return this.size > UNSHARDED_NODES && (this.shards.get(shardOf(value))?.has(value) ?? false);
	}

	/** Does nothing for a value that has been reached already. */
	public add(value: unknown, parent: number, via: Via, label?: unknown): void {
		if (this.first.has(value)) return;
		let reached = this.first;
		if (this.size >= UNSHARDED_NODES) {
			const shard = shardOf(value);
			reached = this.shards.get(shard) ?? new Set();
			if (reached.has(value)) return;
			this.shards.set(shard, reached);
		}
		reached.add(value);
		const offset = (this.size % NODES_PER_CHUNK) * FIELDS;
		if (offset === 0) this.chunks.push([]);
		const chunk = this.chunks[this.size.idiv(NODES_PER_CHUNK)];
		chunk[offset] = value;
		chunk[offset + 1] = parent;
		chunk[offset + 2] = via;
		chunk[offset + 3] = label ?? false;
		this.size += 1;
	}

	public valueAt(node: number): unknown {
		return this.field(node, 0);
	}

	public viaAt(node: number): Via {
		return this.field(node, 2) as Via;
	}

	/** From the root to the node. A path that is too long loses its beginning. */
	public pathTo(node: number): Array<Step> {
		const steps = new Array<Step>();
		for (; node !== NO_NODE && steps.size() < LONGEST_PATH; node = this.field(node, 1) as number) {
			steps.unshift({ value: this.valueAt(node), via: this.viaAt(node), label: this.field(node, 3) } as Step);
		}
		return steps;
	}

	private field(node: number, position: number): unknown {
		return this.chunks[node.idiv(NODES_PER_CHUNK)][(node % NODES_PER_CHUNK) * FIELDS + position];
	}
}
