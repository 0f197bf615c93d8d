//!optimize 2
// Backwards: where can a value have come from? The answer is a few expressions that make values (a table, a function,
// a call of the engine) or past which nothing can be seen (a parameter, a member of something unknown).
//
// A field is looked up by its name, and a store under that name counts if its table can be the same one. The objects
// of a class are not told apart: `self` is the class. Where the table is unknown, as with an injected service, a
// distinctive name that has just one definition is taken to mean that.
import { Does } from "../knowledge/calls";
import { ENGINE_METHODS, PROPERTIES } from "../knowledge/instances";
import { CONSTRUCTORS, isNamedForSetup, TEMPLATE_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { firstFew, NONE, union } from "../syntax/lists";
import { functionTaking, isAssigned, lastNameOf, objectOf, stringOf, unwrap, valuesOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Variable } from "../syntax/tree";
import {
	argumentsOf,
	effectOf,
	effectOfValue,
	isInstancePath,
	iterableOf,
	makesCache,
	nameOf,
	positionOfTarget,
} from "./calls";
import { isDefinition, isDistinct, metatableOf, tableDeclaring } from "./declarations";
import { nameOfScript, type Script } from "./Script";
import { elementStoreAt, MAX_CANDIDATES, type Store, storesNamed } from "./stores";
import { importedBy, remembered, scriptOf, scriptsUsing, tick, type View } from "./View";

export type Origins = ReadonlyArray<Expression>;

export const enum Match {
	No,
	Maybe,
	Sure,
}

const MAX_ORIGINS = 24;
const MAX_ANCESTORS = 6;

function originsAmong(view: View, values: Origins): Origins {
	let origins: Origins = NONE;
	for (const value of values) {
		if (value.kind !== Kind.Nil && origins.size() < MAX_ORIGINS) origins = union(origins, originsOf(view, value));
	}
	return origins;
}

function valuesIn(stores: ReadonlyArray<Store>): Origins {
	return firstFew(stores, MAX_ORIGINS).mapFiltered(({ value }) => value);
}

const originsOfVariable = remembered<Variable, Origins>(NONE, (view, variable) => {
	const { declaration, name, mentions } = variable;
	let origins = originsAmong(view, valuesOf(variable));
	if (declaration?.kind === Kind.Function) {
		const home =
			name === "self" && declaration.parameters[0] === variable ? tableDeclaring(declaration) : undefined;
		return union(origins, home === undefined ? [mentions[0]] : originsOf(view, home));
	}
	if (declaration?.kind === Kind.GenericFor && declaration.variables[1] === variable) {
		origins = union(origins, elementsOf(view, iterableOf(view, declaration)));
	} else if (declaration?.kind === Kind.Local && declaration.variables[1] === variable) {
		const [call] = declaration.values;
		if (call?.kind === Kind.Call && effectOf(view, call) === Does.Protect) origins = resultsOf(view, call);
	}
	return origins.isEmpty() ? [mentions[0]] : origins;
});

function classesBehind(view: View, metatable: Expression): Origins {
	const own = originsOf(view, metatable);
	const stores = own.isEmpty() ? NONE : storesNamed(view, scriptOf(view, own[0]), "__index");
	const index = stores.find(({ container }) => originsOf(view, container!)[0] === own[0])?.value;
	return index === undefined || index.kind === Kind.Function ? own : originsOf(view, index);
}

/** A table, then the class in which its missing members are looked up, and so on. */
export const lineageOf = remembered<Expression, Origins>(NONE, (view, made): Origins => {
	const metatable = made.kind === Kind.Table || made.kind === Kind.Call ? metatableOf(view, made) : undefined;
	const parent = metatable === undefined ? undefined : classesBehind(view, metatable)[0];
	return parent === undefined ? [made] : firstFew(union([made], lineageOf(view, parent)), MAX_ANCESTORS);
});

/** Whether two origins past which nothing can be seen are reached by the same steps from the same start. */
function isSamePath(view: View, a: Expression, b: Expression, steps = 0): boolean {
	if (a === b) return true;
	if (a.kind === Kind.Name) {
		const isGlobal = b.kind === Kind.Name && a.variable.start === 0 && b.variable.start === 0;
		return isGlobal && a.variable.name === b.variable.name && a.variable.name !== "script";
	}
	const [above, aboveOther] = [objectOf(a), objectOf(b)];
	if (above === undefined || aboveOther === undefined || steps > MAX_ANCESTORS) return false;
	const name = nameOf(a);
	if (name !== nameOf(b) || (name === undefined && (a.kind !== Kind.Index || b.kind !== Kind.Index))) return false;
	const [[first], [second]] = [originsOf(view, above), originsOf(view, aboveOther)];
	if (first === undefined || second === undefined) return false;
	return (
		lineageOf(view, first).includes(second) ||
		lineageOf(view, second).includes(first) ||
		isSamePath(view, first, second, steps + 1)
	);
}

function matchOrigin(view: View, a: Expression, b: Expression): Match {
	if (a === b) return Match.Sure;
	const [first, second] = [lineageOf(view, a), lineageOf(view, b)];
	if (first.includes(b) || second.includes(a)) return Match.Sure;
	if (a.kind === Kind.Table && b.kind === Kind.Table) return Match.No;
	if (isSamePath(view, a, b)) return Match.Sure;
	return isDistinct(view, a) && isDistinct(view, b) ? Match.No : Match.Maybe;
}

/** Whether two expressions can stand for the same table or Instance, or for objects of one class. */
export function matchOf(view: View, first: Expression, second: Expression): Match {
	if (first.kind === Kind.Name && second.kind === Kind.Name && first.variable === second.variable) return Match.Sure;
	tick(view);
	const [ours, theirs] = [originsOf(view, first), originsOf(view, second)];
	let best = ours.isEmpty() || theirs.isEmpty() ? Match.Maybe : Match.No;
	for (const a of firstFew(ours)) {
		for (const b of firstFew(theirs)) {
			best = math.max(best, matchOrigin(view, a, b));
			if (best === Match.Sure) return best;
		}
	}
	return best;
}

/** The scripts in which an object's table and classes are made, and the one in which it is used here. */
export function homesOf(view: View, object: Expression): ReadonlyArray<Script> {
	let homes: ReadonlyArray<Script> = NONE;
	for (const origin of firstFew(originsOf(view, object), 4)) {
		for (const ancestor of lineageOf(view, origin)) homes = union(homes, [scriptOf(view, ancestor)]);
	}
	return union(homes, [scriptOf(view, object)]);
}

function guessDefinitions(view: View, object: Expression, name: string, stores: Array<Store>): ReadonlyArray<Store> {
	if (ENGINE_METHODS.has(name) || view.facts.byName.get(name)?.has(":") === true) return NONE;
	// What a profile library keeps under `Data` is a copy of a template.
	if (stores.isEmpty() || nameOf(object) === "Data") return NONE;
	const possible = stores.filter(
		(store) => isDefinition(store) && matchOf(view, object, store.container!) > Match.No,
	);
	const owner = (nameOf(object) ?? "?").lower().gsub("^_", "")[0];
	const named = possible.filter(({ container, site }) => {
		const holder = container!.parent?.kind === Kind.Assign ? container!.parent.targets[0] : container!;
		return lastNameOf(holder)?.lower() === owner || nameOfScript(scriptOf(view, site)).lower() === owner;
	});
	const isDistinctive = (name.find("%l%u")[0] !== undefined || name.size() > 6) && !isNamedForSetup(name);
	const home = scriptOf(view, object);
	const isOwn =
		possible.every(({ site }) => scriptOf(view, site) === home) &&
		!CONSTRUCTORS.has(name) &&
		!isNamedForSetup(name);
	const chosen = !named.isEmpty() ? named : isDistinctive || isOwn ? possible : NONE;
	// Several stores are one definition if they are to one table, or all make it on first use.
	const [first] = chosen;
	if (first === undefined) return NONE;
	const holder = first.container!.parent;
	if (holder?.kind === Kind.Local && hasAnyWord(holder.variables[0].name, TEMPLATE_WORDS)) return NONE;
	const isAlike = ({ container }: Store): boolean =>
		matchOf(view, first.container!, container!) === Match.Sure ||
		(lastNameOf(container!) !== "self" &&
			container!.kind !== Kind.Table &&
			lastNameOf(container!) === lastNameOf(first.container!));
	return chosen.every(isAlike) ? chosen : NONE;
}

function findDefinitions(view: View, object: Expression, name: string): ReadonlyArray<Store> {
	const origins = originsOf(view, object);
	if (origins.size() === 1 && origins[0].kind === Kind.Table) {
		// The commonest case by far: a function of a module.
		const declared = storesNamed(view, scriptOf(view, origins[0]), name);
		const [only] = declared;
		const isIt =
			declared.size() === 1 &&
			only.value?.kind === Kind.Function &&
			originsOf(view, only.container!)[0] === origins[0];
		if (isIt) return declared;
	} else if (origins.every((origin) => isInstancePath(view, origin))) {
		return NONE;
	}
	const homes = homesOf(view, object);
	const stores = new Array<Store>();
	for (const home of homes) for (const store of storesNamed(view, home, name)) stores.push(store);
	const isSure = ({ container }: Store): boolean => matchOf(view, object, container!) === Match.Sure;
	const sure = stores.filter(isSure);
	if (sure.size() > 1 && origins.size() === 1) {
		// A method hides those of the classes above it.
		for (const ancestor of lineageOf(view, origins[0])) {
			const own = sure.filter(({ container }) => originsOf(view, container!).includes(ancestor));
			if (own[0]?.value?.kind === Kind.Function) return own;
		}
	}
	if (sure.some(({ value }) => value?.kind !== Kind.Nil)) return sure;
	if (PROPERTIES.has(name) || ENGINE_METHODS.has(name)) return NONE;
	for (const user of scriptsUsing(view, name) ?? NONE) {
		if (!homes.includes(user)) for (const store of storesNamed(view, user, name)) stores.push(store);
	}
	const elsewhere = firstFew(stores, MAX_CANDIDATES).filter(isSure);
	return elsewhere.isEmpty() ? guessDefinitions(view, object, name, stores) : elsewhere;
}

const fieldsOf = remembered<defined, Map<string, ReadonlyArray<Store>>>(new Map(), () => new Map());

/** The stores that give a field of an object its values. */
export function definitionsOf(view: View, object: Expression, name: string): ReadonlyArray<Store> {
	const known = fieldsOf(view, object.kind === Kind.Name ? object.variable : object);
	let stores = known.get(name);
	if (stores === undefined) {
		known.set(name, NONE);
		stores = findDefinitions(view, object, name);
		known.set(name, stores);
	}
	return stores;
}

/** The expressions that are written like a place, in its script, or name it through a local. */
function spellingsOf(view: View, expression: Expression, depth: number): Origins {
	const node = unwrap(expression);
	let spellings: Origins = NONE;
	if (node.kind === Kind.Name) {
		const { initial, mentions } = node.variable;
		if (initial !== undefined && depth < 3) spellings = spellingsOf(view, initial, depth + 1);
		if (spellings.isEmpty()) spellings = mentions;
	} else if (node.kind === Kind.Member) {
		const alike = scriptOf(view, node).chunk?.members.get(node.name) ?? NONE;
		spellings = firstFew(alike, MAX_CANDIDATES).filter(
			(other) => matchOf(view, node.object, objectOf(other)!) === Match.Sure,
		);
	} else if (node.kind === Kind.Index && depth < 3) {
		spellings = spellingsOf(view, node.object, depth + 1).mapFiltered((mention) =>
			mention.parent?.kind === Kind.Index && mention.parent.object === mention ? mention.parent : undefined,
		);
	}
	const all = [...firstFew(spellings, MAX_CANDIDATES)];
	for (const { parent } of firstFew(spellings, MAX_CANDIDATES)) {
		if (parent?.kind === Kind.Local) for (const alias of firstFew(parent.variables[0].mentions)) all.push(alias);
	}
	return all;
}

const elementsOfOrigin = remembered<Expression, Origins>(NONE, (view, origin) => {
	if (origin.kind !== Kind.Table) return NONE;
	let values: Origins = firstFew(origin.fields, MAX_ORIGINS).map(({ value }) => value);
	const { parent } = origin;
	const variable = parent?.kind === Kind.Local ? parent.variables[parent.values.indexOf(origin)] : undefined;
	for (const { parent: member } of firstFew(variable?.mentions ?? NONE, MAX_CANDIDATES)) {
		if (member?.kind !== Kind.Member || member.name.sub(1, 2) === "__" || !isAssigned(member)) continue;
		if (member.parent?.kind === Kind.Assign) values = union(values, [member.parent.values[0]]);
	}
	return originsAmong(view, values);
});

/** Where the values that a table has under any key come from. */
const elementsOf = remembered<Expression, Origins>(NONE, (view, container) => {
	const origins = originsOf(view, container);
	if (origins.every((origin) => isInstancePath(view, origin))) return NONE;
	const stores = spellingsOf(view, container, 0).mapFiltered((mention) => elementStoreAt(view, mention));
	let elements = originsAmong(view, valuesIn(stores));
	for (const origin of firstFew(origins, 4)) elements = union(elements, elementsOfOrigin(view, origin));
	return elements;
});

/** The project's own functions that a call runs or starts. */
export const calleesOf = remembered<Call, ReadonlyArray<FunctionNode>>(NONE, (view, call) => {
	const does = effectOf(view, call);
	const position = positionOfTarget(does);
	// A project's own `Add`, `Destroy` or `subscribe` is read like any other method.
	if (does !== undefined && position === undefined && does < Does.Keep && does !== Does.Subscribe) return NONE;
	let origins: Origins;
	if (position !== undefined)
		origins = call.args[position] === undefined ? NONE : originsOf(view, call.args[position]);
	else if (call.method === undefined) origins = originsOf(view, call.callee);
	else origins = originsAmong(view, valuesIn(definitionsOf(view, call.callee, call.method)));
	return origins.filter((origin): origin is FunctionNode => origin.kind === Kind.Function);
});

/** What the project's function returns to a call, with the call's arguments put for its parameters. */
function resultsOf(view: View, call: Call): Origins {
	let results: Origins = NONE;
	for (const callee of firstFew(calleesOf(view, call), 4)) {
		for (const origin of originsAmong(
			view,
			firstFew(callee.returns).mapFiltered(({ values }) => values[0]),
		)) {
			const isGiven = origin.kind === Kind.Name && functionTaking(origin.variable) === callee;
			const argument = isGiven ? argumentsOf(view, call)[callee.parameters.indexOf(origin.variable)] : undefined;
			results = union(results, argument === undefined ? [origin] : originsOf(view, argument));
		}
	}
	return results;
}

function originsOfCall(view: View, call: Call): Origins {
	const does = effectOf(view, call);
	const [first, second] = call.args;
	if (does === Does.Require) {
		const returns = importedBy(view, call)?.main.returns ?? NONE;
		return originsAmong(
			view,
			returns.mapFiltered(({ values }) => values[0]),
		);
	}
	if (does === Does.Pass || does === Does.Coroutine) {
		// A leading string is a label, as in `watch("Profiles", {})`.
		const passed = first?.kind === Kind.String ? second : first;
		return passed === undefined ? NONE : originsOf(view, passed);
	}
	if (does === Does.SetMetatable && second !== undefined) {
		// An object that a base class made is from here on one of this class.
		const own = originsOf(view, first).filter((origin) => metatableOf(view, origin) === second);
		return own.isEmpty() ? classesBehind(view, second) : own;
	}
	if (does === Does.Remove && first !== undefined) return elementsOf(view, first);
	// Each component is a class of its own, though an installed Roact makes them all with one table constructor.
	const isOpaque = positionOfTarget(does) !== undefined || call.method === "extend" || makesCache(view, call);
	return isOpaque ? NONE : resultsOf(view, call);
}

const originsOfCompound = remembered<Expression, Origins>(NONE, (view, node) => {
	let origins: Origins = NONE;
	if (node.kind === Kind.Call) {
		origins = originsOfCall(view, node);
	} else if (node.kind === Kind.Member || node.kind === Kind.Index) {
		const name = node.kind === Kind.Member ? node.name : stringOf(node.key);
		if (name === undefined) origins = elementsOf(view, node.object);
		else origins = originsAmong(view, valuesIn(definitionsOf(view, node.object, name)));
		// Knit gives the `Client` table of a service a way back to it.
		const [client] = name === "Server" && origins.isEmpty() ? originsOf(view, node.object) : NONE;
		if (client?.parent?.kind === Kind.Table) origins = [client.parent];
	} else if (node.kind === Kind.Choice) {
		origins = originsAmong(view, [node.value, node.otherwise]);
	} else if (node.kind === Kind.Binary && node.operator <= Token.And) {
		origins = originsAmong(view, node.operator === Token.Or ? [node.left, node.right] : [node.right]);
	}
	return origins.isEmpty() ? [node] : origins;
});

export function originsOf(view: View, expression: Expression): Origins {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) return originsOfVariable(view, node.variable);
	return node.kind <= Kind.Unary || node.kind >= Kind.Function ? [node] : originsOfCompound(view, node);
}

/** The call that made a cleaner, such as a Maid, if an expression stands for one. */
export function cleanerBehind(view: View, expression: Expression): Call | undefined {
	for (const origin of originsOf(view, expression)) {
		if (effectOfValue(view, origin) === Does.MakeCleaner) return origin as Call;
	}
	return undefined;
}
