// The report: what has leaked, grouped by rule and line.
import type { LeakGroup, LeakRule } from "../../../protocol/leaks";
import type { Site } from "../../../protocol/objects";
import { nextRevision } from "../inspection/changeLog";
import type { Hold } from "./holds";
import { LineMap } from "./LineMap";

export interface Group {
	readonly id: number;
	readonly rule: LeakRule;
	readonly site: Site;
	readonly since: number;
	readonly container: string | undefined;
	readonly certain: Set<Hold>;
	certainCount: number;
	suspectedCount: number;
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

export function hasLeaks(): boolean {
	return !groups.values().isEmpty();
}

function groupFor({ site, kind, container }: Hold): Group {
	return groups.getOrCreate(kind.rule, site, () => ({
		id: ++lastId,
		rule: kind.rule,
		site,
		since: os.clock(),
		container: container?.name,
		certain: new Set(),
		certainCount: 0,
		suspectedCount: 0,
	}));
}

function countOf(group: Group): number {
	return group.certainCount + group.suspectedCount;
}

function changed(group: Group): void {
	revision = nextRevision();
	if (countOf(group) === 0) groups.delete(group.rule, group.site);
}

export function reportHold(hold: Hold): void {
	const group = groupFor(hold);
	group.certain.add(hold);
	group.certainCount += 1;
	changed(group);
}

export function withdrawHold(hold: Hold): void {
	const group = groups.get(hold.kind.rule, hold.site);
	if (!group?.certain.delete(hold)) return;
	group.certainCount -= 1;
	changed(group);
}

/** Sets how many are suspected at the line of `example`, which is any hold made there. */
export function reportSuspected(example: Hold, count: number): void {
	if (count === (groups.get(example.kind.rule, example.site)?.suspectedCount ?? 0)) return;
	const group = groupFor(example);
	group.suspectedCount = count;
	changed(group);
}

export function findGroup(id: number): Group | undefined {
	return groups.values().find((group) => group.id === id);
}

function ownerLabels(group: Group): Array<string> {
	const labels = new Array<string>();
	let searched = 0;
	for (const { owner } of group.certain) {
		if (!labels.includes(owner!.label)) labels.push(owner!.label);
		if (labels.size() === OWNERS_SHOWN || ++searched === HOLDS_SEARCHED_FOR_OWNERS) break;
	}
	return labels.sort();
}

function isWorse(left: Group, right: Group): boolean {
	if (countOf(left) !== countOf(right)) return countOf(left) > countOf(right);
	if (left.site.script !== right.site.script) return left.site.script < right.site.script;
	return left.site.line !== right.site.line ? left.site.line < right.site.line : left.rule < right.rule;
}

/** The largest first. */
export function listLeaks(): Array<LeakGroup> {
	return groups
		.values()
		.sort(isWorse)
		.map((group) => ({
			id: group.id,
			rule: group.rule,
			script: group.site.script,
			line: group.site.line,
			count: countOf(group),
			certainty: group.certainCount > 0 ? "certain" : "suspected",
			owners: ownerLabels(group),
			container: group.container,
			age: os.clock() - group.since,
		}));
}
