//!optimize 2
// What calls of the engine, the standard library and other modules do with their arguments.
import { Library } from "../engine/library";
import { CLEANER_WORDS, Method, METHODS } from "../engine/methods";
import { instanceNameOf, moduleNameOf } from "../engine/paths";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { lastNameOf, resolve, stringOf } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { cellOf, flowInto, markCell } from "./cellOf";
import { addTrait, elementOf, fieldOf, find, hasTrait, merge, Trait } from "./cells";
import { type Flow, Run } from "./flow";
import { addEntry, functionsOf } from "./linkFunctions";

/** Functions that give back one of their arguments and keep no hold that matters, by that argument's position. */
const RETURNED_ARGUMENT: Record<string, number | undefined> = {
	track: 0,
	watch: 1,
	CreateService: 0,
	CreateController: 0,
};
/** Flamework's decorators only describe a class. */
const DECORATORS = wordSet("defineMetadata decorate");
const CACHE_WRITES = wordSet("Set GetOrLoad Load");
const CACHE_REMOVALS = wordSet("Delete Clear Resize");
const PLAYER_METHODS = wordSet("LoadCharacter GetRankInGroup GetRoleInGroup IsInGroup DistanceFromCharacter");
const MARK_WRITES = wordSet("SetAttribute AddTag RemoveTag");

export function traceLibraryCall(flow: Flow, site: Call, library: Library): void {
	const { args } = site;
	if (library === Library.Harmless || args.isEmpty()) return;
	if (library === Library.NewInstance) {
		const parent = args.size() > 1 ? cellOf(flow, args[1]) : undefined;
		if (parent !== undefined) addTrait(parent, Trait.Adopts);
		addTrait(cellOf(flow, site)!, Trait.Instance);
		return;
	}
	const cell = cellOf(flow, args[0]);
	if (cell === undefined) return;
	if (library === Library.Cancel) {
		flow.notes.push({ cell, release: site });
	} else if (library === Library.Remove || library === Library.Clear) {
		const store = { site, target: undefined, value: undefined, adds: false };
		flow.notes.push({ cell, removal: { site, container: args[0] } }, { cell: elementOf(cell), store });
	} else if (library === Library.SetMetatable && args.size() > 1) {
		flowInto(flow, cell, args[1]);
		if (site.block.owner !== flow.chunk.main && args[1].kind !== Kind.Table) addTrait(cell, Trait.Class);
	} else if (library === Library.Insert && args.size() > 1) {
		const value = args[args.size() - 1];
		const element = elementOf(cell);
		flowInto(flow, element, value);
		flow.notes.push(
			{ cell, holds: element },
			{ cell: element, store: { site, target: undefined, value, adds: true } },
		);
		flow.insertions.push({ site, container: args[0], key: undefined, value });
	}
}

/** `Maid.new()`, `Janitor()` or the runtime's `Cache.new()`. */
function traceConstructor(flow: Flow, site: Call, maker: Expression): void {
	const cell = cellOf(flow, site)!;
	const names = [lastNameOf(maker) ?? "", moduleNameOf(maker) ?? instanceNameOf(maker) ?? ""];
	if (names.includes("Cache")) {
		if (!flow.mentionsRuntime) return;
		addTrait(cell, Trait.Made);
		flow.notes.push({ cell, cache: site });
	} else if (names.some((name) => hasAnyWord(name, CLEANER_WORDS))) {
		addTrait(cell, Trait.Made | Trait.Cleaner);
	}
}

function traceKeep(flow: Flow, site: Call, receiver: Expression, args: ReadonlyArray<Expression>): void {
	const cleaner = cellOf(flow, receiver);
	const kept = args.isEmpty() ? undefined : cellOf(flow, args[0]);
	if (cleaner === undefined || kept === undefined) return;
	merge(cellOf(flow, site)!, kept);
	flow.notes.push({ cell: cleaner, keeps: kept });
	// The cleaner calls one of the object's own methods.
	if (find(kept).methods !== undefined) flow.strayMethodNames.add(stringOf(args[1]) ?? "Destroy");
	// A Janitor cleans up what it held under the same index.
	if (stringOf(args[2]) !== undefined) flow.notes.push({ cell: kept, release: site });
}

/** Records what a call of an engine method shows its receiver or first argument to be. */
function noteSuspects(flow: Flow, receiver: Expression, name: string, first: Expression | undefined): void {
	if (first?.kind === Kind.Name) {
		if (name === "GetPlayerFromCharacter") flow.suspectedCharacters.add(first.variable);
		else if (name === "FireClient" || name === "InvokeClient") flow.suspectedPlayers.add(first.variable);
	}
	const isPlayer = PLAYER_METHODS.has(name) || (name === "IsA" && stringOf(first) === "Player");
	if (isPlayer && receiver.kind === Kind.Name) flow.suspectedPlayers.add(receiver.variable);
}

