//!optimize 2
// Finds the removals that leave a player's entry in a table after all.
import { Library } from "../engine/library";
import type { Removal } from "../flow/cells";
import { entriesOf, type Entry, type Insertion } from "../flow/flow";
import { parameterOf } from "../flow/linkFunctions";
import { functionAround, isInLoop, isSamePlace, resolve } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import { eventOf, runsOnlyOnClose, runsOnlyOnLeave } from "./eventOf";
import { keyPatternOf } from "./keyPatternOf";
import type { Model } from "./model";
import { isOfCharacter, Role, roleFromEntry, roleOf } from "./roleOf";
import { firstYieldIn } from "./yields";

export const enum Flaw {
	/** It looks for another kind of key or item than is put in. */
	OtherKey,
	/** `"player_" .. id` for `"Player_" .. id` */
	OtherSpelling,
	/** `list[player] = nil` */
	KeyOfList,
	/** `table.remove(dictionary, userId)` */
	PositionInDictionary,
	/** It meets only the last of each player's characters. */
	OnlyOnLeave,
	OnlyOnArrival,
	OnlyOnClose,
}

/** What a table's keys, and its list items, stand for. */
export interface Contents {
	readonly keys: Set<Role>;
	readonly items: Set<Role>;
	/** How the keys that are strings are spelt. `false` is unknown. */
	readonly patterns: Set<string | false>;
}

const MAX_CALLERS = 8;
const ARRIVALS = new Set(["PlayerAdded", "CharacterAdded"]);

/** For a list, what identifies a player in the item: the item itself, or a field of it. */
export function roleOfItem(model: Model, value: Expression): Role {
	const item = resolve(value);
	if (item.kind !== Kind.Table) return roleOf(model, value);
	const roles = item.fields.map((field) => roleOf(model, field.value));
	return [Role.Player, Role.UserId].find((role) => roles.includes(role)) ?? Role.None;
}

export function contentsOf(model: Model, insertions: ReadonlyArray<Insertion>): Contents {
	const contents: Contents = { keys: new Set(), items: new Set(), patterns: new Set() };
	for (const { key, value } of insertions) {
		if (key !== undefined) {
			const role = roleOf(model, key);
			contents.keys.add(role);
			if (role >= Role.PlayerName) contents.patterns.add(keyPatternOf(model, key) ?? false);
		} else if (value !== undefined) {
			contents.items.add(roleOfItem(model, value));
		}
	}
	return contents;
}

/** Where a helper's callers pass different kinds of key, none is known. */
function roleOfSought(model: Model, sought: Expression): Role {
	const role = roleOf(model, sought);
	const parameter = parameterOf(resolve(sought));
	const callers = parameter === undefined ? [] : entriesOf(model, parameter.owner);
	if (callers.size() < 2) return role;
	const agrees = (entry: Entry): boolean => roleFromEntry(model, entry, parameter!.variable) === role;
	return callers.size() <= MAX_CALLERS && callers.every(agrees) ? role : Role.None;
}

function isNoneOf(role: Role, roles: Set<Role>): boolean {
	// A name and a string made from it may well be equal.
	const isAmbiguous = role >= Role.PlayerName && (roles.has(Role.PlayerName) || roles.has(Role.Text));
	return role >= Role.Player && !roles.has(Role.None) && !roles.has(role) && !isAmbiguous;
}

/** Whether a release looks in the table that holds a connection, but under another kind of key than it has there. */
export function looksUnderOtherKey(model: Model, { parent }: Call, release: Node): boolean {
	if (parent?.kind !== Kind.Assign || release.kind !== Kind.Call) return false;
	const [place] = parent.targets;
	const sought = resolve(release.callee);
	if (place.kind !== Kind.Index || sought.kind !== Kind.Index || !isSamePlace(place.object, sought.object))
		return false;
	const role = roleOfSought(model, place.key);
	return role >= Role.Player && isNoneOf(roleOfSought(model, sought.key), new Set([role]));
}

/** Whether code runs only as a player joins or spawns, with no wait in which they could leave. */
function runsOnlyOnArrival(model: Model, site: Node): boolean {
	const listener = functionAround(site)!;
	const entries = entriesOf(model, listener);
	if (entries.size() !== 1 || !ARRIVALS.has(eventOf(model, entries[0])?.name ?? "") || isInLoop(site)) return false;
	return firstYieldIn(model, listener, { start: listener.start, finish: site.start }) === undefined;
}

function flawOfListRemoval(model: Model, { args }: Call, { keys, items }: Contents): Flaw | undefined {
	if (items.isEmpty()) return keys.has(Role.None) ? undefined : Flaw.PositionInDictionary;
	const search = args.size() > 1 ? resolve(args[1]) : undefined;
	if (search?.kind !== Kind.Call || model.library.get(search) !== Library.Find || search.args.size() < 2)
		return undefined;
	return isNoneOf(roleOfSought(model, search.args[1]), items) ? Flaw.OtherKey : undefined;
}

/** Nothing, for a removal that may well do its job. */
export function flawOf(model: Model, { key, site }: Removal, contents: Contents): Flaw | undefined {
	if (runsOnlyOnClose(model, site)) return Flaw.OnlyOnClose;
	if (site.kind === Kind.Call && model.library.get(site) === Library.Remove)
		return flawOfListRemoval(model, site, contents);
	const { keys, patterns } = contents;
	const role = key === undefined ? Role.None : roleOfSought(model, key);
	if (role < Role.Player || keys.has(Role.None)) return undefined;
	if (isNoneOf(role, keys)) return keys.isEmpty() ? Flaw.KeyOfList : Flaw.OtherKey;
	const pattern = role >= Role.PlayerName && !patterns.has(false) ? keyPatternOf(model, key!) : undefined;
	if (pattern !== undefined && !patterns.has(pattern)) return Flaw.OtherSpelling;
	if (isOfCharacter(role)) return runsOnlyOnLeave(model, site) ? Flaw.OnlyOnLeave : undefined;
	return runsOnlyOnArrival(model, site) ? Flaw.OnlyOnArrival : undefined;
}
