//!optimize 2
// How long does a holder live? Its anchors are the points in the code that decide which object it is: where it is made,
// the parameters that it is reached through, and so on. Code that encloses none of them meets the same object at each
// run, so that object outlives the run. `RunService.Heartbeat` has no anchors; what cannot be told is its own anchor.
import { Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { PER_CHARACTER, SHIFTING_PROPERTIES } from "../knowledge/instances";
import {
	argumentsOf,
	effectOf,
	isGlobalNamed,
	isInstancePath,
	iterableOf,
	listingOf,
	listsPlayers,
} from "../project/calls";
import { classOf } from "../project/classes";
import { calleesOf, originsOf } from "../project/origins";
import { reachOf } from "../project/reach";
import { elementStoreAt, type Store, storesToVariable } from "../project/stores";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew, NONE, union } from "../syntax/lists";
import { encloses, functionAround, lastNameOf, objectOf, resolve, stringOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import {
	type Call,
	type Expression,
	type ForLoop,
	type Index,
	Kind,
	type Member,
	type Name,
	type Node,
	type Variable,
} from "../syntax/tree";
import { isOnly, momentsOf } from "./moments";
import { isSingleton } from "./owners";
import { isSteady, MAX_STORES, storesTo } from "./places";
import { isOfCharacter, Role, roleOf, roleOfVariable } from "./roles";
import { isRebuilt, sceneOf } from "./scene";

/** What is found anew at each run, and is still the same from one click to the next. */
export const enum Recurring {
	Player,
	/** Whichever character a player has now. */
	Character,
	/** A player's PlayerGui. */
	Interface,
	/** What has a tag now. A new round or a new object may bring its own. */
	Tagged,
}

export interface Anchor {
	readonly at: Node;
	/** A parameter or a loop's variable, which stands for what the caller or the collection gives. */
	readonly variable?: Variable;
	readonly is?: Recurring;
}

export type Anchors = ReadonlyArray<Anchor>;

const MAX_ANCHORS = 8;

function anchorsAmong(view: View, expressions: ReadonlyArray<Expression>): Anchors {
	let anchors: Anchors = NONE;
	for (const expression of expressions) anchors = union(anchors, anchorsOf(view, expression));
	return anchors.size() > MAX_ANCHORS ? [{ at: expressions[0] }] : anchors;
}

/** False, for a variable that other functions keep giving new objects. */
const anchorsOfVariable = remembered<Variable, Anchors | false>(NONE, (view, variable) => {
	const { declaration, initial, name } = variable;
	let anchors: Anchors = NONE;
	if (declaration?.kind === Kind.Local) {
		if (initial !== undefined) anchors = anchorsOf(view, initial);
		else if (!declaration.values.isEmpty()) anchors = [{ at: declaration }];
	} else if (declaration !== undefined) {
		const home = name === "self" && declaration.kind === Kind.Function ? classOf(view, declaration) : undefined;
		const role = roleOfVariable(view, variable);
		if (role === Role.LocalPlayer || (home !== undefined && isSingleton(view, home))) return NONE;
		anchors = [{ at: declaration, variable, is: role === Role.Player ? Recurring.Player : undefined }];
	}
	const stores = storesToVariable(view, variable);
	if (stores.size() > MAX_STORES) return false;
	const home = declaration?.kind === Kind.Function ? declaration : declaration && functionAround(declaration);
	for (const store of stores) {
		const given = store.value === undefined ? [{ at: store.site }] : anchorsOf(view, store.value);
		const writer = functionAround(store.site);
		if (given.isEmpty()) continue;
		if (writer === home || writer?.parent === undefined) anchors = union(anchors, given);
		else if (!isSteady(view, store)) return false;
		else if (declaration !== undefined) anchors = union(anchors, [{ at: declaration }]);
	}
	return anchors;
});

function anchorsOfName(view: View, node: Name): Anchors {
	const anchors = anchorsOfVariable(view, node.variable);
	if (anchors !== false) return anchors;
	return [{ at: node, is: isOfCharacter(roleOf(view, node)) ? Recurring.Character : undefined }];
}

/** A child found by a name is the same one, unless the script makes children like it. */
function anchorsOfChild(
	view: View,
	node: Expression,
	parent: Expression,
	key: Expression | undefined,
	name?: string,
): Anchors {
	const anchors = key === undefined ? anchorsOf(view, parent) : anchorsAmong(view, [parent, key]);
	if (name === undefined ? isRebuilt(view, parent) : sceneOf(view, node).givenNames.has(name))
		return [...anchors, { at: node }];
	if (name === "PlayerGui") return [...anchors, { at: node, is: Recurring.Interface }];
	const isCharacters =
		name === undefined ? key !== undefined && roleOf(view, key) === Role.PlayerName : PER_CHARACTER.has(name);
	return isCharacters ? [...anchors, { at: node, is: Recurring.Character }] : anchors;
}

function anchorsOfField(view: View, node: Member | Index, name: string): Anchors {
	if (name === "LocalPlayer") return NONE;
	const stores = isInstancePath(view, node.object)
		? NONE
		: storesTo(view, node).filter(({ value }) => value === undefined || value.kind > Kind.String);
	if (stores.isEmpty() || name === "Parent") {
		if (SHIFTING_PROPERTIES.has(name)) return [{ at: node }];
		// A tool's Parent is whoever holds it, while a script stays where it is.
		const isMoved =
			name === "Parent" &&
			!isGlobalNamed(node.object, "script") &&
			lastNameOf(resolve(node.object)) === "Parent" &&
			scriptOf(view, node).chunk!.members.has("Equipped");
		if (isMoved) return [{ at: node, is: Recurring.Character }];
		return anchorsOfChild(view, node, node.object, undefined, name);
	}
	const [{ value, site }] = stores;
	if (stores.size() === 1 && value !== undefined) {
		const given = anchorsOf(view, value);
		const owner = functionAround(site);
		if (
			given.isEmpty() ||
			(owner?.parent !== undefined &&
				owner === functionAround(node) &&
				site.start < node.start &&
				!isSteady(view, stores[0]))
		)
			return given;
		if (
			owner?.parent !== undefined &&
			encloses(owner, node) &&
			isSteady(view, stores[0]) &&
			given.every(({ variable }) => variable !== undefined)
		)
			return given;
	}
	return stores.every((store) => isSteady(view, store)) ? anchorsOf(view, node.object) : [{ at: node }];
}

/** Whether a table is one of the project's and, once an entry is there, keeps it. */
function keepsEntries(view: View, container: Expression): boolean {
	const origins = originsOf(view, container);
	const keeps = (store: Store | undefined): boolean =>
		store === undefined ||
		isSteady(view, store) ||
		(store.key !== undefined && isOnly(momentsOf(view, store.site), Moment.Join | Moment.Setup));
	return (
		!origins.isEmpty() &&
		origins.every(
			(origin) =>
				origin.kind === Kind.Table &&
				reachOf(view, origin).mentions.every(({ node }) => keeps(elementStoreAt(view, node))),
		)
	);
}

/** The anchors of whatever is taken out of a list or a table. */
function anchorsOfItems(view: View, collection: Expression, at: Node): Anchors {
	if (listsPlayers(view, collection)) return NONE;
	const listing = listingOf(view, collection);
	if (listing?.method === "GetTagged") return [{ at: listing, is: Recurring.Tagged }];
	if (listing !== undefined) return isRebuilt(view, listing.callee) ? [{ at }] : anchorsOf(view, listing.callee);
	return keepsEntries(view, collection) ? anchorsOf(view, collection) : [{ at }];
}

/** Seen from outside a loop, its variables go through the same things each time that the collection is the same. */
export function anchorsBeyondLoop(view: View, loop: ForLoop): Anchors {
	if (loop.kind === Kind.NumericFor) return anchorsOf(view, loop.values[0]);
	return anchorsOfItems(view, iterableOf(view, loop), loop);
}

/** The anchors of what one of the project's functions returns, seen from a call of it. */
function anchorsOfResult(view: View, call: Call): Anchors | undefined {
	const callees = calleesOf(view, call);
	if (callees.size() !== 1) return callees.isEmpty() ? undefined : [{ at: call }];
	const [callee] = callees;
	const results = firstFew(callee.returns).mapFiltered(({ values }) => values[0]);
	let anchors: Anchors = results.every(({ kind }) => kind === Kind.Nil) ? [{ at: call }] : NONE;
	const pending = [...anchorsAmong(view, results)];
	for (let index = 0; index < pending.size() && index < MAX_ANCHORS * 2; index++) {
		const { at, variable, is } = pending[index];
		if (variable !== undefined && at === callee) {
			const argument = argumentsOf(view, call)[callee.parameters.indexOf(variable)];
			if (argument !== undefined) anchors = union(anchors, anchorsOf(view, argument));
		} else if (!encloses(callee, at)) {
			if (functionAround(at)?.parent !== undefined) anchors = union(anchors, anchorsOf(view, call.callee));
		} else if (variable !== undefined && (at.kind === Kind.GenericFor || at.kind === Kind.NumericFor)) {
			for (const anchor of anchorsBeyondLoop(view, at)) pending.push(anchor);
		} else {
			anchors = [...anchors, { at: call, is }];
		}
	}
	return anchors;
}

function anchorsOfCall(view: View, call: Call): Anchors {
	const does = effectOf(view, call);
	const { callee, args, method } = call;
	if (does === Does.Require) return NONE;
	if (does === Does.Lookup) {
		const name = stringOf(args[0]);
		if (method!.sub(-6) === "ervice") return NONE;
		return anchorsOfChild(view, call, callee, args[0], method!.size() > 14 ? undefined : name);
	}
	if (does === Does.Pass || does === Does.ToText) return anchorsAmong(view, args);
	if (does === Does.Getter || does === Does.List) return anchorsAmong(view, [callee, ...args]);
	const object = objectOf(resolve(callee));
	if (method === undefined && object !== undefined && isGlobalNamed(object, "math")) return anchorsAmong(view, args);
	const role = roleOf(view, call);
	const result = does === undefined ? anchorsOfResult(view, call) : undefined;
	if (result !== undefined) return result;
	if (role === Role.Player || role === Role.Character)
		return [{ at: call, is: role === Role.Player ? Recurring.Player : Recurring.Character }];
	// A stranger's `Remotes.Get("Sprint")`.
	const name = lastNameOf(call)?.lower();
	return name === "get" || name === "getremote" ? anchorsAmong(view, [callee, ...args]) : [{ at: call }];
}

const anchorsOfCompound = remembered<Expression, Anchors>(NONE, (view, node) => {
	if (node.kind === Kind.Call) return anchorsOfCall(view, node);
	if (node.kind === Kind.Member) return anchorsOfField(view, node, node.name);
	if (node.kind === Kind.Index) {
		const name = stringOf(node.key);
		if (name !== undefined) return anchorsOfField(view, node, name);
		if (isInstancePath(view, node.object)) return anchorsOfChild(view, node, node.object, node.key);
		return union(anchorsOfItems(view, node.object, node), anchorsOf(view, node.key));
	}
	if (node.kind === Kind.Binary)
		return anchorsAmong(view, node.operator === Token.And ? [node.right] : [node.left, node.right]);
	if (node.kind === Kind.Choice) return anchorsAmong(view, [node.value, node.otherwise]);
	if (node.kind === Kind.Template) return anchorsAmong(view, node.parts);
	return node.kind === Kind.Unary ? NONE : [{ at: node }];
});

export function anchorsOf(view: View, expression: Expression): Anchors {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) return anchorsOfName(view, node);
	return node.kind <= Kind.String ? NONE : anchorsOfCompound(view, node);
}