/** Tells whether the method is one whose effect on its arguments is known. */
function traceMethod(
	flow: Flow,
	site: Call,
	receiver: Expression,
	name: string,
	args: ReadonlyArray<Expression>,
): boolean {
	const method = METHODS[name];
	noteSuspects(flow, receiver, name, args[0]);
	if (method !== undefined && method >= Method.Lookup) return true;
	const cell = cellOf(flow, receiver);
	if (cell === undefined) return false;
	const [first, second] = args;
	if (method === Method.Release) {
		flow.notes.push({ cell, release: site, method: name });
	} else if (method === Method.Keep) {
		traceKeep(flow, site, receiver, args);
		return true;
	} else if (name === "Extend" || name === "extend") {
		const child = cellOf(flow, site)!;
		addTrait(child, Trait.Made | Trait.Cleaner);
		flow.notes.push({ cell, keeps: child });
	} else if (name === "Clone" || name === "clone") {
		flow.givenNames.add(instanceNameOf(receiver) ?? "");
		addTrait(cellOf(flow, site)!, Trait.Instance);
	} else if (name === "ClearAllChildren") {
		addTrait(cell, Trait.Emptied);
	} else if (name === "AddItem" && first !== undefined) {
		flow.notes.push({ cell: cellOf(flow, first) ?? fieldOf(cell, name), release: site });
	} else if (MARK_WRITES.has(name)) {
		const mark = markCell(flow, site);
		const isAttribute = name === "SetAttribute";
		const store = {
			site,
			target: undefined,
			value: isAttribute ? second : undefined,
			adds: isAttribute ? undefined : name === "AddTag",
		};
		if (mark !== undefined) flow.notes.push({ cell: mark, store });
		return true;
	} else if (CACHE_REMOVALS.has(name)) {
		flow.notes.push({ cell, removal: { site, container: receiver, key: name === "Delete" ? first : undefined } });
	} else if (CACHE_WRITES.has(name) && first !== undefined && (name === "Load" || args.size() < 3)) {
		flow.insertions.push({ site, container: receiver, key: first, value: second });
	}
	return false;
}

/** Tells whether the function is one whose effect on its arguments is known. */
function traceFunction(flow: Flow, site: Call, callee: Expression, args: ReadonlyArray<Expression>): boolean {
	const mayConstruct = callee === site.callee && args.isEmpty() && site.parent?.kind !== Kind.Block;
	if (callee.kind === Kind.Name && mayConstruct) traceConstructor(flow, site, callee);
	const member = resolve(callee);
	if (member.kind !== Kind.Member) return false;
	const { name, object } = member;
	if (flow.methodNames.has(name) && moduleNameOf(object) === undefined) flow.strayMethodNames.add(name);
	if (name === "new" || name === "shared") traceConstructor(flow, site, object);
	// `pcall(connection.Disconnect, connection)`
	const released = METHODS[name] === Method.Release && !args.isEmpty() ? cellOf(flow, args[0]) : undefined;
	if (released !== undefined) flow.notes.push({ cell: released, release: site, method: name });
	const position = RETURNED_ARGUMENT[name];
	if (position === undefined) return DECORATORS.has(name);
	const result = cellOf(flow, site)!;
	flowInto(flow, result, args[position]);
	// Knit gives a service's remote methods the service itself as `self.Server`.
	if (name === "CreateService") merge(fieldOf(fieldOf(result, "Client"), "Server"), result);
	return true;
}

/** Whether an object is known to be of no class that the script defines. */
function isOfOtherClass(flow: Flow, object: Expression): boolean {
	const cell = cellOf(flow, object);
	return cell !== undefined && hasTrait(cell, Trait.Cleaner | Trait.Instance);
}

/** A call of something that the script does not define. Unless its effect is known, it may do anything with `args`. */
export function traceForeignCall(
	flow: Flow,
	site: Call,
	callee: Expression,
	method: string | undefined,
	args: ReadonlyArray<Expression>,
): void {
	if (method !== undefined && flow.methodNames.has(method) && !isOfOtherClass(flow, callee))
		flow.strayMethodNames.add(method);
	const isKnown =
		method === undefined ? traceFunction(flow, site, callee, args) : traceMethod(flow, site, callee, method, args);
	for (const argument of args) {
		if (argument.kind < Kind.Vararg) continue;
		for (const callback of functionsOf(flow, argument, 2)) {
			addEntry(flow, callback, { run: Run.ByCallback, site, args: [] });
		}
		const cell = isKnown ? undefined : cellOf(flow, argument);
		if (cell !== undefined) flow.escapes.push(cell);
	}
}
