//!optimize 2
// A place is a variable, a field, an entry, an attribute or a tag. Where is it given its values, and does it keep them?
import { Does, RENDER_METHODS } from "../knowledge/calls";
import { isNamedForSetup } from "../knowledge/names";
import { effectOf } from "../project/calls";
import { objectMadeBy } from "../project/classes";
import { definitionsOf, Match, matchOf, originsOf } from "../project/origins";
import { entriesOf, reachOf } from "../project/reach";
import { elementStoreAt, MAX_CANDIDATES, type Store, storesNamed, storesToVariable, storeTo } from "../project/stores";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { functionAround, isSamePlace, nameOfFunction, resolve, stringOf, truthOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import { requirementsAt } from "./conditions";
import { isSetup } from "./moments";

export const MAX_STORES = 24;

const SETTERS: Record<string, ReadonlyArray<string> | undefined> = {
	GetAttribute: ["SetAttribute"],
	HasTag: ["AddTag", "RemoveTag"],
};

/** CollectionService takes the Instance first, so a tag's name comes last. */
function nameOfMark({ method, args }: Call): string | undefined {
	return stringOf(args[method!.sub(-3) === "Tag" ? args.size() - 1 : 0]);
}

function storesToMark(view: View, getter: Call): ReadonlyArray<Store> {
	const stores = new Array<Store>();
	const name = nameOfMark(getter);
	for (const setter of name === undefined ? NONE : SETTERS[getter.method!]!) {
		for (const site of firstFew(scriptOf(view, getter).chunk?.members.get(setter) ?? NONE, MAX_CANDIDATES)) {
			if (
				site.kind !== Kind.Call ||
				nameOfMark(site) !== name ||
				matchOf(view, site.callee, getter.callee) === Match.No
			)
				continue;
			stores.push(
				setter === "SetAttribute" ? { site, value: site.args[1] } : { site, adds: setter === "AddTag" },
			);
		}
	}
	return stores;
}

/** What is put in a table under computed keys, or added to and taken from it as a list. */
function storesToElements(view: View, container: Expression): ReadonlyArray<Store> {
	const [origin] = originsOf(view, container);
	const node = resolve(container);
	let mentions: ReadonlyArray<Expression> = NONE;
	if (origin?.kind === Kind.Table) mentions = reachOf(view, origin).mentions.map((mention) => mention.node);
	else if (node.kind === Kind.Name) mentions = node.variable.mentions;
	else if (node.kind === Kind.Member) mentions = scriptOf(view, node).chunk?.members.get(node.name) ?? NONE;
	return firstFew(mentions, MAX_CANDIDATES).mapFiltered((mention) => {
		const { parent: site } = mention;
		const takes = site?.kind === Kind.Call && site.args[0] === mention && effectOf(view, site) === Does.Remove;
		return takes ? { site, container: mention, adds: false } : elementStoreAt(view, mention);
	});
}

/** Where a place, or what `table.find` looks for, gets its values. Of very many, the first. */
export const storesTo = remembered<Expression, ReadonlyArray<Store>>(NONE, (view, place) => {
	let stores: ReadonlyArray<Store> = NONE;
	if (place.kind === Kind.Name) {
		stores = storesToVariable(view, place.variable);
	} else if (place.kind === Kind.Member) {
		const alike = storesNamed(view, scriptOf(view, place), place.name);
		stores = alike.filter(({ container }) => matchOf(view, place.object, container!) === Match.Sure);
		if (stores.isEmpty()) stores = definitionsOf(view, place.object, place.name);
	} else if (place.kind === Kind.Index) {
		const name = stringOf(place.key);
		stores = name === undefined ? storesToElements(view, place.object) : definitionsOf(view, place.object, name);
	} else if (place.kind === Kind.Call && place.method !== undefined) {
		if (SETTERS[place.method] !== undefined) stores = storesToMark(view, place);
	} else if (place.kind === Kind.Call && effectOf(view, place) === Does.Find && !place.args.isEmpty()) {
		stores = storesToElements(view, place.args[0]);
	}
	return firstFew(stores, MAX_STORES);
});

/** Whether a store makes its place truthy. Nothing, where that depends on a value. */
export function truthStoredBy({ adds, value }: Store): boolean | undefined {
	return adds ?? truthOf(value);
}

/** Whether code runs once for its object, as that is made. */
export function isConstruction(view: View, site: Node, depth = 0): boolean {
	const owner = functionAround(site);
	if (owner?.parent === undefined || depth > 2) return false;
	if (objectMadeBy(view, owner) !== false) return true;
	const entries = entriesOf(view, owner);
	if (!entries.isEmpty())
		return (
			entries.size() === 1 && entries[0].args[0] !== undefined && isConstruction(view, entries[0].site, depth + 1)
		);
	const name = nameOfFunction(owner) ?? "";
	return (
		owner.parameters[0]?.name === "self" &&
		(isNamedForSetup(name) || (RENDER_METHODS.has(name) && name.sub(-5) === "Mount"))
	);
}

/** Whether a store fills its place only when that is empty: `x = x or make()`, or behind `if not x`. */
export function isLazy(view: View, { site, target, value }: Store): boolean {
	if (target === undefined) return false;
	const isPlace = (other: Expression): boolean => {
		const node = unwrap(other);
		return (
			isSamePlace(node, target) ||
			(node.kind === Kind.Name &&
				node.variable.initial !== undefined &&
				isSamePlace(node.variable.initial, target))
		);
	};
	const either = value === undefined ? undefined : resolve(value);
	if (either?.kind === Kind.Binary && either.operator === Token.Or && isPlace(either.left)) return true;
	// roblox-ts writes `x ??= make()` through a variable.
	if (either?.kind === Kind.Name && isPlace(either)) return true;
	return requirementsAt(view, site).some(
		({ subject, truth, comparedWith }) => !truth && comparedWith === undefined && isPlace(subject),
	);
}

/** Whether a store gives its place a value for good, and does not replace one that was there. */
export function isSteady(view: View, store: Store): boolean {
	const { site, value, container } = store;
	if (value?.kind === Kind.Nil || (store.target === undefined && store.adds === undefined)) return true;
	if (container !== undefined && store.name !== undefined && isConstruction(view, site)) return true;
	return isLazy(view, store) || isSetup(view, site);
}

/** Whether what a call makes is put straight into a variable or a field, in the place of the one before. */
export function isReplacement(view: View, made: Call): boolean {
	const target = made.parent?.kind === Kind.Assign ? made.parent.targets[0] : undefined;
	return target !== undefined && target.kind !== Kind.Index && !isSteady(view, storeTo(target));
}
