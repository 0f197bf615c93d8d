//!optimize 2
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { type Cell, hasTrait, type Removal, Trait } from "../flow/cells";
import { entriesOf, type Insertion } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { mayBeNil } from "../flow/traceAssignments";
import { ARRIVAL, causeOf } from "../lifetime/causeOf";
import { runsOnlyOnLeave } from "../lifetime/eventOf";
import type { Model } from "../lifetime/model";
import { requirementsAt } from "../lifetime/requirements";
import { Role, roleOf } from "../lifetime/roleOf";
import { LASTING } from "../lifetime/rootsOf";
import { isLongLived, isReplaced, type TableUse, tableUsesOf } from "../lifetime/tables";
import { blockOf, firstFew, isSamePlace, lastNameOf, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { quote, type Rule } from "./rule";

const CACHE_LIMITS = wordSet("ttl tti maxSize removeOnLeave");
/** Tables that are meant to remember a player who has left. */
const MEMORY_WORDS = wordSet("ban bans banned banlist blacklist blacklisted whitelist whitelisted kicked admins");

const KEY_NAMES: Record<number, string> = {
	[Role.Player]: "the Player",
	[Role.Character]: "the character",
	[Role.Humanoid]: "the Humanoid",
	[Role.UserId]: "the UserId",
	[Role.PlayerName]: "the name",
	[Role.Text]: "a string",
};

interface Growth extends Insertion {
	readonly role: Role;
}

function isOfCharacter(role: Role): boolean {
	return role === Role.Character || role === Role.Humanoid;
}

/** For a list, what identifies a player in the item: the item itself, or a field of it. */
function roleOfItem(model: Model, value: Expression): Role {
	const item = resolve(value);
	if (item.kind !== Kind.Table) return roleOf(model, value);
	const holdsPlayer = item.fields.some((field) => roleOf(model, field.value) === Role.Player);
	return holdsPlayer ? Role.Player : Role.None;
}

function isUnlimited({ args }: Call): boolean {
	const options = args.isEmpty() ? undefined : resolve(args[0]);
	if (options === undefined) return true;
	return (
		options.kind === Kind.Table && !options.fields.some(({ name }) => name === undefined || CACHE_LIMITS.has(name))
	);
}

/** Whether a write needs the entry to be there already, as in `coins[player] = coins[player] + 1`. */
function isUpdate(model: Model, { site, value }: Insertion): boolean {
	const sum = value === undefined ? undefined : unwrap(value);
	if (sum?.kind === Kind.Binary && sum.operator > Token.And && isSamePlace(sum.left, site)) return true;
	return requirementsAt(model, site).some(({ subject, truth }) => truth && isSamePlace(subject, site));
}

/** Whether the write is a setter's, and some caller passes nil. */
function isAlsoRemoval(model: Model, { value }: Insertion): boolean {
	const parameter = value === undefined ? undefined : parameterOf(resolve(value));
	if (parameter === undefined) return false;
	const callers = firstFew(entriesOf(model, parameter.owner));
	return callers.some((entry) => !entry.args.isEmpty() && mayBeNil(argumentFor(entry, parameter.variable)));
}

/** Whether a removal can never meet the keys that are written, or meets only one of each player's characters. */
function misses(model: Model, { key, site }: Removal, roles: Set<Role>): boolean {
	if (key === undefined) return false;
	// A helper's callers may each pass another kind of key.
	const helper = parameterOf(resolve(key))?.owner;
	if (helper !== undefined && entriesOf(model, helper).size() > 1) return false;
	const role = roleOf(model, key);
	if (role < Role.Player || roles.has(Role.None)) return false;
	if (isOfCharacter(role) && roles.has(role)) return runsOnlyOnLeave(model, site);
	// A name and a string made from it may well be equal.
	const isAmbiguous = role >= Role.PlayerName && (roles.has(Role.PlayerName) || roles.has(Role.Text));
	return !roles.has(role) && !isAmbiguous;
}

function messageFor(model: Model, { container, role, key }: Growth, { cell, removals }: TableUse): string {
	const [owner, event] = isOfCharacter(role) ? ["character", "CharacterRemoving"] : ["player", "PlayerRemoving"];
	const gains = `${quote(model, container)} gains an entry for each ${owner}`;
	const removed = removals.isEmpty() ? undefined : roleOf(model, removals[0].key!);
	if (removed !== undefined && key === undefined) {
		return `${gains} as a list item, which setting a key to nil does not remove. Use table.find and table.remove.`;
	}
	if (removed === role) return `${gains}, but loses one only when a player leaves. Remove it in ${event}.`;
	if (removed !== undefined) {
		return `${gains} under ${KEY_NAMES[role]}, but is cleared by ${KEY_NAMES[removed]}, so the entry stays. Use the same key for both.`;
	}
	let fix = `${key === undefined ? "Remove the item" : "Set the key to nil"} in ${event}.`;
	if (cell.cache !== undefined) fix = `Give the Cache a ttl or removeOnLeave, or Delete the key in ${event}.`;
	return `${gains} and never loses it, so it grows for as long as the script runs. ${fix}`;
}

function growthOf(model: Model, insertion: Insertion, cell: Readonly<Cell>): Growth | undefined {
	const { site, key, value, container } = insertion;
	const isCacheCall = site.kind === Kind.Call && site.method !== undefined;
	if (isCacheCall !== (cell.cache !== undefined) || (cell.cache !== undefined && !isUnlimited(cell.cache)))
		return undefined;
	const role = key === undefined ? roleOfItem(model, value!) : roleOf(model, key);
	if (role < Role.Player) return undefined;
	const isInstance = role < Role.UserId;
	if (hasTrait(cell, Trait.WeakKeys) && isInstance && key !== undefined) return undefined;
	if (!isInstance && hasAnyWord(lastNameOf(container) ?? "", MEMORY_WORDS)) return undefined;
	return { site, container, key, value, role };
}

function checkTable(model: Model, { cell, insertions, removals }: TableUse): Growth | undefined {
	const growths = insertions.mapFiltered((insertion) => growthOf(model, insertion, cell));
	if (growths.isEmpty()) return undefined;
	if (!removals.isEmpty()) {
		const roles = new Set(insertions.mapFiltered(({ key }) => key && roleOf(model, key)));
		if (!removals.every((removal) => misses(model, removal, roles))) return undefined;
	}
	if (isReplaced(model, cell) || insertions.some((insertion) => isAlsoRemoval(model, insertion))) return undefined;

	const candidates = firstFew(growths).filter(
		(growth) =>
			blockOf(growth.site) !== model.chunk.main.body &&
			isReachable(model, growth.site) &&
			isLongLived(model, growth),
	);
	candidates.sort((a, b) => a.site.start < b.site.start);
	const additions = candidates.filter((growth) => !isUpdate(model, growth));
	if (additions.size() < 2) return additions[0];
	return additions.find(({ site }) => causeOf(model, site, LASTING, ARRIVAL)?.event !== undefined) ?? additions[0];
}

export const playerTable: Rule = {
	id: "player-table",
	title: "Player table",
	summary: "A long-lived table that gains an entry per player or character and never loses it.",
	enabledByDefault: true,
	check: (model, report) => {
		if (model.diesWithCharacter) return;
		for (const use of tableUsesOf(model)) {
			const growth = checkTable(model, use);
			if (growth !== undefined) report(growth.site, messageFor(model, growth, use));
		}
	},
};
