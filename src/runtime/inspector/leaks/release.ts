// What the buttons do to leaks.
import type { Site } from "../../../protocol/objects";
import { formatSite } from "../../../protocol/text";
import { describeError } from "../inspection/preview";
import { type Finding, type Group, setFindings, withdrawHold } from "./groups";
import { type Hold, isAlive, livingSubject } from "./holds";
import { judgeSuspect } from "./judge";
import type { Owner } from "./Owner";
import { isSuspected, suspects } from "./suspects";

export interface Released {
	readonly count: number;
	/** Why the first one that could not be released was not. */
	readonly failure?: string;
}

/** The lines that the user has cleared from the report, for each owner whom they then had. */
const cleared = setmetatable(new Map<Owner | Site, Set<string>>(), { __mode: "k" });

function lineOf({ rule, site }: Finding): string {
	return `${rule} ${formatSite(site)}`;
}

export function isCleared(finding: Finding): boolean {
	return cleared.get(finding.owner ?? finding.site)?.has(lineOf(finding)) ?? false;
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

function releaseFindings(group: Group): Released {
	let failure: string | undefined;
	const found = group.findings;
	const remaining = found.filter(({ release }) => {
		const [succeeded, hasEnded] = pcall(release);
		if (!succeeded) failure ??= describeError(hasEnded);
		return !succeeded || !hasEnded;
	});
	setFindings(group, remaining);
	return { count: found.size() - remaining.size(), failure };
}

export function releaseGroup(group: Group): Released {
	const { rule, site } = group;
	const found = releaseFindings(group);
	const holds = [...group.holds];
	const suspect = suspects.get(rule, site);
	if (suspect) for (const [hold] of suspect.holds) holds.push(hold);
	const released = releaseHolds(holds.filter(isLeaked));
	if (suspect && suspects.get(rule, site) === suspect) judgeSuspect(suspect);
	return { count: found.count + released.count, failure: found.failure ?? released.failure };
}

/** Drops a group from the report. What leaks from its line later starts a new one. */
export function forgetGroup(group: Group): void {
	const { rule, site } = group;
	for (const finding of group.findings) {
		const whose = finding.owner ?? site;
		cleared.set(whose, (cleared.get(whose) ?? new Set<string>()).add(lineOf(finding)));
	}
	setFindings(group, []);
	for (const hold of [...group.holds]) {
		hold.verdict = "cleared";
		withdrawHold(hold);
	}
	const suspect = suspects.get(rule, site);
	if (!suspect) return;
	suspect.forgotten = suspect.confirmed;
	judgeSuspect(suspect);
}
