//!optimize 2
// An expression's roots are the places where its value can become a different object. `RunService.Heartbeat` has
// none; `part.Touched` has the `Instance.new` or the parameter behind `part`. Code that repeats meets the same object
// each time unless a root lies inside it.
import { Library } from "../engine/library";
import { Method, METHODS } from "../engine/methods";
import { instanceNameOf, isGlobalNamed, isWorkspace, objectOf } from "../engine/paths";
import { SHIFTING_PROPERTIES } from "../engine/properties";
import { factsOf } from "../flow/cellOf";
import { find, hasTrait, type Store, Trait } from "../flow/cells";
import { Run } from "../flow/flow";
import { argumentFor } from "../flow/linkFunctions";
import { assignedTo, functionAround, isWithin, lastNameOf, resolve, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, type Index, Kind, type Variable } from "../syntax/tree";
import { isCounter, steadyCollectionOf, steadyHolderOf } from "./collections";
import { isMethodOfService } from "./functionNames";
import type { Model } from "./model";
import { Role, roleOfVariable } from "./roleOf";
import { isSetup } from "./runsOnce";
import { storesTo } from "./storesTo";

export const enum Changes {
	EachTime,
	/** A character, and what the engine remakes with it. */
	OnRespawn,
	/** An Instance, found by name, that the game seems to replace now and then. */
	BetweenRounds,
	/** At times that cannot be told, wherever the root lies. */
	Unpredictably,
}

export interface Root {
	readonly start: number;
	readonly changes: Changes;
	/** The parameter or loop variable. */
	readonly variable?: Variable;
}

type Roots = ReadonlyArray<Root>;

export const LASTING: Roots = [];
export const UNPREDICTABLE: Roots = [{ start: 0, changes: Changes.Unpredictably }];

const MAX_ROOTS = 6;
const MAX_DEPTH = 32;
const MAX_WRITES = 6;
const IMPORTERS = new Set(["import", "GetService", "GetController", "Dependency", "resolveDependency", "shared"]);

export function joinRoots(first: Roots, second: Roots): Roots {
	if (first === second || second.isEmpty()) return first;
	if (first.isEmpty()) return second;
	if (first === UNPREDICTABLE || second === UNPREDICTABLE) return UNPREDICTABLE;
	const joined = [...first, ...second.filter((root) => !first.includes(root))];
	return joined.size() > MAX_ROOTS ? UNPREDICTABLE : joined;
}

function rootAt({ start }: Expression, changes = Changes.EachTime): Roots {
	return [{ start, changes }];
}

function rootsOfAll(model: Model, values: ReadonlyArray<Expression>, depth: number): Roots {
	let roots = LASTING;
	for (const value of values) roots = joinRoots(roots, rootsOf(model, value, depth + 1));
	return roots;
}

/** What an assignment adds to the roots of a variable or field that is declared or read in `home`. */
function rootsOfWrite(model: Model, { site, value }: Store, home: FunctionNode | undefined, depth: number): Roots {
	const roots = value === undefined ? UNPREDICTABLE : rootsOf(model, value, depth + 1);
	if (roots.isEmpty()) return roots;
	const writer = functionAround(site);
	if (writer !== undefined && writer === home) return roots;
	return isSetup(model, site) ? LASTING : UNPREDICTABLE;
}

/** The `self` of a table that is no class is that table, and a service has one object unless it is made for a player. */
function hasOneSelf(model: Model, method: FunctionNode): boolean {
	const owner = model.methodOwners.get(method);
	if (owner === undefined || functionAround(method) !== model.chunk.main) return false;
	if (!hasTrait(owner, Trait.Class)) return true;
	const { methods } = find(owner);
	const parameters = (methods?.get("constructor") ?? methods?.get("new"))?.parameters ?? [];
	return isMethodOfService(method) && parameters.every((parameter) => roleOfVariable(model, parameter) < Role.Player);
}

