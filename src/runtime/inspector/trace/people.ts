// Whom a value stands for, or is about.
import { accountNamed, knownOwner } from "../leaks/accounts";
import type { Owner } from "../leaks/Owner";
import { ownerOfKey } from "../leaks/ownerOfKey";
import { type Captures, capturesOf } from "./captures";
import { asOwner } from "./running";

/** A smaller number, such as a test player's -1, is too likely to be something else. */
const SMALLEST_SURE_ID = 100_000;
const DEEPEST_LOOK = 3;
const MOST_VALUES_SEEN = 60;
const ITEMS_OF_A_RECORD = 3;

/** Whose each Instance was when last seen. Destroy takes a character apart, and then nothing else tells. */
export const carriers = setmetatable(new Map<Instance, Owner>(), { __mode: "k" });

/** Tables that belong to a whole script, whatever they hold at the moment. */
export const sharedTables = setmetatable(new Set<object>(), { __mode: "k" });

function findCarrier(instance: Instance): Owner | undefined {
	let owner = asOwner(instance);
	for (let ancestor = instance.Parent; !owner && ancestor !== undefined; ancestor = ancestor.Parent) {
		owner = knownOwner(ancestor);
	}
	return owner;
}

/** The Player or character that an Instance is, or is inside. */
export function carrierOf(instance: Instance): Owner | undefined {
	// Game scripts may hold Instances that they are not allowed to read.
	const [isReadable, owner] = pcall(findCarrier, instance);
	if (!isReadable || !owner || owner.isLocalPlayer) return undefined;
	carriers.set(instance, owner);
	return owner;
}

export function isSureId(id: number | string): boolean {
	return (tonumber(id) ?? 0) >= SMALLEST_SURE_ID;
}

/** Whom a key or list item stands for. A small UserId counts only while the code runs for that player. */
export function ownerNamedBy(value: unknown, runsFor: Owner | undefined): Owner | undefined {
	if (typeIs(value, "Instance")) return carrierOf(value);
	if (!typeIs(value, "number") && !typeIs(value, "string")) return undefined;
	const isSmall = tonumber(value) !== undefined && !isSureId(value);
	const account = isSmall ? knownOwner(value) : (ownerOfKey(value) ?? accountNamed(value as string));
	return isSmall && account?.label !== (runsFor?.player ?? runsFor)?.label ? undefined : account;
}

/**
 * A quick look, as something is made, for the person in its fields or captured variables. A character is preferred, as
 * the first to go. It stays out of collections: those hold people without being about them.
 */
export function ownerWithin(start: unknown, captures?: Captures): Owner | undefined {
	const queue = new Array<defined>();
	let found: Owner | undefined;
	let seen = 0;
	const note = (value: unknown): void => {
		seen += 1;
		const kind = type(value);
		if (kind === "function" || (kind === "table" && !sharedTables.has(value as object))) {
			queue.push(value as defined);
		} else if (typeIs(value, "Instance")) {
			const owner = found?.player ? undefined : carrierOf(value);
			if (owner && (!found || owner.player)) found = owner;
		} else if (!found && knownOwner(value) && isSureId(value as string)) {
			found = knownOwner(value);
		}
	};
	const noteCaptures = (told: Captures | undefined): void => {
		told?.variables.forEach(({ isTopLevel }, index) => isTopLevel || note(told.values[index + 1]));
	};
	note(start);
	noteCaptures(captures);
	let position = 0;
	for (const _ of $range(1, DEEPEST_LOOK)) {
		for (const last = queue.size(); !found?.player && position < last && seen < MOST_VALUES_SEEN; position++) {
			const holder = queue[position];
			if (typeIs(holder, "function")) noteCaptures(capturesOf(holder));
			if (!typeIs(holder, "table")) continue;
			for (const [key, value] of pairs(holder as Map<unknown, unknown>)) {
				if (typeIs(key, "string") || (position === 0 && typeIs(key, "number") && key <= ITEMS_OF_A_RECORD))
					note(value);
				else seen += 1;
				if (seen >= MOST_VALUES_SEEN) break;
			}
		}
		if (found) break;
	}
	return found;
}
