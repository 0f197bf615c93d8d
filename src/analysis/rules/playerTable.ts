//!optimize 2
import { objectOf } from "../engine/paths";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { factsOf } from "../flow/cellOf";
import { type Cell, hasTrait, type Removal, type Store, Trait } from "../flow/cells";
import { appendTo, entriesOf, type Insertion } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { mayBeNil } from "../flow/traceAssignments";
import { ARRIVAL, causeOf, type Question } from "../lifetime/causeOf";
import { runsOnlyOnLeave } from "../lifetime/eventOf";
import { isLifecycleHook } from "../lifetime/functionNames";
import type { Model } from "../lifetime/model";
import { isSamePlace, requirementsAt } from "../lifetime/requirements";
import { Role, roleOf } from "../lifetime/roleOf";
import { LASTING, rootsOf } from "../lifetime/rootsOf";
import { isSetup } from "../lifetime/runsOnce";
import { blockOf, functionAround, isInLoop, lastNameOf, resolve, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { quote, type Rule } from "./rule";

const CACHE_LIMITS = wordSet("ttl tti maxSize removeOnLeave");
/** Tables that are meant to remember a player who has left. */
const MEMORY_WORDS = wordSet("ban bans banned banlist blacklist blacklisted whitelist whitelisted kicked admins");
const MAX_NESTING = 6;
const MAX_STORES = 24;
/** Only one write to a table is reported, so there is no need to weigh them all. */
const MAX_CANDIDATES = 8;

const KEY_NAMES: Record<number, string> = {
	[Role.Player]: "the Player",
	[Role.Character]: "the character",
	[Role.Humanoid]: "the Humanoid",
	[Role.UserId]: "the UserId",
	[Role.PlayerName]: "the name",
	[Role.Text]: "a string",
};

const LASTING_LISTENER: Question = {
	accepts: ({ entry, region }, model) => {
		if (entry === undefined) return region.kind === Kind.Function && isLifecycleHook(region);
		const { site } = entry;
		return (site.kind !== Kind.Call || factsOf(model, site).releases === undefined) && isSetup(model, site);
	},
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
	const callers = entriesOf(model, parameter.owner).filter((_, index) => index < MAX_CANDIDATES);
	return callers.some((entry) => !entry.args.isEmpty() && mayBeNil(argumentFor(entry, parameter.variable)));
}

/** Whether a store swaps a table for another, rather than giving it its first value. */
function replaces(model: Model, cell: Readonly<Cell>, { site, target, value }: Store): boolean {
	// `list = list or {}` keeps what there is, and so does `if not list then list = {} end`.
	if (target === undefined || value === undefined || unwrap(value).kind === Kind.Binary) return false;
	if (requirementsAt(model, site).some(({ subject, truth }) => !truth && isSamePlace(subject, target))) return false;
	if (functionAround(site) === model.chunk.main) return target.kind !== Kind.Index && isInLoop(site);
	// A function named like `startRound` passes for setup, but then the table was there before it.
	return !isSetup(model, site) || (cell.constructions ?? 0) > 1;
}

function isReplaced(model: Model, cell: Readonly<Cell>): boolean {
	const stores = cell.stores ?? [];
	return stores.size() > MAX_STORES || stores.some((store) => replaces(model, cell, store));
}

/** The outermost table around a container, if none on the way is ever emptied or is itself a player's. */
function outermostOf(model: Model, container: Expression): Expression | undefined {
	let node = container;
	for (const _ of $range(1, MAX_NESTING)) {
		const inner = resolve(node);
		const holder = inner.kind === Kind.Call ? undefined : objectOf(inner);
		if (holder === undefined) return node;
		if (inner.kind === Kind.Index && roleOf(model, inner.key) >= Role.Player) return undefined;
		const cell = factsOf(model, holder);
		if (cell.removals !== undefined || (!hasTrait(cell, Trait.Class) && isReplaced(model, cell))) return undefined;
		node = holder;
	}
	return undefined;
}

function isLongLived(model: Model, { site, container }: Insertion): boolean {
	const outermost = outermostOf(model, container);
	if (outermost === undefined) return false;
	const roots = rootsOf(model, outermost);
	const made = resolve(outermost);
	if (made.kind === Kind.Table || made.kind === Kind.Call) {
		const isAtTopLevel = functionAround(made) === model.chunk.main && !isInLoop(made);
		if (isAtTopLevel) return true;
	}
	if (roots.isEmpty()) return true;
	// A table made in a function lasts if a listener that is never disconnected goes on filling it.
	return causeOf(model, site, roots, LASTING_LISTENER) !== undefined;
}

/** Whether a removal can never meet the keys that are written, or meets only one of each player's characters. */
function misses(model: Model, { key, site }: Removal, roles: Set<Role>): boolean {
	if (key === undefined) return false;
	const role = roleOf(model, key);
	if (role < Role.Player || roles.has(Role.None)) return false;
	if (isOfCharacter(role) && roles.has(role)) return runsOnlyOnLeave(model, site);
	// A name and a string made from it may well be equal.
	const isAmbiguous = role >= Role.PlayerName && (roles.has(Role.PlayerName) || roles.has(Role.Text));
	return !roles.has(role) && !isAmbiguous;
}

function messageFor(model: Model, { container, role, key }: Growth, cell: Readonly<Cell>): string {
	const [owner, event] = isOfCharacter(role) ? ["character", "CharacterRemoving"] : ["player", "PlayerRemoving"];
	const gains = `${quote(model, container)} gains an entry for each ${owner}`;
	const removed = cell.removals === undefined ? undefined : roleOf(model, cell.removals[0].key!);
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
	return { ...insertion, role };
}

function checkTable(model: Model, cell: Readonly<Cell>, insertions: Array<Insertion>): Growth | undefined {
	const growths = insertions.mapFiltered((insertion) => growthOf(model, insertion, cell));
	if (growths.isEmpty()) return undefined;
	const roles = new Set(insertions.mapFiltered(({ key }) => key && roleOf(model, key)));
	if (cell.removals?.every((removal) => misses(model, removal, roles)) === false) return undefined;
	if (isReplaced(model, cell) || insertions.some((insertion) => isAlsoRemoval(model, insertion))) return undefined;

	const candidates = growths.filter(
		(growth, index) =>
			index < MAX_CANDIDATES &&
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
		const tables = new Map<Readonly<Cell>, Array<Insertion>>();
		for (const insertion of model.insertions) {
			const cell = factsOf(model, insertion.container);
			const isOurs =
				hasTrait(cell, Trait.Made) && !hasTrait(cell, Trait.Escaped | Trait.WeakValues | Trait.Cleaner);
			if (isOurs && cell.releases === undefined) appendTo(tables, cell, insertion);
		}
		for (const [cell, insertions] of tables) {
			const growth = checkTable(model, cell, insertions);
			if (growth !== undefined) report(growth.site, messageFor(model, growth, cell));
		}
	},
};
