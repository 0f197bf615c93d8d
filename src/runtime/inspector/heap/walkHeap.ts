// One walk of the heap, which asks of everything whose owner has gone: by what path is this still held?
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import type { Spend } from "../inspection/SlicedJob";
import type { Finding } from "../leaks/groups";
import { allHolds, endHold, type Hold, livingSubject } from "../leaks/holds";
import { capturesOf } from "../trace/captures";
import { handlers, resources } from "../trace/Resource";
import { stampsBySubject } from "../trace/tracedTables";
import { isThing } from "./Departed";
import { Discovery } from "./Discovery";
import { NO_NODE, Via } from "./Graph";
import { judgeEntry } from "./judgeEntry";
import { judgeInstances, judgeResource } from "./judgeResource";
import { judgeStray } from "./judgeStray";
import { type Held, Survey } from "./Survey";
import { Verdicts } from "./Verdicts";

export interface Walked {
	readonly findings: ReadonlyArray<Finding>;
	readonly isWaiting: boolean;
	/** Nothing was found, and nothing may be about to be. */
	readonly isQuiet: boolean;
}

const COST_OF_A_RESOURCE = 10;
const PASSES_OVER_WEAK_TABLES = 3;

/** Starts from the variables and from each resource that the engine keeps, and ties the others to whatever would keep them. */
function addRoots(survey: Survey): Array<Held> {
	const living = new Array<Held>();
	const kept = new Array<Hold>();
	for (const hold of allHolds.list()) {
		survey.spend(hold.isWalked ? COST_OF_A_RESOURCE : 1);
		const subject = hold.isWalked && livingSubject(hold);
		if (subject === undefined) continue;
		const resource = resources.get(hold)!;
		living.push({ node: NO_NODE, hold, resource });
		if (resource.kind === "instance") continue;
		const top = resource.emitter && survey.departed.standingOf(resource.emitter).top;
		if (resource.kind === "listener") {
			survey.anchor(subject, hold);
			// A handler that captures nothing of its own may be a function that the whole script shares.
			const handler = survey.isSuspect(resource) ? handlers.get(hold) : undefined;
			if (handler && capturesOf(handler)?.variables.some(({ isTopLevel }) => !isTopLevel))
				survey.anchor(handler, hold);
		} else if (top && top !== game) {
			survey.anchor(top, hold);
		} else {
			kept.push(hold);
		}
	}
	// The variables go first, so that a path begins with a name where it can.
	survey.addVariables();
	for (const hold of kept) survey.offer(hold, NO_NODE);
	return living;
}

/** A suspect that turns out to be no leak is part of the game, and may hold others. */
function judgeSuspects(survey: Survey, verdicts: Verdicts): void {
	survey.drain();
	while (!survey.held.isEmpty() || !survey.entries.isEmpty()) {
		const [held, entries] = [table.clone(survey.held), table.clone(survey.entries)];
		survey.held.clear();
		survey.entries.clear();
		const acquittedHeld = held.filter((suspect) => judgeResource(survey, verdicts, suspect));
		const acquittedEntries = entries.filter((entry) => {
			survey.spend(COST_OF_A_RESOURCE * 5);
			return judgeEntry(survey, verdicts, entry);
		});
		for (const { hold, node } of acquittedHeld) survey.graph.add(hold, node, Via.Resource);
		for (const { node, key, value } of acquittedEntries) survey.followEntry(node, key, value);
		survey.drain();
	}
}

/** Luau has no ephemerons: a weak key stays for ever if its own value holds it. */
function judgeWeakEntries(survey: Survey, verdicts: Verdicts): void {
	const { departed, graph } = survey;
	for (const _ of $range(1, PASSES_OVER_WEAK_TABLES)) {
		const entries = survey.weakEntries;
		survey.weakEntries = [];
		for (const entry of entries) {
			survey.spend(2);
			const { node, key, value } = entry;
			const isObject = typeIs(key, "table") || typeIs(key, "function");
			const isHeld = typeIs(key, "Instance") ? departed.standingOf(key).top === game : isObject && graph.has(key);
			const owner = departed.ownerOf(key);
			if (isHeld) survey.followEntry(node, key, value);
			else if (owner && !isThing(owner)) judgeEntry(survey, verdicts, entry, true);
			else if (isObject) survey.weakEntries.push(entry);
		}
		judgeSuspects(survey, verdicts);
	}
}

/** A connection that nothing reached is garbage, unless it is to a departed owner's own event and holds that owner. */
function judgeUnreached(survey: Survey, verdicts: Verdicts, held: Held): void {
	const { departed } = survey;
	const { hold, resource } = held;
	const owner = resource.emitter ? departed.standingOf(resource.emitter).owner : hold.owner;
	const isOld = departed.now > hold.since + LEAK_GRACE_SECONDS;
	if (!isOld || (owner && !departed.isDue(owner))) return;
	const mayBePinned = resource.emitter !== undefined && owner !== undefined && !isThing(owner);
	if (!mayBePinned || judgeResource(survey, verdicts, held, owner)) endHold(hold);
}

export function walkHeap(spend: Spend): Walked {
	const [discovery, verdicts] = [new Discovery(), new Verdicts()];
	const survey: Survey = new Survey(spend, (node, object, book) =>
		discovery.consider(survey.graph, node, object, book),
	);
	const living = addRoots(survey);
	judgeSuspects(survey, verdicts);
	judgeWeakEntries(survey, verdicts);
	for (const held of living) {
		if (held.resource.kind !== "instance" && !survey.offered.has(held.hold)) judgeUnreached(survey, verdicts, held);
	}
	judgeInstances(
		survey,
		verdicts,
		living.filter(({ resource }) => resource.kind === "instance"),
	);
	for (const stray of survey.strays) judgeStray(survey, verdicts, stray);
	discovery.show(survey.graph, survey.reassigned, spend);
	discovery.judgeGrowth(verdicts);
	for (const [key, [first]] of stampsBySubject) {
		if (survey.departed.isDue(first.uses, first.at) && !survey.subjectsSeen.has(key)) stampsBySubject.delete(key);
	}
	const findings = verdicts.settle();
	const isQuiet = findings.isEmpty() && !verdicts.isWatching && !survey.departed.hasNewlyDestroyed;
	return { findings, isWaiting: verdicts.isWaiting, isQuiet };
}
