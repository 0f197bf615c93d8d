//!optimize 2
import { instanceNameOf } from "../engine/paths";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { type Cell, hasTrait, Trait } from "../flow/cells";
import { entriesOf, type Insertion } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { mayBeNil } from "../flow/traceAssignments";
import { ARRIVAL, causeOf } from "../lifetime/causeOf";
import type { Model } from "../lifetime/model";
import { contentsOf, Flaw, flawOf, roleOfItem } from "../lifetime/removals";
import { requirementsAt } from "../lifetime/requirements";
import { isOfCharacter, Role, roleOf } from "../lifetime/roleOf";
import { LASTING } from "../lifetime/rootsOf";
import { isLongLived, isReplaced, type TableUse, tableUsesOf } from "../lifetime/tables";
import { blockOf, firstFew, isSamePlace, lastNameOf, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { quote, type Rule } from "./rule";

const CACHE_LIMITS = wordSet("ttl tti maxSize removeOnLeave");
const BODY_PARTS = wordSet("HumanoidRootPart Head Torso UpperTorso");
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

/** What an entry stands for, going by its key or, in a list, by the item. */
function roleOfEntry(model: Model, { key, value }: Insertion): Role {
	if (key === undefined) return roleOfItem(model, value!);
	const role = roleOf(model, key);
	return role === Role.CharacterPart && BODY_PARTS.has(instanceNameOf(key) ?? "") ? Role.Character : role;
}

function isUnlimited(model: Model, maker: Call, write: Expression): boolean {
	const isShared = lastNameOf(maker) === "shared";
	const given = maker.args[isShared ? 1 : 0];
	// Another script may set a shared Cache's limits, but hardly when this one fills it as players arrive.
	if (given === undefined) return !isShared || causeOf(model, write, LASTING, ARRIVAL)?.event !== undefined;
	const options = resolve(given);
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

function explainFlaw(flaw: Flaw, role: Role, event: string): string {
	switch (flaw) {
		case Flaw.OtherKey:
			return ` under ${KEY_NAMES[role]}, but is cleared by another kind of key, so the entry stays. Use the same key for both.`;
		case Flaw.OtherSpelling:
			return ", but is cleared by a key that is spelt differently, so the entry stays. Use the same key for both.";
		case Flaw.KeyOfList:
			return " as a list item, which setting a key to nil does not remove. Use table.find and table.remove.";
		case Flaw.PositionInDictionary:
			return " under a key, which table.remove does not remove. Set the key to nil.";
		case Flaw.OnlyOnLeave:
			return `, but loses one only when a player leaves. Remove it in ${event}.`;
		case Flaw.OnlyOnArrival:
			return `, but loses one only when a player joins or spawns, so it stays once they leave. Remove it in ${event}.`;
		case Flaw.OnlyOnClose:
			return `, but loses them only when the server closes. Remove it in ${event}.`;
	}
}

function messageFor(model: Model, growth: Insertion, { cell, insertions, removals }: TableUse): string {
	const { container, key } = growth;
	const role = roleOfEntry(model, growth);
	const owner = isOfCharacter(role) ? "character" : "player";
	const event = isOfCharacter(role) ? "CharacterRemoving" : "PlayerRemoving";
	const gains = `${quote(model, container)} gains an entry for each ${owner}`;
	const flaw = removals.isEmpty() ? undefined : flawOf(model, removals[0], contentsOf(model, insertions));
	if (flaw !== undefined) return gains + explainFlaw(flaw, role, event);
	let fix = key === undefined ? "Remove the item" : "Set the key to nil";
	if (cell.cache !== undefined) fix = "Give the Cache a ttl or removeOnLeave, or Delete the key";
	return `${gains} and never loses it, so it grows for as long as the script runs. ${fix} in ${event}.`;
}

function isGrowth(model: Model, insertion: Insertion, cell: Readonly<Cell>): boolean {
	const { site, key, container } = insertion;
	const isCacheCall = site.kind === Kind.Call && site.method !== undefined;
	if (
		isCacheCall !== (cell.cache !== undefined) ||
		(cell.cache !== undefined && !isUnlimited(model, cell.cache, site))
	)
		return false;
	const role = roleOfEntry(model, insertion);
	if (role < Role.Player) return false;
	const isInstance = role < Role.UserId;
	if (hasTrait(cell, Trait.WeakKeys) && isInstance && key !== undefined) return false;
	return isInstance || !hasAnyWord(lastNameOf(container) ?? "", MEMORY_WORDS);
}

function checkTable(model: Model, { cell, insertions, removals }: TableUse): Insertion | undefined {
	const growths = insertions.filter((insertion) => isGrowth(model, insertion, cell));
	if (growths.isEmpty()) return undefined;
	if (!removals.isEmpty()) {
		const contents = contentsOf(model, insertions);
		if (removals.some((removal) => flawOf(model, removal, contents) === undefined)) return undefined;
	}
	if (isReplaced(model, cell) || insertions.some((insertion) => isAlsoRemoval(model, insertion))) return undefined;

	const additions = firstFew(growths).filter(
		(growth) =>
			blockOf(growth.site) !== model.chunk.main.body &&
			isReachable(model, growth.site) &&
			isLongLived(model, growth) &&
			!isUpdate(model, growth),
	);
	if (additions.size() < 2) return additions[0];
	additions.sort((a, b) => a.site.start < b.site.start);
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
