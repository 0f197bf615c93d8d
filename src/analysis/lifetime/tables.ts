//!optimize 2
// The script's own tables: what is put in them, what is taken out, and how long they live.
import { objectOf } from "../engine/paths";
import { factsOf } from "../flow/cellOf";
import { type Cell, hasTrait, type Removal, type Store, Trait } from "../flow/cells";
import { appendTo, type Insertion } from "../flow/flow";
import { functionAround, isInLoop, resolve, unwrap } from "../syntax/nodes";
import { type Expression, Kind } from "../syntax/tree";
import { causeOf, type Question } from "./causeOf";
import { isLifecycleHook } from "./functionNames";
import type { Model } from "./model";
import { requirementsAt } from "./requirements";
import { Role, roleOf } from "./roleOf";
import { rootsOf } from "./rootsOf";
import { isSetup } from "./runsOnce";
import { MAX_STORES } from "./storesTo";

export interface TableUse {
	readonly cell: Readonly<Cell>;
	readonly insertions: Array<Insertion>;
	readonly removals: ReadonlyArray<Removal>;
}

const NO_REMOVALS: ReadonlyArray<Removal> = [];
const MAX_NESTING = 6;
const MAX_TABLES_IN_CELL = 8;

const LASTING_LISTENER: Question = {
	accepts: ({ entry, region }, model) => {
		if (entry === undefined) return region.kind === Kind.Function && isLifecycleHook(region);
		const { site } = entry;
		return (site.kind !== Kind.Call || factsOf(model, site).releases === undefined) && isSetup(model, site);
	},
};

/** The constructor that a container plainly comes from. */
function literalOf(container: Expression): Expression | undefined {
	const node = resolve(container);
	return node.kind === Kind.Table ? node : undefined;
}

/** Tables that pass through the same helper share a cell. Where they are also used by name, this parts them again. */
function separate(cell: Readonly<Cell>, insertions: Array<Insertion>, uses: Array<TableUse>): void {
	const { removals = NO_REMOVALS } = cell;
	if ((cell.constructions ?? 0) < 2 || insertions.size() < 2) {
		uses.push({ cell, insertions, removals });
		return;
	}
	const byLiteral = new Map<Expression, Array<Insertion>>();
	for (const insertion of insertions) {
		const literal = literalOf(insertion.container);
		if (literal !== undefined) appendTo(byLiteral, literal, insertion);
	}
	if (byLiteral.size() < 2 || byLiteral.size() > MAX_TABLES_IN_CELL) {
		uses.push({ cell, insertions, removals });
		return;
	}
	for (const [literal, own] of byLiteral) {
		const mayApply = removals.filter(({ container }) => (literalOf(container) ?? literal) === literal);
		uses.push({ cell, insertions: own, removals: mayApply });
	}
}

/** The tables that gain keys, that the script made, and that no unseen code can empty. */
export function tableUsesOf(model: Model): Array<TableUse> {
	const byCell = new Map<Readonly<Cell>, Array<Insertion>>();
	for (const insertion of model.insertions) {
		const cell = factsOf(model, insertion.container);
		const isOurs = hasTrait(cell, Trait.Made) && !hasTrait(cell, Trait.Escaped | Trait.WeakValues | Trait.Cleaner);
		if (isOurs && cell.releases === undefined) appendTo(byCell, cell, insertion);
	}
	const uses = new Array<TableUse>();
	for (const [cell, insertions] of byCell) separate(cell, insertions, uses);
	return uses;
}

/** Whether a store swaps a table for another, rather than giving it its first value. */
function replaces(model: Model, cell: Readonly<Cell>, { site, target, value }: Store): boolean {
	// `list = list or {}` keeps what there is, and so does `if not list then list = {} end`.
	if (target === undefined || value === undefined || unwrap(value).kind === Kind.Binary) return false;
	if (requirementsAt(model, site).some(({ subject, truth }) => !truth && factsOf(model, subject) === cell))
		return false;
	if (functionAround(site) === model.chunk.main) return target.kind !== Kind.Index && isInLoop(site);
	// A function named like `startRound` passes for setup, but then the table was there before it.
	return !isSetup(model, site) || (cell.constructions ?? 0) > 1;
}

export function isReplaced(model: Model, cell: Readonly<Cell>): boolean {
	const { stores } = cell;
	if (stores === undefined) return false;
	return stores.size() > MAX_STORES || stores.some((store) => replaces(model, cell, store));
}

/** Also looks through `local inner = outer[key]` where a new table is then put in both if there was none. */
function originOf(container: Expression): Expression {
	const node = resolve(container);
	const isFetched = node.kind === Kind.Name && node.variable.writes?.size() === 1;
	return isFetched && node.variable.initial?.kind === Kind.Index ? node.variable.initial : node;
}

/** The outermost table around a container, if none on the way is ever emptied or is itself a player's. */
function outermostOf(model: Model, container: Expression): Expression | undefined {
	let node = container;
	for (const _ of $range(1, MAX_NESTING)) {
		const inner = originOf(node);
		const holder = inner.kind === Kind.Call ? undefined : objectOf(inner);
		if (holder === undefined) return node;
		if (inner.kind === Kind.Index && roleOf(model, inner.key) >= Role.Player) return undefined;
		const cell = factsOf(model, holder);
		if (cell.removals !== undefined || (!hasTrait(cell, Trait.Class) && isReplaced(model, cell))) return undefined;
		node = holder;
	}
	return undefined;
}

export function isLongLived(model: Model, { site, container }: Insertion): boolean {
	const outermost = outermostOf(model, container);
	if (outermost === undefined) return false;
	const made = resolve(outermost);
	if (made.kind === Kind.Table || made.kind === Kind.Call) {
		const isAtTopLevel = functionAround(made) === model.chunk.main && !isInLoop(made);
		if (isAtTopLevel) return true;
	}
	const roots = rootsOf(model, outermost);
	if (roots.isEmpty()) return true;
	// A table made in a function lasts if a listener that is never disconnected goes on filling it.
	return causeOf(model, site, roots, LASTING_LISTENER) !== undefined;
}
