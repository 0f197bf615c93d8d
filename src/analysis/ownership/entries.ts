//!optimize 2
// Entries as resources: which player or character one is for, and whether a removal takes it out when they go.
import { Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { isNamedForCleanup, RECORD_WORDS, SCALAR_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { effectOf, isUnique, iterableOf, Run } from "../project/calls";
import { calleesOf, originsOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import type { Store } from "../project/stores";
import { isWholeProject, scriptOf, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import {
	blockOf,
	encloses,
	endsWithJump,
	functionAround,
	functionTaking,
	isSamePlace,
	lastNameOf,
	nameOfFunction,
	outerBlock,
	resolve,
} from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Expression, Kind, type Node } from "../syntax/tree";
import { isOnly, momentsOf } from "./moments";
import { isSteady, storesTo } from "./places";
import { isOfCharacter, isOwned, Role, roleOf, roleOfVariable } from "./roles";
import type { Removal } from "./tables";

export const enum Miss {
	OtherKey,
	OtherSpelling,
	KeyOfList,
	PositionInDictionary,
	OnlyOnLeave,
	OnlyOnArrival,
	OnlyOnDeath,
	OnlyOnAction,
	OnlyOnClose,
	Uncalled,
}

const MAX_DEPTH = 6;

/** The player, or what identifies one, that a value is or that a record holds. */
export function roleOfItem(view: View, value: Expression): Role {
	const role = roleOf(view, value);
	const record = role >= Role.Player ? undefined : resolve(value);
	if (record?.kind !== Kind.Table) return role;
	let best = Role.None;
	for (const field of firstFew(record.fields, 16)) {
		const held = roleOf(view, field.value);
		if (held >= Role.Player && held < Role.Text && (best === Role.None || held < best)) best = held;
	}
	return best;
}

/** Whether a key is one that no earlier entry had: a GUID, a purchase's id, or a counter that only rises. */
export function isNewId(view: View, key: Expression): boolean {
	const node = resolve(key);
	if (isUnique(view, node) || (node.kind === Kind.Member && node.name === "PurchaseId")) return true;
	const declaration = node.kind === Kind.Name ? node.variable.declaration : undefined;
	const isKept =
		node.kind === Kind.Member ||
		(declaration?.kind === Kind.Local && functionAround(declaration) !== functionAround(key));
	const rises = ({ site, target, value }: Store): boolean =>
		site.kind === Kind.Assign && site.form === "compound"
			? scriptOf(view, site).source.sub(target!.finish, site.values[0].start).find("+=", 1, true)[0] !== undefined
			: value?.kind === Kind.Binary && value.operator === Token.Plus && isSamePlace(value.left, target!);
	const stores = isKept ? storesTo(view, node) : NONE;
	const isStepped = (store: Store): boolean => rises(store) && functionAround(store.site) === functionAround(key);
	return stores.some(isStepped) && stores.every((store) => rises(store) || isSteady(view, store));
}

/** How a key is spelt for any player, such as "Player_{id}". Nothing, unless every part of it is known. */
function patternOf(view: View, key: Expression, depth = 0): string | undefined {
	const node = resolve(key);
	if (depth > MAX_DEPTH) return undefined;
	// Text with an escape in it can be spelt in more than one way.
	const plain = (text: string): string | undefined => (text.find("\\", 1, true)[0] === undefined ? text : undefined);
	if (node.kind === Kind.String) return plain(node.text);
	if (node.kind === Kind.Template) {
		const patterns = node.parts.mapFiltered((part) => patternOf(view, part, depth + 1));
		const text = plain(scriptOf(view, node).source.sub(node.start + 1, node.finish - 1));
		return patterns.size() < node.parts.size() ? undefined : text?.gsub("%b{}", () => patterns.shift() ?? "")[0];
	}
	if (node.kind === Kind.Call) {
		const returns = calleesOf(view, node)[0]?.returns;
		const values =
			effectOf(view, node) === Does.ToText ? node.args : returns?.size() === 1 ? returns[0].values : [];
		return values.size() === 1 ? patternOf(view, values[0], depth + 1) : undefined;
	}
	if (node.kind === Kind.Binary && node.operator === Token.Concat) {
		const [left, right] = [patternOf(view, node.left, depth + 1), patternOf(view, node.right, depth + 1)];
		return left === undefined || right === undefined ? undefined : left + right;
	}
	// A helper's parameter may be a name for one caller and a longer string for the next.
	const role = node.kind === Kind.Member ? roleOf(view, node) : Role.None;
	return role === Role.UserId ? "{id}" : role === Role.PlayerName ? "{name}" : undefined;
}

/** A key's role, unless callers give it different ones. */
function certainRoleOf(view: View, key: Expression): Role {
	const node = resolve(key);
	const role = roleOf(view, node);
	const helper = node.kind === Kind.Name ? functionTaking(node.variable) : undefined;
	if (helper === undefined || node.kind !== Kind.Name)
		return node.kind === Kind.Name && node.variable.declaration?.kind !== Kind.Local ? Role.None : role;
	const position = helper.parameters.indexOf(node.variable);
	return entriesOf(view, helper).every(
		({ args }) => args[position] === undefined || roleOf(view, args[position]) === role,
	)
		? role
		: Role.None;
}

function missOfKey(view: View, { key, value }: Store, removal: Removal): Miss | undefined {
	if (removal.key === undefined) return undefined;
	const sought = certainRoleOf(view, removal.key);
	if (key !== undefined && removal.isByPosition === true)
		return sought >= Role.Player ? Miss.PositionInDictionary : undefined;
	if (key === undefined && removal.isByPosition !== true) return sought >= Role.Player ? Miss.KeyOfList : undefined;
	if (key === undefined) {
		const search = resolve(removal.key);
		const item = search.kind === Kind.Call && effectOf(view, search) === Does.Find ? search.args[1] : undefined;
		const [kept, found] = [certainRoleOf(view, value!), item === undefined ? Role.None : certainRoleOf(view, item)];
		return kept >= Role.Player && found >= Role.Player && kept !== found ? Miss.OtherKey : undefined;
	}
	const stored = certainRoleOf(view, key);
	if (stored < Role.Player || sought < Role.Player) return undefined;
	if (stored < Role.PlayerName || sought < Role.PlayerName) return stored === sought ? undefined : Miss.OtherKey;
	const [written, read] = [patternOf(view, key), patternOf(view, removal.key)];
	return written !== undefined && read !== undefined && written !== read ? Miss.OtherSpelling : undefined;
}

/** Whether a run that gets to one site goes on to another, in its own thread or by a timer. */
function leadsTo(view: View, from: Node, to: Node, depth = 0): boolean {
	const [start, owner] = [functionAround(from), functionAround(to)];
	if (owner === undefined || start === undefined || depth > 4) return false;
	if (owner === start) {
		for (let block = blockOf(from); block !== undefined; block = outerBlock(block)) {
			if (encloses(block, to)) return to.start > from.start;
			const { parent } = block;
			if (endsWithJump(block) || (parent?.kind === Kind.If && encloses(parent, to))) return false;
		}
		return false;
	}
	const isCall = ({ run }: { run: Run }): boolean => run < Run.OnEvent;
	if (firstFew(entriesOf(view, owner)).some((entry) => isCall(entry) && leadsTo(view, from, entry.site, depth + 1)))
		return true;
	return (
		depth < 2 &&
		firstFew(entriesOf(view, start), 4).some((entry) => isCall(entry) && leadsTo(view, entry.site, to, depth + 2))
	);
}

function missOfMoment(view: View, insertion: Store, role: Role, removal: Removal): Miss | undefined {
	const moments = momentsOf(view, removal.site) & ~Moment.Setup;
	if (isOnly(moments, Moment.Shutdown)) return moments === Moment.Never ? undefined : Miss.OnlyOnClose;
	// What may take out any entry, such as a sweep or the front of a queue, is trusted whenever it runs.
	const key = removal.key === undefined ? undefined : resolve(removal.key);
	const loop = key?.kind === Kind.Name ? key.variable.declaration : undefined;
	const isOverTable =
		loop?.kind === Kind.NumericFor || (loop?.kind === Kind.GenericFor && iterableOf(view, loop).kind !== Kind.Call);
	if (key === undefined || key.kind === Kind.Number || isOverTable) return undefined;
	let idle = Moment.Shutdown | Moment.Action | Moment.Death | Moment.Join;
	idle |= isOfCharacter(role) ? Moment.Leave : Moment.Spawn;
	// Who sees to death has thought of the player's end, and would not leave the other end to a stray message.
	if ((moments & Moment.Death) !== 0 && !isOfCharacter(role))
		idle |= Moment.Message | Moment.Uncalled | Moment.Unknown;
	const remover = functionAround(removal.site)!;
	const isForPlayer = remover.parameters.some(
		(parameter) => roleOfVariable(view, parameter) >= Role.Player && roleOfVariable(view, parameter) < Role.Text,
	);
	const isInUse = (momentsOf(view, insertion.site) & (Moment.Join | Moment.Spawn | Moment.Action)) !== 0;
	if (
		isInUse &&
		(moments !== Moment.Uncalled || isForPlayer || isNamedForCleanup(nameOfFunction(remover) ?? "")) &&
		isWholeProject(view)
	)
		idle |= Moment.Uncalled;
	if (!isOnly(moments, idle) || leadsTo(view, insertion.site, removal.site)) return undefined;
	if ((moments & Moment.Leave) !== 0) return (moments & Moment.Death) !== 0 ? undefined : Miss.OnlyOnLeave;
	if ((moments & Moment.Death) !== 0) return Miss.OnlyOnDeath;
	if ((moments & Moment.Action) !== 0) return Miss.OnlyOnAction;
	return (moments & Moment.Uncalled) !== 0 ? Miss.Uncalled : Miss.OnlyOnArrival;
}

/** Why a removal does not take an entry out when its player or character goes. Nothing, if it may. */
export function missOf(view: View, insertion: Store, role: Role, removal: Removal): Miss | undefined {
	return missOfKey(view, insertion, removal) ?? missOfMoment(view, insertion, role, removal);
}

/** Whether a value is so small that keeping one for each player who ever joined hardly matters. */
export function isSmall(view: View, value: Expression | undefined): boolean {
	if (value === undefined) return true;
	return originsOf(view, value).every((origin) => {
		if (origin.kind === Kind.Table || origin.kind === Kind.Function || isOwned(roleOf(view, origin))) return false;
		if (origin.kind !== Kind.Call) return !hasAnyWord(lastNameOf(origin) ?? "", RECORD_WORDS);
		const does = effectOf(view, origin);
		return (
			does === Does.Look ||
			does === Does.Unique ||
			does === Does.ToText ||
			hasAnyWord(lastNameOf(origin) ?? "", SCALAR_WORDS)
		);
	});
}
