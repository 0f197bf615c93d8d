// Entries that are keyed by a player or character and never expire.
import type { Site } from "../../../protocol/objects";
import { objectOf, type Registration } from "../inspection/registry";
import { keyOwners } from "./accounts";
import { createHold, type Hold, type HoldKind, isAlive } from "./holds";
import type { Owner } from "./Owner";
import { ownerOfKey } from "./ownerOfKey";

/**
 * Every key that stands for a player or character: the Instance, and the UserId as a number and as text. A cache
 * looks a key up here as it stores an entry with no expiry, and on a match calls `noteKeyAt`.
 */
export const ownerKeys: ReadonlyMap<unknown, Owner> = keyOwners;

// The game's PlayerAdded handler may store a key before the inspector has seen the player, and a key may only contain a
// UserId. So the first unknown keys of each frame are examined; after those a lookup is a plain table read again.
const EXAMINED_PER_FRAME = 200;
let examinationsLeft = 0;

const PLAIN: LuaMetatable<typeof keyOwners> = { __mode: "k" };
const EXAMINING: LuaMetatable<typeof keyOwners> = {
	__mode: "k",
	__index: (_, key) => {
		if (--examinationsLeft <= 0) setmetatable(keyOwners, PLAIN);
		return ownerOfKey(key);
	},
};

export function examineUnknownKeys(): void {
	examinationsLeft = EXAMINED_PER_FRAME;
	setmetatable(keyOwners, EXAMINING);
}

export function hasLastingEntry(container: Registration, key: unknown): boolean {
	const { entries } = container.inspectable;
	const object = objectOf(container);
	const entry = entries && object !== undefined ? entries.peek(object, key) : undefined;
	return entry !== undefined && entry.expiresIn === undefined && !entry.isWeak;
}

const ENTRY: HoldKind<defined> = {
	rule: "player-table",
	describe: (key) => key,
	isAlive: (key, { container }) => hasLastingEntry(container!, key),
	release: (key, { container }) => {
		const remove = container!.inspectable.entries?.remove;
		if (!remove) error(`${container!.name} does not let entries be removed`, 0);
		remove(objectOf(container!)!, key);
	},
};

/** Both levels are weak. A hold refers to its container, so it is a weak value too: `allHolds` keeps it alive. */
const entryHolds = setmetatable(new Map<Registration, Map<unknown, Hold>>(), { __mode: "k" });

/**
 * Blames `site` if the entry outlives the key's owner; other keys are ignored. The write that made the entry stays to blame
 * when later ones update it, which is exact when this is called before the write.
 */
export function noteKeyAt(site: Site | undefined, container: Registration, key: unknown, keyOwner?: Owner): void {
	const owner = keyOwner ?? ownerOfKey(key);
	const earlier = entryHolds.get(container)?.get(key);
	if (!owner || (earlier && isAlive(earlier))) return;
	const holds = entryHolds.get(container) ?? setmetatable(new Map<unknown, Hold>(), { __mode: "kv" });
	entryHolds.set(container, holds.set(key, createHold(ENTRY, key as defined, site, owner, container)));
}
