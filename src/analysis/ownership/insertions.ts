//!optimize 2
// What a write to a table stands for.
import { Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { BODY_PARTS } from "../knowledge/instances";
import { originsOf } from "../project/origins";
import { requirementsAt } from "./conditions";
import { isNewId, roleOfItem } from "./entries";
import { momentsOf } from "./moments";
import { isOnClient, Role, roleOf } from "./roles";
import { effectOf, effectOfValue, nameOf } from "../project/calls";
import { metatableOf } from "../project/declarations";
import type { Store } from "../project/stores";
import { scriptOf, type View } from "../project/View";
import { functionAround, isSamePlace, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Expression, Kind, type Node } from "../syntax/tree";
import { useOf } from "./tables";

/** Whether a value is the object that the code around a write has just made. */
function isNewObject(view: View, value: Expression, site: Node): boolean {
	const node = resolve(value);
	const isObject =
		node.kind === Kind.Table
			? metatableOf(view, node) !== undefined
			: effectOfValue(view, node) === Does.SetMetatable;
	return isObject && functionAround(node) === functionAround(site);
}

/** Whom an entry stands for, going by its key or, in a list or under a key used once, by what it holds. */
export function roleOfEntry(view: View, { site, key, value }: Store): Role {
	const role = key === undefined ? Role.None : roleOf(view, key);
	if (role >= Role.Player) return role;
	if (role === Role.CharacterPart)
		return !isOnClient(view, key!) || BODY_PARTS.has(nameOf(key!) ?? "") ? Role.Character : Role.None;
	if (value === undefined || (key !== undefined && !isNewId(view, key) && !isNewObject(view, key, site)))
		return Role.None;
	const held = roleOfItem(view, value);
	return held >= Role.Player && (key === undefined || held < Role.UserId) ? held : Role.None;
}

/** Whether a write needs the entry to be there already, as in `coins[player] = coins[player] + 1`. */
export function isUpdate(view: View, { site, target, value }: Store): boolean {
	if (target === undefined) return false;
	if (site.kind === Kind.Assign && site.form === "compound") return true;
	const sum = value === undefined ? undefined : unwrap(value);
	if (sum?.kind === Kind.Binary && sum.operator > Token.And && isSamePlace(sum.left, target)) return true;
	return requirementsAt(view, site).some(({ subject, truth }) => truth && isSamePlace(subject, target));
}

/** Of several writes, the one to show: where players arrive if there is one, and else the first. */
export function firstOf(view: View, stores: ReadonlyArray<Store>): Store | undefined {
	const rank = ({ site }: Store): string =>
		`${(momentsOf(view, site) & Moment.Join) !== 0 ? 0 : 1}${scriptOf(view, site).id}\n${"%09d".format(site.start)}`;
	let first: Store | undefined;
	for (const store of stores) if (first === undefined || rank(store) < rank(first)) first = store;
	return first;
}

/** Whether a write is only for those on a fixed list, such as of admins. */
export function isForChosenFew(view: View, { site }: Store): boolean {
	return requirementsAt(view, site).some(({ subject, truth, isPartial, comparedWith }) => {
		const isSearch = subject.kind === Kind.Call && effectOf(view, subject) === Does.Find;
		const [list, sought] = isSearch
			? subject.args
			: subject.kind === Kind.Index
				? [subject.object, subject.key]
				: [];
		if (!truth || isPartial === true || comparedWith !== undefined || list === undefined || sought === undefined)
			return false;
		const [made] = originsOf(view, list);
		return (
			made?.kind === Kind.Table &&
			!made.fields.isEmpty() &&
			roleOf(view, sought) >= Role.UserId &&
			useOf(view, made).insertions.isEmpty()
		);
	});
}
