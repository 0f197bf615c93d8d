// The handler that happens to be running is only a guess at an owner: a join may start work for the whole server, and a
// first spawn work for the whole visit. Work that really is one owner's is done again for the next, so it piles up.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { cohorts } from "../leaks/arrivals";
import { type Hold, isAlive } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";

export function hasSeenSeveralPlayers(): boolean {
	return cohorts.players.size() > 1 || cohorts.players.some((wave) => wave.size > 1);
}

/** The holds that one line has made, or that listen to one object. Weak: the detector keeps those that last. */
export class Pile {
	private readonly holdsByOwner = setmetatable(new Map<Owner, Set<Hold>>(), { __mode: "k" });

	public add(hold: Hold, owner: Owner): void {
		const holds = this.holdsByOwner.get(owner);
		if (holds) holds.add(hold);
		else this.holdsByOwner.set(owner, setmetatable(new Set([hold]), { __mode: "k" }));
	}

	/** Whether no other owner has the like of this hold. While its player is here, only their other characters count. */
	public readonly isAlone = (hold: Hold): boolean => {
		const owner = hold.owner!;
		const { player } = owner;
		const isVisiting = player !== undefined && os.clock() < (player.goneAt ?? math.huge) + LEAK_GRACE_SECONDS;
		// With one player ever there is nobody to compare with.
		if (!isVisiting && !hasSeenSeveralPlayers()) return false;
		for (const [other] of this.holdsByOwner) {
			if (other !== owner && (!isVisiting || other.player === player) && this.hasLivingHold(other)) return false;
		}
		return true;
	};

	private hasLivingHold(owner: Owner): boolean {
		const holds = this.holdsByOwner.get(owner)!;
		for (const hold of holds) {
			if (isAlive(hold)) return true;
			holds.delete(hold);
		}
		this.holdsByOwner.delete(owner);
		return false;
	}
}
