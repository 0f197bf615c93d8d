//!optimize 2
import { Library, libraryOf } from "../engine/library";
import { blockOf, isDamaged, resolve } from "../syntax/nodes";
import { type Chunk, type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { addTrait, type Cell, find, forEachHeld, hasTrait, MAX_RELEASES, Trait } from "./cells";
import { entriesOf, type Flow, type Note, Run } from "./flow";
import { hasUnseenCallers, isReachable } from "./isReachable";
import { traceAssignments } from "./traceAssignments";
import { traceCalls } from "./traceCalls";

function spreadTrait(from: Cell, trait: Trait): void {
	if (hasTrait(from, trait)) return;
	forEachHeld(from, (held) => {
		if (bit32.btest(held.traits, trait)) return false;
		held.traits |= trait;
		return true;
	});
}

function spreadRelease(from: Cell, site: Node): void {
	forEachHeld(from, (held) => {
		const releases = (held.releases ??= []);
		if (releases.size() >= MAX_RELEASES || releases.includes(site)) return false;
		releases.push(site);
		return true;
	});
}

/** Whether half-typed code names a variable, or is in its block and may be about to. */
function mayBeInBrokenCode(chunk: Chunk, { name, declaration }: Variable): boolean {
	if (chunk.damagedNames.has(name)) return true;
	const block = declaration?.kind === Kind.Local ? blockOf(declaration) : undefined;
	return block !== undefined && block !== chunk.main.body && isDamaged(chunk, block);
}

/** Whether a function is a getter for one of the script's top-level tables. */
function returnsOwnTable({ main }: Chunk, { returns }: FunctionNode): boolean {
	const value = returns.size() === 1 ? returns[0].values[0] : undefined;
	const origin = value?.kind === Kind.Name ? resolve(value) : undefined;
	return origin?.kind === Kind.Table && blockOf(origin) === main.body;
}

/** Lists the values that other scripts get hold of. Those of a module's own tables and objects stay its own to clean. */
function findEscapes(flow: Flow): void {
	const { chunk, cells, escapes } = flow;
	const exported = cells.get(chunk.main);
	if (exported !== undefined) spreadTrait(exported, Trait.Exported);
	for (const cell of flow.globalTables) spreadTrait(cell, Trait.Exported);
	if (!chunk.damage.isEmpty()) {
		for (const [owner, cell] of cells) {
			if ("uses" in owner && mayBeInBrokenCode(chunk, owner)) escapes.push(cell);
		}
	}
	for (const owner of chunk.functions) {
		const results = cells.get(owner);
		if (results === undefined) continue;
		const entries = entriesOf(flow, owner);
		const isCallback = entries.some(({ run }) => run === Run.ByCallback);
		if (!isCallback && !hasUnseenCallers(flow, owner)) continue;
		if (find(results).methods !== undefined || hasTrait(results, Trait.Class)) addTrait(results, Trait.Exported);
		else if (!isCallback && returnsOwnTable(chunk, owner)) spreadTrait(results, Trait.Exported);
		// Where the script calls a function itself, what it does with the result shows how the function is meant.
		else if (isCallback || entries.isEmpty()) escapes.push(results);
	}
}

function recordNote({ cell: noted, store, keeps, holds, isConstruction, cache }: Note, escapes: Array<Cell>): void {
	const cell = find(noted);
	if (store !== undefined) (cell.stores ??= []).push(store);
	if (isConstruction === true) cell.constructions = (cell.constructions ?? 0) + 1;
	if (cache !== undefined) cell.cache = cache;
	if (keeps !== undefined) {
		spreadTrait(keeps, Trait.Kept);
		if (hasTrait(cell, Trait.Cleaner)) (cell.kept ??= []).push(keeps);
		else escapes.push(keeps);
	}
	// A Maid cleans up a field as it is replaced, and what is put in a stranger's table is out of sight.
	if (holds !== undefined && (hasTrait(cell, Trait.Cleaner) || !hasTrait(cell, Trait.Made))) escapes.push(holds);
}

function recordCleanup(flow: Flow, { cell: noted, release, method, removal }: Note): void {
	if (release !== undefined && isReachable(flow, release)) {
		const isDefinedHere = method !== undefined && find(noted).methods?.has(method) === true;
		if (!isDefinedHere) spreadRelease(noted, release);
	} else if (removal !== undefined && isReachable(flow, removal.site)) {
		const cell = find(noted);
		(cell.removals ??= []).push(removal);
	}
}

/** Follows every value and call in a script. It takes time in proportion to the script's length. */
export function traceFlow(chunk: Chunk): Flow {
	const flow: Flow = {
		chunk,
		cells: new Map(),
		varargs: new Map(),
		notes: [],
		library: new Map(),
		entries: new Map(),
		callees: new Map(),
		subscriptions: [],
		insertions: [],
		methodNames: new Set(),
		methodOwners: new Map(),
		strayMethodNames: new Set(),
		givenNames: new Set(),
		suspectedCharacters: new Set(),
		suspectedPlayers: new Set(),
		reachable: new Map(),
		escapes: [],
		globalTables: new Set(),
		mentionsRuntime: ["CacheInspector", "cache-inspector"].some(
			(name) => chunk.source.find(name, 1, true)[0] !== undefined,
		),
	};
	for (const call of chunk.calls) {
		const library = libraryOf(call);
		if (library !== Library.None) flow.library.set(call, library);
	}
	traceAssignments(flow);
	traceCalls(flow);

	const { escapes, notes } = flow;
	for (const note of notes) recordNote(note, escapes);
	findEscapes(flow);
	for (const cell of escapes) spreadTrait(cell, Trait.Escaped);
	for (const note of notes) recordCleanup(flow, note);
	return flow;
}
