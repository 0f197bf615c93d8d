//!optimize 2
// Judges whether the code that ends a connection or a thread runs as often as they are made.
import { PARTING_EVENTS, Trigger } from "../engine/events";
import { hasTrait, MAX_RELEASES, Trait } from "../flow/cells";
import { entriesOf } from "../flow/flow";
import { functionAround, isWithin } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import type { Cause } from "./causeOf";
import { eventOf, runsOnlyAtEnd, runsOnlyOnLeave } from "./eventOf";
import { isNamedForShutdown } from "./functionNames";
import type { Model } from "./model";
import { Role, roleOf } from "./roleOf";

/** Whether a release is in the method that stops a whole service, which nothing in the script calls. */
function isShutdown(model: Model, release: Node): boolean {
	const method = functionAround(release);
	const owner = method === undefined ? undefined : model.methodOwners.get(method);
	return (
		owner !== undefined &&
		!hasTrait(owner, Trait.Class) &&
		!model.entries.has(method!) &&
		isNamedForShutdown(method!)
	);
}

/** Whether a release waits for a player to leave, be that told by the Players service or by the Player itself. */
function awaitsLeave(model: Model, release: Node): boolean {
	if (runsOnlyOnLeave(model, release)) return true;
	const entries = entriesOf(model, functionAround(release)!);
	const event = entries.size() === 1 ? eventOf(model, entries[0]) : undefined;
	return event?.source !== undefined && PARTING_EVENTS.has(event.name) && roleOf(model, event.source) === Role.Player;
}

/** Whether something is released only as its player, its object or its service goes. */
export function areFinal(model: Model, releases: Array<Node>): boolean {
	return releases.every(
		(release) => runsOnlyAtEnd(model, release) || isShutdown(model, release) || awaitsLeave(model, release),
	);
}

/** Where the result of a call is put. */
function placeOfResult({ parent }: Call): Expression | undefined {
	return parent?.kind === Kind.Assign ? parent.targets[0] : undefined;
}

/** Whether each result takes the place of the last, so that a final release cannot reach the earlier ones. */
export function isOverwritten(model: Model, site: Call, releases: Array<Node>, { trigger, region }: Cause): boolean {
	if (releases.some((release) => isWithin(release, region))) return false;
	const place = placeOfResult(site);
	if (place?.kind === Kind.Name) return place.variable.start < region.start;
	const role = place?.kind === Kind.Index ? roleOf(model, place.key) : Role.None;
	return trigger !== Trigger.Player && (role === Role.Player || role >= Role.UserId);
}

/** Whether final releases come too seldom for a connection with this cause. */
export function areTooLate(model: Model, site: Call, releases: Array<Node>, cause: Cause): boolean {
	const { trigger, region, event } = cause;
	if (releases.some((release) => isWithin(release, region))) return false;
	if (releases.every((release) => isShutdown(model, release)))
		return trigger <= Trigger.Character && event !== undefined;
	if (trigger === Trigger.Character) return releases.every((release) => awaitsLeave(model, release));
	return trigger === Trigger.Equip || isOverwritten(model, site, releases, cause);
}

/**
 * Where releases only make way for the next result, the last one stays. Gives the code that runs once for each place
 * that is left holding one: a variable's declaration, or the call itself for an entry under a player's key.
 */
export function originOfLast(model: Model, site: Call, releases: Array<Node>): Node | undefined {
	const { block } = site;
	const makesWay = (release: Node): boolean =>
		release.start < site.start && isWithin(release, block) && functionAround(release) === block.owner;
	const place = placeOfResult(site);
	if (place === undefined || releases.size() >= MAX_RELEASES || !releases.every(makesWay)) return undefined;
	if (place.kind === Kind.Name) return place.variable.declaration;
	return place.kind === Kind.Index && roleOf(model, place.key) >= Role.Player ? site : undefined;
}
