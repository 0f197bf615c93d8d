import type { Site } from "../../protocol/objects";
import { knownOwner } from "../leaks/accounts";
import { createHold, type Hold, type HoldKind, isAlive } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { peekMember } from "../watch/members";
import { noteWriteAt, watchAt } from "../watch/watch";

/** Luau has it; the typings do not. */
declare function rawlen(list: object): number;

type List = Array<defined>;

/** Follows a path of keys from a variable without running any metamethod. */
export function tableAt(root: unknown, path: ReadonlyArray<unknown>): object | undefined {
	let current = root;
	for (const key of path) current = peekMember(current, key as string);
	return typeIs(current, "table") ? current : undefined;
}

export function noteKey(site: Site, name: string, container: object, key: unknown): void {
	watchAt(site, name, container);
	noteWriteAt(site, container, key);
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

/** A Player or character is about to be put in a list. */
export function noteItem(site: Site, name: string, list: object, owner: Owner): void {
	watchAt(site, name, list);
	const holds = itemHolds.get(list) ?? setmetatable(new Map<Owner, Hold>(), { __mode: "kv" });
	const earlier = holds.get(owner);
	if (earlier && isAlive(earlier)) return;
	itemHolds.set(list, holds.set(owner, createHold(LIST_ITEM, list as List, site, owner, undefined)));
}
