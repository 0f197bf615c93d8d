//!optimize 2
// The many ways of putting a value somewhere, read as one.
import { Does } from "../knowledge/calls";
import { NONE } from "../syntax/lists";
import { assignedTo, isAssigned, stringOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Assign, type Chunk, type Expression, Kind, type Node, type Variable } from "../syntax/tree";
import { effectOf } from "./calls";
import { chunkOf, remembered, type View } from "./View";
import type { Script } from "./Script";

export interface Store {
	/** The statement, or the value within a table constructor. */
	readonly site: Node;
	/** What is assigned to, where that is written out. */
	readonly target?: Expression;
	/** The table, unless it is a variable that is assigned. */
	readonly container?: Expression;
	/** With neither a name nor a key, an item is added to a list. */
	readonly name?: string;
	readonly key?: Expression;
	/** Missing where the value is not written out, or the assignment is compound. */
	readonly value?: Expression;
	/** For a list or a tag: whether this adds or removes. */
	readonly adds?: boolean;
}

/** `#list + 1` */
function isNextPosition(key: Expression): boolean {
	const sum = unwrap(key);
	if (sum.kind !== Kind.Binary || sum.operator !== Token.Plus) return false;
	return sum.left.kind === Kind.Unary && sum.left.operator === Token.Hash;
}

export function storeTo(target: Expression): Store {
	const site = target.parent as Assign;
	const value = site.form === "compound" ? undefined : assignedTo(target);
	if (target.kind === Kind.Member) return { site, target, container: target.object, name: target.name, value };
	if (target.kind !== Kind.Index) return { site, target, value };
	const name = stringOf(target.key);
	const key = name !== undefined || isNextPosition(target.key) ? undefined : target.key;
	return { site, target, container: target.object, name, key, value };
}

/** The store, if a mention of a table is there to put something in it under a computed key or at the end. */
export function elementStoreAt(view: View, mention: Expression): Store | undefined {
	const { parent } = mention;
	if (parent?.kind === Kind.Index) {
		const store = parent.object === mention && isAssigned(parent) ? storeTo(parent) : undefined;
		return store?.name === undefined ? store : undefined;
	}
	if (parent?.kind !== Kind.Call || parent.args[0] !== mention || parent.args.size() < 2) return undefined;
	if (effectOf(view, parent) !== Does.Insert) return undefined;
	return { site: parent, container: mention, value: parent.args[parent.args.size() - 1], adds: true };
}

export const storesToVariable = remembered<Variable, ReadonlyArray<Store>>(NONE, (_, { writes }) =>
	writes === undefined ? NONE : writes.map(storeTo),
);

/** More candidates than this are a table of data, in which nothing is looked for. */
export const MAX_CANDIDATES = 200;

function findStoresNamed({ members, fields }: Chunk, name: string): ReadonlyArray<Store> {
	const stores = new Array<Store>();
	for (const member of members.get(name) ?? NONE) if (isAssigned(member)) stores.push(storeTo(member));
	for (const value of fields.get(name) ?? NONE) {
		stores.push({ site: value, container: value.parent as Expression, name, value });
	}
	return stores.isEmpty() || stores.size() > MAX_CANDIDATES ? NONE : stores;
}

/** Every store in a script under one name, whatever the table. */
export function storesNamed(view: View, item: Script, name: string): ReadonlyArray<Store> {
	const chunk = chunkOf(view, item);
	if (chunk === undefined || (chunk.fields.get(name)?.size() ?? 0) > MAX_CANDIDATES) return NONE;
	let stores = item.stores.get(name) as ReadonlyArray<Store> | undefined;
	if (stores === undefined) {
		stores = findStoresNamed(chunk, name);
		item.stores.set(name, stores);
	}
	return stores;
}
