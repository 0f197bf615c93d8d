import { knownOwner } from "./accounts";
import type { Owner } from "./Owner";
import { meetNewPlayers, personOf } from "./players";

const LONGEST_KEY_BYTES = 100;
/** A smaller number inside a key, such as a test player's -1, is too likely to be a level or a coordinate. */
const SMALLEST_UNLABELLED_ID = 100_000;
const LABELS = ["user$", "userid$", "user_id$", "player$", "playerid$", "plr$", "uid$"];

/** No key of the game's is ever handed to the engine, which may refuse a number that is no UserId. */
function ownerOfUserId(userId: number): Owner | undefined {
	if (!knownOwner(userId) && userId % 1 === 0) meetNewPlayers();
	return knownOwner(userId);
}

function endsWithLabel(text: string): boolean {
	const [words] = text.lower().gsub("[%p%s]+$", "");
	return LABELS.some((label) => words.find(label)[0] !== undefined);
}

/** Finds a UserId in text such as "123", "user_123" or "1234567/pets". */
function ownerInText(key: string): Owner | undefined {
	if (key.size() > LONGEST_KEY_BYTES) return undefined;
	for (const [prefix, run] of key.gmatch("(%D*)(%d+)")) {
		const [before, digits] = [prefix as string, run as string];
		const number = tonumber(digits)!;
		if (tostring(number) !== digits) continue;
		if (key === digits) return ownerOfUserId(number);
		if (key === `-${digits}`) return ownerOfUserId(-number);
		if (number < SMALLEST_UNLABELLED_ID && !endsWithLabel(before)) continue;
		const owner = ownerOfUserId(number) ?? (before.sub(-1) === "-" ? ownerOfUserId(-number) : undefined);
		if (owner) return owner;
	}
	return undefined;
}

/** The player or character that a key stands for, even one whose arrival the inspector has not yet seen. */
export function ownerOfKey(key: unknown): Owner | undefined {
	const known = knownOwner(key);
	if (known) return known;
	if (typeIs(key, "number")) return ownerOfUserId(key);
	if (typeIs(key, "string")) return ownerInText(key);
	return typeIs(key, "Instance") ? personOf(key) : undefined;
}