function rootsOfVariable(model: Model, variable: Variable, depth: number): Roots {
	const { declaration, initial, writes, start } = variable;
	let roots = LASTING;
	if (initial !== undefined) {
		roots = rootsOf(model, initial, depth + 1);
	} else if (declaration?.kind === Kind.Local) {
		if (!declaration.values.isEmpty()) roots = [{ start, changes: Changes.EachTime }];
	} else if (declaration !== undefined) {
		const isLasting =
			variable.name === "self" && declaration.kind === Kind.Function && hasOneSelf(model, declaration);
		if (!isLasting) roots = [{ start, changes: Changes.EachTime, variable }];
	}
	if (writes === undefined) return roots;
	if (writes.size() > MAX_WRITES) return UNPREDICTABLE;
	let home: FunctionNode | undefined = model.chunk.main;
	if (declaration !== undefined)
		home = declaration.kind === Kind.Function ? declaration : functionAround(declaration);
	for (const target of writes) {
		roots = joinRoots(roots, rootsOfWrite(model, { site: target, target, value: assignedTo(target) }, home, depth));
	}
	return roots;
}

function isInWorkspace(expression: Expression): boolean {
	let node: Expression | undefined = expression;
	for (const _ of $range(1, MAX_DEPTH)) {
		if (node === undefined || isWorkspace(node)) break;
		node = objectOf(resolve(node));
	}
	return node !== undefined;
}

/** Whether the Instance that `node` finds under `object` may be another one next time. */
function rootsOfChild(model: Model, node: Expression, object: Expression, name: string | undefined): Roots {
	const parentName = instanceNameOf(object);
	const isGiven = name !== undefined && model.givenNames.has(name);
	if (name === "Character" || name === "Backpack" || parentName === "PlayerGui")
		return joinRoots(rootAt(node, Changes.OnRespawn), isGiven ? rootAt(node, Changes.BetweenRounds) : LASTING);
	// `workspace[player.Name]` is a character.
	if (name === undefined && isInWorkspace(object)) return rootAt(node, Changes.OnRespawn);
	if (name !== undefined && SHIFTING_PROPERTIES.has(name)) return rootAt(node);
	if (name === "Parent" || isGlobalNamed(object, "game")) return LASTING;
	const parent = factsOf(model, object);
	if (name === undefined && hasTrait(parent, Trait.Adopts | Trait.Emptied)) return rootAt(node);
	const isReplaced =
		name === "CurrentCamera" ||
		isGiven ||
		hasTrait(parent, Trait.Emptied) ||
		(parent.releases === undefined && factsOf(model, node).releases !== undefined) ||
		(node.kind === Kind.Call && isInWorkspace(object));
	return isReplaced ? rootAt(node, Changes.BetweenRounds) : LASTING;
}

function rootsOfField(
	model: Model,
	node: Expression,
	object: Expression,
	name: string | undefined,
	depth: number,
): Roots {
	const holder = rootsOf(model, object, depth + 1);
	if (!hasTrait(factsOf(model, object), Trait.Made)) {
		// Other scripts can change a module's fields too, but seldom those that hold signals.
		const isAssigned = name !== "Parent" && !storesTo(model, node).isEmpty();
		return isAssigned ? UNPREDICTABLE : joinRoots(holder, rootsOfChild(model, node, object, name));
	}
	const stores = storesTo(model, node);
	if (stores.isEmpty()) return holder;
	if (stores.size() > MAX_WRITES) return UNPREDICTABLE;
	let roots = LASTING;
	let isShared = true;
	for (const store of stores) {
		isShared &&= store.value !== undefined && rootsOf(model, store.value, depth + 1).isEmpty();
		const writer = functionAround(store.site);
		const isAround = writer !== undefined && stores.size() === 1 && isWithin(node, writer);
		roots = joinRoots(roots, rootsOfWrite(model, store, isAround ? writer : undefined, depth));
	}
	// A field that only ever holds something lasting is the same in every object.
	return isShared ? LASTING : joinRoots(holder, roots);
}

