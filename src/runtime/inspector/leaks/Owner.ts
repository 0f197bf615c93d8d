import { Rotation } from "../inspection/Rotation";
import type { Hold } from "./holds";

/** A Player, character, UserId or other Instance that things belong to. It never refers to the Instance. */
export interface Owner {
	readonly label: string;
	/** When it left, was replaced or was destroyed. A UserId loses this again when its player comes back. */
	goneAt: number | undefined;
	readonly holds: Set<Hold>;
	/** For a character, its Player. */
	player?: Owner;
	readonly arrivedAt: number;
	isLocalPlayer?: true;
}

/** Holds whose owner is gone. */
export const orphans = new Rotation<Hold>();

export function createOwner(label: string): Owner {
	return { label, goneAt: undefined, holds: new Set(), arrivedAt: os.clock() };
}

export function markGone(owner: Owner, at: number): void {
	if (owner.goneAt !== undefined) return;
	owner.goneAt = at;
	for (const hold of owner.holds) orphans.add(hold);
}
