//!optimize 2
import { Trigger } from "../engine/events";
import { factsOf } from "../flow/cellOf";
import { hasTrait, Trait } from "../flow/cells";
import type { Subscription } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { functionAround, isWithin } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, Kind, type Node } from "../syntax/tree";
import { ANY_CAUSE, type Cause, causeOf, type Question } from "./causeOf";
import { runsOnlyAtEnd, runsOnlyOnLeave, sourceOf } from "./eventOf";
import { isNamedForShutdown } from "./functionNames";
import type { Model } from "./model";
import { Role, roleOf } from "./roleOf";
import { rootsOf } from "./rootsOf";

/** A connection that is made again and again on the same signal, while the earlier ones stay. */
export interface RepeatedConnection {
	readonly site: Call;
	readonly subscription: Subscription;
	readonly cause: Cause;
	/** Set when something does disconnect, but too seldom: only as a player leaves or an object is destroyed. */
	readonly isUndoneLate: boolean;
}

/** Of the methods that act like Connect, those that add a listener each time rather than replace the last. */
const ADDING_MEMBERS = new Set(["BindToClose", "SubscribeAsync"]);

const ON_A_PLAYER: Question = { isOfPlayer: true };

/** The call, if a subscription is one that lasts until it is undone. */
export function lastingCallOf({ site, member, isOnce }: Subscription): Call | undefined {
	const adds = member === undefined || ADDING_MEMBERS.has(member);
	return site.kind === Kind.Call && adds && !isOnce ? site : undefined;
}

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

/** Whether a connection is undone too seldom, given that this happens only as its player or its object goes. */
function isUndoneTooLate(model: Model, site: Call, releases: Array<Node>, { trigger, region, event }: Cause): boolean {
	if (releases.some((release) => isWithin(release, region))) return false;
	if (releases.every((release) => isShutdown(model, release)))
		return trigger <= Trigger.Character && event !== undefined;
	if (trigger === Trigger.Character) return releases.every((release) => runsOnlyOnLeave(model, release));
	// Where each connection takes the place of the last, the earlier ones can no longer be reached.
	const target = site.parent?.kind === Kind.Assign ? site.parent.targets[0] : undefined;
	if (target?.kind === Kind.Name) return target.variable.start < region.start;
	return trigger !== Trigger.Player && target?.kind === Kind.Index && roleOf(model, target.key) >= Role.Player;
}

/** `connection = connection or signal:Connect(listener)` */
function isFallback(site: Call): boolean {
	return site.parent?.kind === Kind.Binary && site.parent.operator === Token.Or && site.parent.right === site;
}

function examine(model: Model, subscription: Subscription, site: Call): RepeatedConnection | undefined {
	const connection = factsOf(model, site);
	const { releases } = connection;
	const canBeUndone = subscription.member !== "BindToClose";
	if (canBeUndone && hasTrait(connection, Trait.Escaped)) return undefined;
	const isUndoneLate = canBeUndone && releases !== undefined;
	if (isUndoneLate && !releases.every((release) => runsOnlyAtEnd(model, release) || isShutdown(model, release)))
		return undefined;
	if (isFallback(site)) return undefined;

	const { signal } = subscription;
	const source = sourceOf(subscription);
	const isOfPlayer = source !== undefined && roleOf(model, source) === Role.Player;
	const cause = causeOf(model, site, rootsOf(model, signal), isOfPlayer ? ON_A_PLAYER : ANY_CAUSE);
	if (cause === undefined || !isReachable(model, site)) return undefined;

	// Destroying a signal or its object disconnects everything. An engine object that is destroyed somewhere else, as
	// a tool is at the end, has gathered listeners until then.
	const ends = factsOf(model, signal).releases;
	const isOwnSignal = source === undefined || hasTrait(factsOf(model, source), Trait.Made);
	if (ends?.some((release) => isOwnSignal || isWithin(release, cause.region)) === true) return undefined;

	if (isUndoneLate && !isUndoneTooLate(model, site, releases, cause)) return undefined;
	return { site, subscription, cause, isUndoneLate };
}

export function repeatedConnectionsOf(model: Model): ReadonlyArray<RepeatedConnection> {
	model.known.repeatedConnections ??= model.subscriptions.mapFiltered((subscription) => {
		const site = lastingCallOf(subscription);
		const isAtTopLevel = site?.block === model.chunk.main.body;
		return site === undefined || isAtTopLevel ? undefined : examine(model, subscription, site);
	});
	return model.known.repeatedConnections;
}