function rootsOfResult(model: Model, call: Call, depth: number): Roots | undefined {
	const linked = model.callees.get(call);
	if (linked?.size() !== 1 || linked[0].entry.run !== Run.Directly) return undefined;
	const { callee, entry } = linked[0];
	if (callee.returns.size() > MAX_WRITES) return undefined;
	let roots = LASTING;
	for (const root of rootsOfAll(
		model,
		callee.returns.mapFiltered(({ values }) => values[0]),
		depth,
	)) {
		const { variable } = root;
		const argument = variable?.declaration === callee ? argumentFor(entry, variable) : undefined;
		// One picked from a fixed set, such as a free plot, will be picked again.
		const collection =
			variable !== undefined && isWithin(root, callee) ? steadyCollectionOf(model, variable) : undefined;
		if (collection !== undefined && rootsOf(model, collection, depth + 1).isEmpty()) continue;
		if (argument !== undefined) roots = joinRoots(roots, rootsOf(model, argument, depth + 1));
		else if (root.changes === Changes.Unpredictably) return UNPREDICTABLE;
		else roots = joinRoots(roots, isWithin(root, callee) ? rootAt(call, root.changes) : [root]);
	}
	return roots;
}

function rootsOfCall(model: Model, call: Call, depth: number): Roots {
	const { method: name, callee, args } = call;
	const method = name === undefined ? undefined : METHODS[name];
	if (method === Method.Lookup || method === Method.Getter) {
		const inputs = joinRoots(rootsOf(model, callee, depth + 1), rootsOfAll(model, args, depth));
		return method === Method.Getter
			? inputs
			: joinRoots(inputs, rootsOfChild(model, call, callee, stringOf(args[0])));
	}
	if (model.library.get(call) === Library.Require || IMPORTERS.has(lastNameOf(call) ?? "")) {
		return rootsOfAll(model, args, depth);
	}
	// `Remotes.Get("Sprint")` finds by name what is already there.
	const holder = name === undefined ? objectOf(callee) : callee;
	const isGetter =
		args.size() === 1 && stringOf(args[0]) !== undefined && lastNameOf(call)?.match("^[Gg]et")[0] !== undefined;
	return rootsOfResult(model, call, depth) ?? (isGetter && holder ? rootsOf(model, holder, depth + 1) : rootAt(call));
}

function rootsOfIndex(model: Model, node: Index, depth: number): Roots {
	const { object, key } = node;
	const isCounted = key.kind === Kind.Name && isCounter(key.variable);
	// One picked from a fixed set will be picked again, unless they are taken in turn.
	const holder = factsOf(model, node).releases === undefined ? steadyHolderOf(model, object) : undefined;
	if (holder !== undefined) return rootsOfAll(model, isCounted ? [holder, key] : [holder], depth);
	// A stranger's list may have been filled anew.
	if (isCounted && !hasTrait(factsOf(model, object), Trait.Made)) return rootAt(node);
	return joinRoots(rootsOfField(model, node, object, stringOf(key), depth), rootsOf(model, key, depth + 1));
}

function computeRoots(model: Model, node: Expression, depth: number): Roots {
	if (node.kind === Kind.Name) return rootsOfVariable(model, node.variable, depth);
	if (node.kind === Kind.Member) return rootsOfField(model, node, node.object, node.name, depth);
	if (node.kind === Kind.Call) return rootsOfCall(model, node, depth);
	if (node.kind === Kind.Index) return rootsOfIndex(model, node, depth);
	if (node.kind === Kind.Wrapped) return rootsOf(model, node.inner, depth + 1);
	if (node.kind === Kind.Template) return rootsOfAll(model, node.parts, depth);
	if (node.kind === Kind.Choice) return rootsOfAll(model, [node.value, node.otherwise], depth);
	if (node.kind !== Kind.Binary) return rootAt(node);
	return rootsOfAll(model, node.operator === Token.And ? [node.right] : [node.left, node.right], depth);
}

export function rootsOf(model: Model, node: Expression, depth = 0): Roots {
	if (node.kind <= Kind.String) return LASTING;
	if (depth > MAX_DEPTH) return UNPREDICTABLE;
	const key = node.kind === Kind.Name ? node.variable : node;
	let roots = model.known.roots.get(key);
	if (roots === undefined) {
		// Marked first, because a variable can be assigned from itself.
		model.known.roots.set(key, UNPREDICTABLE);
		roots = computeRoots(model, node, depth);
		model.known.roots.set(key, roots);
	}
	return roots;
}
