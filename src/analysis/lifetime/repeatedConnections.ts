//!optimize 2
import { Trigger } from "../engine/events";
import { factsOf } from "../flow/cellOf";
import { hasTrait, Trait } from "../flow/cells";
import type { Subscription } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { isWithin } from "../syntax/nodes";
import { type Call, Kind, type Node } from "../syntax/tree";
import { type Cause, causeOf } from "./causeOf";
import { eventOfSubscription, runsOnlyOnLeave } from "./eventOf";
import type { Model } from "./model";
import { Role, roleOf } from "./roleOf";
import { rootsOf } from "./rootsOf";

/** A connection that is made again and again on the same signal, while the earlier ones stay. */
export interface RepeatedConnection {
	readonly site: Call;
	readonly subscription: Subscription;
	readonly cause: Cause;
	/** Set when something does disconnect, but too seldom: only as a player leaves. */
	readonly isUndoneOnLeave: boolean;
}

/** Of the methods that act like Connect, those that add a listener each time rather than replace the last. */
const ADDING_MEMBERS = new Set(["BindToClose", "SubscribeAsync"]);

/** The call, if a subscription is one that lasts until it is undone. */
export function lastingCallOf({ site, member, isOnce }: Subscription): Call | undefined {
	const adds = member === undefined || ADDING_MEMBERS.has(member);
	return site.kind === Kind.Call && adds && !isOnce ? site : undefined;
}

/** Whether every player's connection is put in the same variable, where only the last one can be found again. */
function sharesOneVariable(site: Call, region: Node): boolean {
	const target = site.parent?.kind === Kind.Assign ? site.parent.targets[0] : undefined;
	return target?.kind === Kind.Name && !isWithin(target.variable, region) && target.variable.start < region.start;
}

function examine(model: Model, subscription: Subscription, site: Call): RepeatedConnection | undefined {
	const connection = factsOf(model, site);
	const { releases } = connection;
	const canBeUndone = subscription.member !== "BindToClose";
	if (canBeUndone && hasTrait(connection, Trait.Escaped)) return undefined;
	const isUndoneOnLeave = canBeUndone && releases !== undefined;
	if (isUndoneOnLeave && !releases.every((release) => runsOnlyOnLeave(model, release))) return undefined;

	const { signal } = subscription;
	const { source } = eventOfSubscription(model, subscription);
	const isOfPlayer = source !== undefined && roleOf(model, source) === Role.Player;
	const cause = causeOf(model, site, { roots: rootsOf(model, signal), isOfPlayer });
	if (cause === undefined || !isReachable(model, site)) return undefined;
	const { trigger, region } = cause;

	// Destroying a signal or its object disconnects everything. An engine object that is destroyed somewhere else, as
	// a tool is at the end, has gathered listeners until then.
	const ends = factsOf(model, signal).releases;
	const isOwnSignal = source === undefined || hasTrait(factsOf(model, source), Trait.Made);
	if (ends?.some((release) => isOwnSignal || isWithin(release, region)) === true) return undefined;

	if (isUndoneOnLeave) {
		if (releases.some((release) => isWithin(release, region))) return undefined;
		const isTooSeldom =
			trigger === Trigger.Character || (trigger === Trigger.Player && sharesOneVariable(site, region));
		if (!isTooSeldom) return undefined;
	}
	return { site, subscription, cause, isUndoneOnLeave };
}

export function repeatedConnectionsOf(model: Model): ReadonlyArray<RepeatedConnection> {
	model.known.repeatedConnections ??= model.subscriptions.mapFiltered((subscription) => {
		const site = lastingCallOf(subscription);
		const isAtTopLevel = site?.block === model.chunk.main.body;
		return site === undefined || isAtTopLevel ? undefined : examine(model, subscription, site);
	});
	return model.known.repeatedConnections;
}
