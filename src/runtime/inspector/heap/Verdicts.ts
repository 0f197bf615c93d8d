// The last stage of a walk. Some things are leaks only if they pile up, which is known once all have been judged.
import { type Finding } from "../leaks/groups";
import { LineMap } from "../leaks/LineMap";
import type { Owner } from "../leaks/Owner";
import { isCleared } from "../leaks/release";

export interface Verdict {
	readonly finding: Finding;
	/** What holds it. Those with the same holder count as one. */
	readonly holder: unknown;
	/** It is reported only if the same line has kept this many owners. */
	readonly fewestOwners?: number;
	/** It is proven only if the same line has kept another owner. */
	readonly isProvenByCompany?: boolean;
	/** It is reported only if the line has kept another character of the same player: one stale character is no pile. */
	readonly needsSibling?: boolean;
	/** When its holder was made, if the line must have run at different times. What is made all at once is bounded. */
	readonly madeAt?: number;
}

const SHORTEST_SPREAD_SECONDS = 1;

/** Whether an owner is a character whose player is still here, and so may be remembered until the next. */
export function isOfPresentPlayer({ player }: Owner): boolean {
	return player !== undefined && player.goneAt === undefined;
}

function settleLine(verdicts: ReadonlyArray<Verdict>, findings: Array<Finding>): void {
	const owners = new Set<Owner>();
	const holders = new Set<unknown>();
	const characters = new Map<Owner, Set<Owner>>();
	let [earliest, latest] = [math.huge, -math.huge];
	for (const { finding, holder, madeAt } of verdicts) {
		const { owner } = finding;
		holders.add(holder);
		if (owner) owners.add(owner);
		if (owner?.player) characters.set(owner.player, (characters.get(owner.player) ?? new Set<Owner>()).add(owner));
		if (madeAt !== undefined) [earliest, latest] = [math.min(earliest, madeAt), math.max(latest, madeAt)];
	}
	const company = math.min(owners.size(), holders.size());
	// A library may keep one thing in several tables.
	const innerSites = new Map<Owner | undefined, unknown>();
	for (const { finding, holder, fewestOwners = 0, isProvenByCompany, needsSibling, madeAt } of verdicts) {
		const { owner, inner } = finding;
		if (company < fewestOwners || (madeAt !== undefined && latest - earliest < SHORTEST_SPREAD_SECONDS)) continue;
		if (needsSibling && characters.get(owner!.player!)!.size() < 2) continue;
		if (owner && inner && !innerSites.has(owner)) innerSites.set(owner, inner);
		if ((owner && inner && innerSites.get(owner) !== inner) || !holders.delete(holder) || isCleared(finding))
			continue;
		findings.push(isProvenByCompany && company > 1 ? { ...finding, isProven: true } : finding);
	}
}

export class Verdicts {
	/** Set when something is waiting for evidence that a later walk can have. */
	public isWaiting = false;
	/** Set when something is no leak yet, but looks like becoming one. */
	public isWatching = false;

	private readonly byLine = new LineMap<Array<Verdict>>();

	public add(verdict: Verdict): void {
		this.byLine.getOrCreate(verdict.finding.rule, verdict.finding.site, () => []).push(verdict);
	}

	public settle(): Array<Finding> {
		const findings = new Array<Finding>();
		for (const verdicts of this.byLine.values()) settleLine(verdicts, findings);
		return findings;
	}
}
