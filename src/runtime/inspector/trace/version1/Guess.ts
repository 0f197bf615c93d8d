import type { Site } from "../../../../protocol/objects";
import type { Hold } from "../../leaks/holds";
import type { Owner } from "../../leaks/Owner";
import type { Pile } from "../Pile";

/** Where a traced connection, binding or loop was made, and for whom. */
export interface Guess {
	readonly site: Site;
	readonly pile: Pile;
	readonly owner: Owner | undefined;
	/** Whether the code itself uses that player or character. */
	readonly usesOwner: boolean;
}

/** A hold that does not use its owner is reported only once it piles up. */
export function addToPile(hold: Hold, { pile, usesOwner }: Guess): void {
	if (!hold.owner) return;
	pile.add(hold, hold.owner);
	if (!usesOwner) hold.isExcused = pile.isAlone;
}
