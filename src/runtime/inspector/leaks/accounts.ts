// The keys that stand for somebody, and the UserIds among them. A UserId outlasts any one Player: it belongs to the same
// owner again after a rejoin.
import { createOwner, markGone, type Owner } from "./Owner";

/** A write that comes after its player left is recognised for this many further departures. */
const REMEMBERED_DEPARTURES = 64;

/** Weak, so a departed Player or character stays here only while the game itself can still use it as a key. */
export const keyOwners = setmetatable(new Map<unknown, Owner>(), { __mode: "k" });

const accountsByName = setmetatable(new Map<string, Owner>(), { __mode: "v" });
const departedIds = new Array<number>();

/** Bypasses the lookup that `ownerKeys` adds to the map. */
export function knownOwner(key: unknown): Owner | undefined {
	return rawget(keyOwners, key) as Owner | undefined;
}

export function accountNamed(name: string): Owner | undefined {
	return accountsByName.get(name);
}

export function accountKeys(userId: number): Array<defined> {
	return [userId, tostring(userId)];
}

export function openAccount(userId: number, name: string, label: string): void {
	const account = knownOwner(userId) ?? createOwner(label);
	account.goneAt = undefined;
	accountsByName.set(name, account);
	for (const key of accountKeys(userId)) keyOwners.set(key, account);
	const position = departedIds.indexOf(userId);
	if (position >= 0) departedIds.remove(position);
}

function forgetOldestAccount(): void {
	if (departedIds.size() <= REMEMBERED_DEPARTURES) return;
	const userId = departedIds.shift()!;
	// An account with leaks must still be here when a rejoin ends them.
	if (!knownOwner(userId)!.holds.isEmpty()) departedIds.push(userId);
	else for (const key of accountKeys(userId)) keyOwners.delete(key);
}

export function closeAccount(userId: number): void {
	const account = knownOwner(userId);
	if (!account || account.goneAt !== undefined) return;
	markGone(account, os.clock());
	departedIds.push(userId);
	// Twice, so that the list shrinks again once leaks have ended.
	forgetOldestAccount();
	forgetOldestAccount();
}
