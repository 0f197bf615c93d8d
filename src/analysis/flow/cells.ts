//!optimize 2
// A cell stands for every value that can end up in the same variable, field or table. Assignments and calls merge
// cells, so what is done to a value under one name is known under all of its names. Merging too much only hides leaks.
import type { Call, Expression, FunctionNode, Node } from "../syntax/tree";

export const enum Trait {
	/** Constructed in this script, so that its contents are ours to follow. */
	Made = 1,
	/** Handed to code that we cannot see. */
	Escaped = 2,
	/** Returned by the module. */
	Exported = 4,
	/** A metatable for many objects, or one of those objects. */
	Class = 8,
	WeakKeys = 16,
	WeakValues = 32,
	/** A Maid, Trove or Janitor. */
	Cleaner = 64,
	/** An Instance into which the script puts children. */
	Adopts = 128,
	/** An Instance whose children the script destroys. */
	Emptied = 256,
	/** An Instance that the script makes or clones. */
	Instance = 512,
	/** Given to a Maid, Trove or Janitor, or held by something that is. */
	Kept = 1024,
}

/** An assignment, or a call that amounts to one: `table.insert`, `SetAttribute`, `AddTag`, a Cache's `Set`. */
export interface Store {
	readonly site: Node;
	/** What is assigned to. A call has none. */
	readonly target: Expression | undefined;
	/** Missing where the value is not written out, or the assignment is compound. */
	readonly value: Expression | undefined;
	/** For a list or a tag, which have no value: whether this adds or removes. */
	readonly adds?: boolean;
}

export interface Removal {
	readonly site: Node;
	readonly container: Expression;
	/** Missing where any entry may go. */
	readonly key?: Expression;
}

export interface Cell {
	/** The cell that this one has become part of. */
	merged: Cell | undefined;
	traits: number;
	/** By name. Attributes are here too, with an `@` before the name. */
	fields: Map<string, Cell> | undefined;
	fieldCount: number;
	/** Once a table is indexed by a computed key, this stands for all of its values, and `fields` goes. */
	element?: Cell;
	key?: Cell;
	methods?: Map<string, FunctionNode>;

	// Filled in once no more cells will merge.
	stores?: Array<Store>;
	/** The calls that disconnect, destroy, cancel or clean this value, or something that holds it. */
	releases?: Array<Node>;
	removals?: Array<Removal>;
	/** What a Maid, Trove or Janitor was given. */
	kept?: Array<Cell>;
	/** How many times a new table, or nil, is put here. */
	constructions?: number;
	/** The call that made it, for the runtime's own Cache. */
	cache?: Call;
}

/** How many releases a cell lists. More would tell the rules nothing new. */
export const MAX_RELEASES = 6;

export function createCell(traits = 0): Cell {
	return { merged: undefined, traits, fields: undefined, fieldCount: 0 };
}

export function find(cell: Cell): Cell {
	let root = cell;
	while (root.merged !== undefined) root = root.merged;
	while (cell !== root) {
		const following = cell.merged!;
		cell.merged = root;
		cell = following;
	}
	return root;
}

export function hasTrait(cell: Cell, traits: number): boolean {
	return bit32.btest(find(cell).traits, traits);
}

export function addTrait(cell: Cell, trait: Trait): void {
	const root = find(cell);
	root.traits |= trait;
}

/** Moves the contents of one cell to another, and lists the pairs of inner cells that must merge in turn. */
function absorb(kept: Cell, gone: Cell, pending: Array<Cell>): void {
	gone.merged = kept;
	kept.traits |= gone.traits;
	if (gone.methods !== undefined) {
		if (kept.methods === undefined) kept.methods = gone.methods;
		else for (const [name, method] of gone.methods) kept.methods.set(name, kept.methods.get(name) ?? method);
	}
	if (gone.key !== undefined) pending.push(gone.key, (kept.key ??= gone.key));
	if (gone.element !== undefined) pending.push(gone.element, (kept.element ??= gone.element));
	if (gone.fields !== undefined) {
		const fields = (kept.fields ??= new Map());
		for (const [name, field] of gone.fields) {
			const existing = fields.get(name);
			if (existing === undefined) {
				fields.set(name, field);
				kept.fieldCount += 1;
			} else {
				pending.push(existing, field);
			}
		}
	}
	if (kept.element === undefined || kept.fields === undefined) return;
	for (const [, field] of kept.fields) pending.push(field, kept.element);
	kept.fields = undefined;
}

function isBlank(cell: Cell): boolean {
	return (
		cell.fields === undefined && cell.element === undefined && cell.key === undefined && cell.methods === undefined
	);
}

export function merge(first: Cell, second: Cell): void {
	const [one, other] = [find(first), find(second)];
	if (one === other) return;
	const gone = isBlank(one) ? one : isBlank(other) ? other : undefined;
	if (gone !== undefined) {
		const kept = gone === one ? other : one;
		gone.merged = kept;
		kept.traits |= gone.traits;
		return;
	}
	const pending = [one, other];
	while (!pending.isEmpty()) {
		const [a, b] = [find(pending.pop()!), find(pending.pop()!)];
		// The smaller joins the larger, which keeps the total work near linear.
		if (a !== b) absorb(a.fieldCount > b.fieldCount ? a : b, a.fieldCount > b.fieldCount ? b : a, pending);
	}
}

export function fieldOf(cell: Cell, name: string): Cell {
	const root = cell.merged === undefined ? cell : find(cell);
	if (root.element !== undefined) return root.element;
	const fields = (root.fields ??= new Map());
	let field = fields.get(name);
	if (field === undefined) {
		field = createCell();
		fields.set(name, field);
		root.fieldCount += 1;
	}
	return field;
}

export function elementOf(cell: Cell): Cell {
	const root = find(cell);
	if (root.element !== undefined) return root.element;
	const element = createCell();
	const { fields } = root;
	root.element = element;
	root.fields = undefined;
	if (fields !== undefined) for (const [, field] of fields) merge(field, element);
	return element;
}

export function keyOf(cell: Cell): Cell {
	const root = find(cell);
	return (root.key ??= createCell());
}

/** Visits a cell and all that it holds, however deep. `visit` says whether to go on into a cell. */
export function forEachHeld(cell: Cell, visit: (held: Cell) => boolean): void {
	const pending = [cell];
	while (!pending.isEmpty()) {
		const held = find(pending.pop()!);
		if (!visit(held)) continue;
		if (held.element !== undefined) pending.push(held.element);
		if (held.key !== undefined) pending.push(held.key);
		if (held.fields !== undefined) for (const [, field] of held.fields) pending.push(field);
		if (held.kept !== undefined) for (const item of held.kept) pending.push(item);
	}
}
