// What the buttons do to leaks.
import { describeError } from "../inspection/preview";
import { type Group, withdrawHold } from "./groups";
import { type Hold, isAlive, livingSubject } from "./holds";
import { judgeSuspect } from "./judge";
import { isSuspected, suspects } from "./suspects";

export interface Released {
	readonly count: number;
	/** Why the first one that could not be released was not. */
	readonly failure?: string;
}

export function isLeaked(hold: Hold): boolean {
	return hold.owner ? hold.verdict !== undefined && hold.owner.goneAt !== undefined : isSuspected(hold);
}

/** Runs the game's callbacks, so it may yield. One that throws does not stop the rest. */
export function releaseHolds(holds: ReadonlyArray<Hold>): Released {
	let count = 0;
	let failure: string | undefined;
	for (const hold of holds) {
		const subject = livingSubject(hold);
		if (subject === undefined) continue;
		const [succeeded, problem] = pcall(hold.kind.release, subject, hold);
		if (!succeeded) failure ??= describeError(problem);
		if (!isAlive(hold)) count += 1;
	}
	return { count, failure };
}

export function releaseGroup({ rule, site, certain }: Group): Released {
	const holds = [...certain];
	const suspect = suspects.get(rule, site);
	if (suspect) for (const [hold] of suspect.holds) holds.push(hold);
	const released = releaseHolds(holds.filter(isLeaked));
	if (suspect && suspects.get(rule, site) === suspect) judgeSuspect(suspect);
	return released;
}

/** Drops a group from the report. What leaks from its line later starts a new one. */
export function forgetGroup({ rule, site, certain }: Group): void {
	for (const hold of [...certain]) {
		hold.verdict = "cleared";
		withdrawHold(hold);
	}
	const suspect = suspects.get(rule, site);
	if (!suspect) return;
	suspect.forgotten = suspect.confirmed;
	judgeSuspect(suspect);
}
