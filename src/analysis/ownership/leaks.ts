//!optimize 2
// The one question behind every rule about a handle. A resource is made for an owner and kept by a holder. It leaks
// when the holder outlives the owner (causes.ts) and the owner's end reaches no release (releases.ts, moments.ts).
import { INPUT_EVENTS, Moment } from "../knowledge/events";
import { isNamedForDestroying } from "../knowledge/names";
import { Run } from "../project/calls";
import { classOf } from "../project/classes";
import { entriesOf } from "../project/reach";
import type { Store } from "../project/stores";
import type { View } from "../project/View";
import { firstFew, NONE, union } from "../syntax/lists";
import { blockOf, encloses, functionAround, lastNameOf, nameOfFunction } from "../syntax/nodes";
import { type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { type Anchor, type Anchors, anchorsOf } from "./anchors";
import { type Cause, Owner } from "./Cause";
import { causeOf } from "./causes";
import { isOnly, momentsOf } from "./moments";
import { cleanupAround, isPartOf, isSingleton, releasesAnything } from "./owners";
import { isConstruction, storesTo } from "./places";
import { type Fate, fateOf } from "./releases";
import { keptNeighboursOf, stopsOnlyItself } from "./reruns";
import { Role, roleOfVariable } from "./roles";

export const enum Flaw {
	/** Nothing releases it. */
	Never,
	/** The cleanup of its object leaves it out. */
	Omitted,
	/** It is released only when something longer-lived ends, so they pile up until then. */
	Late,
	/** The next one takes its place, and only the last is released. */
	Overwritten,
	/** Only the next one releases it, so the last one stays. */
	LastStays,
	/** The place that keeps it is set to nil, which releases nothing. */
	Forgotten,
}

export interface Leak {
	readonly flaw: Flaw;
	readonly cause: Cause;
	readonly fate: Fate;
	/** The cleanup that omits it, or the release that comes at the wrong time. */
	readonly other?: Node;
}

/** Whether a release makes way for the next resource: it comes first in the same function, or in a helper called there. */
function precedes(view: View, release: Node, site: Node, isAlways: boolean, depth = 0): boolean {
	const owner = functionAround(release);
	if (owner === undefined || depth > 3) return false;
	if (owner === functionAround(site) || (!isAlways && encloses(owner, site))) {
		if (release.start > site.start || !isAlways) return release.start < site.start;
		// A function that may stop there is also the way to switch the thing off.
		return (
			encloses(blockOf(site)!, release) &&
			!owner.returns.some(({ start }) => start > release.start && start < site.start)
		);
	}
	const entries = firstFew(entriesOf(view, owner));
	const isEarly = ({ run, site: call }: (typeof entries)[number]): boolean =>
		run === Run.Directly && precedes(view, call, site, isAlways, depth + 1);
	return isAlways ? !entries.isEmpty() && entries.every(isEarly) : entries.some(isEarly);
}

/** Whether a release is in the method that ends its object for good. */
function isFinal(view: View, release: Node, depth = 0): boolean {
	const owner = functionAround(release);
	if (owner?.parent === undefined || depth > 2) return false;
	const home = classOf(view, owner);
	if (home !== undefined && isNamedForDestroying(nameOfFunction(owner) ?? "")) return !isSingleton(view, home);
	const entries = entriesOf(view, owner);
	return entries.size() === 1 && entries[0].run === Run.Directly && isFinal(view, entries[0].site, depth + 1);
}

/** The place in which a handle is kept between runs, unless it is added to a list. */
function slotOf({ stores }: Fate): Store | undefined {
	return stores.find(
		({ target, name, key, container }) =>
			target !== undefined && (container === undefined || name !== undefined || key !== undefined),
	);
}

function anchorsOfStore(view: View, { target, container, key }: Store): Anchors {
	if (container !== undefined)
		return union(anchorsOf(view, container), key === undefined ? NONE : anchorsOf(view, key));
	const declaration = target?.kind === Kind.Name ? target.variable.declaration : undefined;
	return declaration === undefined ? NONE : [{ at: declaration }];
}

/** Where only the next resource releases this one, the last leaks with whatever the slot belongs to. */
function lastStays(view: View, site: Expression, slot: Store, anchors: Anchors): Cause | undefined {
	const declaration = slot.target?.kind === Kind.Name ? slot.target.variable.declaration : undefined;
	if (declaration !== undefined) return causeOf(view, declaration, anchors);
	const cleanup = slot.name === undefined || !anchors.isEmpty() ? undefined : cleanupAround(view, site);
	if (cleanup !== undefined && isFinal(view, cleanup.body)) return { owner: Owner.Object, region: cleanup };
	return undefined;
}

/** Whether an object can be destroyed while it has a handle that only its other methods and listeners release. */
function isOmittedBy(view: View, cleanup: FunctionNode, site: Expression, slot: Store, releases: Array<Node>): boolean {
	const isOwnField = slot.name !== undefined && lastNameOf(slot.container!) === "self";
	if (!isOwnField || !isNamedForDestroying(nameOfFunction(cleanup) ?? "destroy") || !releasesAnything(view, cleanup))
		return false;
	if (momentsOf(view, cleanup.body) === Moment.Never) return false;
	// A release in its own listener, or later in the same run, comes whatever happens to the object.
	const comesAnyway = (release: Node): boolean => encloses(blockOf(site)!, release) && release.start > site.start;
	return !releases.some(
		(release) =>
			comesAnyway(release) || isPartOf(view, cleanup, release) || (momentsOf(view, release) & Moment.Often) !== 0,
	);
}

function endsAfter(view: View, release: Node, { owner }: Cause, isReplaced: boolean): boolean {
	if (isFinal(view, release)) return true;
	let later: number = Moment.Shutdown;
	if (owner !== Owner.Player || isReplaced) later |= Moment.Leave;
	if (owner >= Owner.Equip) later |= Moment.Parting;
	if (owner === Owner.Run) later |= Moment.Death | Moment.Despawn;
	return isOnly(momentsOf(view, release), later);
}

/** With no owner in sight, code that lets go of the handle still shows where the owner ends. */
function forgottenLeakOf(view: View, site: Expression, anchors: Anchors): Leak | undefined {
	const target = site.parent?.kind === Kind.Assign ? site.parent.targets[0] : undefined;
	const isLent = ({ variable }: Anchor): boolean =>
		variable !== undefined && variable.name !== "self" && roleOfVariable(view, variable) === Role.None;
	if (target === undefined || !anchors.every(isLent)) return undefined;
	const region = functionAround(site)!;
	const drop = storesTo(view, target).find(
		({ site: other, value }) =>
			value?.kind === Kind.Nil && functionAround(other) !== region && !isConstruction(view, other),
	);
	if (
		drop === undefined ||
		(momentsOf(view, drop.site) & (Moment.Parting | Moment.Leave | Moment.Despawn | Moment.Setup)) !== 0
	)
		return undefined;
	// What it listens to may be destroyed there instead.
	if (
		momentsOf(view, drop.site) === Moment.Never ||
		(!anchors.isEmpty() && functionAround(drop.site)!.calls.some(({ method }) => method === "Destroy"))
	)
		return undefined;
	const fate = fateOf(view, site);
	if (fate.escapes || !fate.releases.isEmpty()) return undefined;
	return {
		flaw: Flaw.Forgotten,
		cause: { owner: Owner.Object, region, isGuess: true, isDoubtful: true },
		fate,
		other: drop.site,
	};
}

/** A function that undoes one of its connections before it makes it anew is meant to run again, and so makes the rest anew. */
function leakBesideRenewalOf(view: View, site: Expression, anchors: Anchors): Leak | undefined {
	const renewed = keptNeighboursOf(view, site, anchors).find((call) =>
		fateOf(view, call).releases.some((release) => precedes(view, release, call, false)),
	);
	if (renewed === undefined) return undefined;
	const cause = { owner: Owner.Run, region: renewed.block.owner, isGuess: true, isDoubtful: true };
	return { flaw: Flaw.Never, cause, fate: fateOf(view, site) };
}

/** How the resource made at `site` leaks, if it does. `anchors` are its holder's. */
export function leakOf(view: View, site: Expression, anchors: Anchors, isObject = false): Leak | undefined {
	const cause = causeOf(view, site, anchors);
	if (cause === undefined) return forgottenLeakOf(view, site, anchors) ?? leakBesideRenewalOf(view, site, anchors);
	const fate = fateOf(view, site);
	const { releases, stores, cleaners } = fate;
	if (fate.escapes) return undefined;
	if (releases.isEmpty()) {
		// What an object holds for the players it meets goes when the object does, which may be soon.
		const isObjects = cause.owner <= Owner.Character && anchors.some(({ variable }) => variable?.name === "self");
		if (isObjects && cleanupAround(view, site) !== undefined)
			return { flaw: Flaw.Never, cause: { ...cause, isDoubtful: true }, fate };
		const cleanup: FunctionNode | undefined =
			cause.owner === Owner.Run ||
			anchors.some(({ at }) => functionAround(at)?.parent !== undefined || at.kind === Kind.Function)
				? undefined
				: cleanupAround(view, site);
		const isOmitted = cleanup !== undefined && momentsOf(view, cleanup.body) !== Moment.Never;
		return isOmitted ? { flaw: Flaw.Omitted, cause, fate, other: cleanup } : { flaw: Flaw.Never, cause, fate };
	}
	const slot = slotOf(fate);
	const [other] = releases;
	if (slot !== undefined && releases.every((release) => precedes(view, release, slot.site, true))) {
		const last = lastStays(view, site, slot, anchors);
		return last === undefined ? undefined : { flaw: Flaw.LastStays, cause: last, fate, other };
	}
	const cleanup = slot === undefined || !anchors.isEmpty() ? undefined : cleanupAround(view, site);
	if (cleanup !== undefined && isOmittedBy(view, cleanup, site, slot!, releases)) {
		return { flaw: Flaw.Omitted, cause: { owner: Owner.Object, region: cleanup }, fate, other: cleanup };
	}
	// What is left is a handle that waits in something that outlives its owner, for a release that comes too seldom.
	const keeper = slot ?? stores[0];
	if ((keeper === undefined && cleaners.isEmpty()) || stores.size() > 1 || keeper?.site.parent?.kind === Kind.Table)
		return undefined;
	if (releases.some((release) => precedes(view, release, site, false))) return undefined;
	const isTooSeldom = (owner: Cause): boolean =>
		releases.every((release) => endsAfter(view, release, owner, slot !== undefined));
	// Something else may well release it between one run and the next, as closing a menu does, but nothing sees to that.
	const mayBeReplaced =
		slot !== undefined &&
		cause.owner >= Owner.Object &&
		(isObject
			? !releases.some((release) => encloses(cause.region, release) || encloses(functionAround(site)!, release))
			: stopsOnlyItself(view, site, releases));
	if (!mayBeReplaced && !isTooSeldom(cause)) return undefined;
	const keeperAnchors = cleaners.isEmpty() ? anchorsOfStore(view, keeper) : anchorsOf(view, cleaners[0]);
	const shared = causeOf(view, keeper?.site ?? site, union(anchors, keeperAnchors));
	if (shared === undefined || shared.isGuess === true) return undefined;
	const flaw = slot === undefined ? Flaw.Late : Flaw.Overwritten;
	if (isTooSeldom(shared)) return { flaw, cause: shared, fate, other };
	const isPaired =
		shared.owner < Owner.Object ||
		INPUT_EVENTS.has(shared.event?.name ?? "") ||
		shared.region.kind !== Kind.Function;
	return mayBeReplaced && !isPaired ? { flaw, cause: { ...shared, isDoubtful: true }, fate, other } : undefined;
}
