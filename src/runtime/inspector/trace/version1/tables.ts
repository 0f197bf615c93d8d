import type { Site } from "../../../../protocol/objects";
import { peekMember } from "../../../library/util/peekMember";
import { accountNamed, knownOwner } from "../../leaks/accounts";
import { createHold, type Hold, type HoldKind, isAlive } from "../../leaks/holds";
import type { Owner } from "../../leaks/Owner";
import { ownerKeys } from "../../leaks/ownerKeys";
import { noteWriteAt, watchAt } from "../../watch/watch";
import { asOwner } from "../running";

/** Luau has it; the typings do not. */
declare function rawlen(list: object): number;

type List = Array<defined>;

/** A smaller number in a list, such as a test player's -1, is too likely to be something else. */
const SMALLEST_LISTED_ID = 100_000;

function memberOf(holder: unknown, key: unknown): unknown {
	const isIdentity = key === "UserId" || key === "Name" || key === "Character";
	if (isIdentity && typeIs(holder, "Instance") && holder.IsA("Player")) return holder[key];
	return peekMember(holder, key as string);
}

/** Follows a path of keys from a variable without running any metamethod. */
export function valueAt(root: unknown, path: ReadonlyArray<unknown>): unknown {
	let current = root;
	for (const key of path) current = memberOf(current, key);
	return current;
}

export function keyOwner(key: unknown): Owner | undefined {
	if (key === undefined) return undefined;
	return ownerKeys.get(key) ?? (typeIs(key, "string") ? accountNamed(key) : undefined);
}

export function itemOwner(item: unknown): Owner | undefined {
	return typeIs(item, "number") && item >= SMALLEST_LISTED_ID ? knownOwner(item) : asOwner(item);
}

export function noteKey(site: Site, name: string, container: object, owner: Owner, key: unknown): void {
	watchAt(site, name, container);
	noteWriteAt(site, container, key, owner);
}

function positionOf(list: List, owner: Owner | undefined): number | undefined {
	for (const position of $range(rawlen(list), 1, -1)) {
		if (knownOwner(rawget(list, position)) === owner) return position - 1;
	}
	return undefined;
}

const LIST_ITEM: HoldKind<List> = {
	rule: "player-table",
	describe: () => "list item",
	isAlive: (list, { owner }) => positionOf(list, owner) !== undefined,
	release: (list, { owner }) => {
		for (let at = positionOf(list, owner); at !== undefined; at = positionOf(list, owner)) list.remove(at);
	},
};

/** Weak throughout: the detector keeps a hold alive for as long as it lasts. */
const itemHolds = setmetatable(new Map<object, Map<Owner, Hold>>(), { __mode: "k" });

/** A Player, character or UserId is about to be put in a list. */
export function noteItem(site: Site, name: string, list: object, owner: Owner): void {
	watchAt(site, name, list);
	const holds = itemHolds.get(list) ?? setmetatable(new Map<Owner, Hold>(), { __mode: "kv" });
	const earlier = holds.get(owner);
	if (earlier && isAlive(earlier)) return;
	itemHolds.set(list, holds.set(owner, createHold(LIST_ITEM, list as List, site, owner, undefined)));
}
