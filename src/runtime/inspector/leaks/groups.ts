// The report: what has leaked, grouped by rule and line.
import type { LeakGroup, LeakRule } from "../../../protocol/leaks";
import type { Site } from "../../../protocol/objects";
import { sameValue } from "../../../protocol/sameValue";
import { nextRevision } from "../inspection/changeLog";
import type { Hold } from "./holds";
import { LineMap } from "./LineMap";
import type { Owner } from "./Owner";

/** One leaked thing, as a walk of the heap found it. It keeps nothing of the game's alive. */
export interface Finding {
	readonly rule: LeakRule;
	readonly site: Site;
	readonly inner?: Site;
	readonly owner: Owner | undefined;
	readonly path: string;
	/** The long-lived table that it is in. */
	readonly container?: string;
	readonly bytes?: number;
	/** How many things it stands for, if not one. */
	readonly count?: number;
	readonly isProven: boolean;
	/** What Clean does. Gives whether that ended it, or throws. */
	readonly release: () => boolean;
}

export interface Group {
	readonly id: number;
	readonly rule: LeakRule;
	readonly site: Site;
	readonly since: number;
	readonly container: string | undefined;
	/** Those that have outlived an owner. */
	readonly holds: Set<Hold>;
	holdCount: number;
	provenCount: number;
	suspectedCount: number;
	findings: ReadonlyArray<Finding>;
}

const OWNERS_SHOWN = 5;
const HOLDS_SEARCHED_FOR_OWNERS = 100;

const groups = new LineMap<Group>();
let lastId = 0;
let revision = 0;

/** The revision at which the report last changed. */
export function leaksRevision(): number {
	return revision;
}

function groupAt(rule: LeakRule, site: Site, container: string | undefined): Group {
	return groups.getOrCreate(rule, site, () => ({
		id: ++lastId,
		rule,
		site,
		since: os.clock(),
		container,
		holds: new Set(),
		holdCount: 0,
		provenCount: 0,
		suspectedCount: 0,
		findings: [],
	}));
}

function groupFor({ site, kind, container }: Hold): Group {
	return groupAt(kind.rule, site, container?.name);
}

/** A walk may find the very ones that are suspected. */
function countOf({ holdCount, suspectedCount, findings }: Group): number {
	let found = 0;
	for (const { count } of findings) found += count ?? 1;
	return holdCount + math.max(suspectedCount, found);
}

function changed(group: Group): void {
	revision = nextRevision();
	if (countOf(group) === 0) groups.delete(group.rule, group.site);
}

/** Call it again once the hold is proven. */
export function reportHold(hold: Hold): void {
	const group = groupFor(hold);
	if (!group.holds.has(hold)) group.holdCount += 1;
	if (hold.isProven) group.provenCount += 1;
	group.holds.add(hold);
	changed(group);
}

export function withdrawHold(hold: Hold): void {
	const group = groups.get(hold.kind.rule, hold.site);
	if (!group?.holds.delete(hold)) return;
	group.holdCount -= 1;
	if (hold.isProven) group.provenCount -= 1;
	changed(group);
}

/** Sets how many are suspected at the line of `example`, which is any hold made there. */
export function reportSuspected(example: Hold, count: number): void {
	if (count === (groups.get(example.kind.rule, example.site)?.suspectedCount ?? 0)) return;
	const group = groupFor(example);
	group.suspectedCount = count;
	changed(group);
}

export function setFindings(group: Group, findings: ReadonlyArray<Finding>): void {
	const before = describe(group);
	group.findings = findings;
	if (!sameValue({ ...describe(group), age: 0 }, { ...before, age: 0 })) changed(group);
}

/** Replaces all that the last walk found. */
export function reportFindings(findings: ReadonlyArray<Finding>): void {
	const byGroup = new Map<Group, Array<Finding>>();
	for (const group of groups.values()) if (!group.findings.isEmpty()) byGroup.set(group, []);
	for (const finding of findings) {
		const group = groupAt(finding.rule, finding.site, finding.container);
		if (!byGroup.has(group)) byGroup.set(group, []);
		byGroup.get(group)!.push(finding);
	}
	for (const [group, found] of byGroup) setFindings(group, found);
}

export function findGroup(id: number): Group | undefined {
	return groups.values().find((group) => group.id === id);
}

function ownerLabels({ holds, findings }: Group): Array<string> {
	const labels = new Set<string>();
	let searched = 0;
	for (const { owner } of holds) {
		labels.add(owner!.label);
		if (++searched === HOLDS_SEARCHED_FOR_OWNERS) break;
	}
	for (const { owner } of findings) if (owner) labels.add(owner.label);
	return [...labels].sort().filter((_, index) => index < OWNERS_SHOWN);
}

function bytesPerDeparture(findings: ReadonlyArray<Finding>): number | undefined {
	const owners = new Set<Owner>();
	let total = 0;
	for (const { owner, bytes } of findings) {
		if (owner) owners.add(owner);
		total += bytes ?? 0;
	}
	return owners.isEmpty() ? undefined : math.round(total / owners.size());
}

function describe(group: Group): LeakGroup {
	const { id, rule, site, findings, container } = group;
	const proven = findings.find(({ isProven }) => isProven);
	const example = proven ?? (findings[0] as Finding | undefined);
	return {
		id,
		rule,
		script: site.script,
		line: site.line,
		count: countOf(group),
		certainty: group.provenCount > 0 || proven ? "certain" : "suspected",
		owners: ownerLabels(group),
		container,
		path: example?.path,
		bytes: bytesPerDeparture(findings),
		inner: example?.inner,
		age: os.clock() - group.since,
	};
}

function isWorse(left: LeakGroup, right: LeakGroup): boolean {
	if (left.bytes !== right.bytes) return (left.bytes ?? 0) > (right.bytes ?? 0);
	if (left.count !== right.count) return left.count > right.count;
	if (left.script !== right.script) return left.script < right.script;
	return left.line !== right.line ? left.line < right.line : left.rule < right.rule;
}

/** The costliest first, and then the largest. */
export function listLeaks(): Array<LeakGroup> {
	return groups.values().map(describe).sort(isWorse);
}
