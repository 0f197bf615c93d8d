//!optimize 2
import { FREQUENT_EVENTS, PLAYER_ACTIONS, TOOL_EVENTS, TOUCH_EVENTS, Trigger } from "../engine/events";
import { instanceNameOf } from "../engine/paths";
import { factsOf } from "../flow/cellOf";
import { hasTrait, Trait } from "../flow/cells";
import type { Subscription } from "../flow/flow";
import { isReachable } from "../flow/isReachable";
import { parameterOf } from "../flow/linkFunctions";
import { firstFew, isInLoop, isLoop, isWithin, lastNameOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, Kind, type Node } from "../syntax/tree";
import { ANY_CAUSE, ARRIVAL, type Cause, causeOf, type Question } from "./causeOf";
import { eventOfSubscription, sourceOf } from "./eventOf";
import { areFinal, areTooLate, originOfLast } from "./lateReleases";
import type { Model } from "./model";
import { looksUnderOtherKey } from "./removals";
import { isOwned, Role, roleOf } from "./roleOf";
import { Changes, LASTING, rootsOf } from "./rootsOf";

/** A connection that is made again and again on the same signal, while the earlier ones stay. */
export interface RepeatedConnection {
	readonly site: Call;
	readonly subscription: Subscription;
	readonly cause: Cause;
	/** "late" is only as a player leaves or an object is destroyed; "by the next" leaves each player's last one. */
	readonly undone: "never" | "late" | "by the next";
}

/** Of the methods that act like Connect, those that add a listener each time rather than replace the last. */
const ADDING_MEMBERS = new Set(["BindToClose", "SubscribeAsync"]);
const MAX_CALLS = 64;

function isPlayersDoing({ trigger, event }: Cause): boolean {
	const name = event?.name ?? "";
	return trigger === Trigger.Repeat && (PLAYER_ACTIONS.has(name) || TOUCH_EVENTS.has(name));
}

/** Whether a listener loads a new character, or waits for one. */
function respawnsIn(listener: Cause["region"]): boolean {
	return firstFew(listener.body.owner.calls, MAX_CALLS).some(
		({ method = "", callee }) => method.sub(1, 13) === "LoadCharacter" || lastNameOf(callee) === "CharacterAdded",
	);
}

/** A player's interface and character are the same ones at their next click or touch. */
const ON_A_BELONGING: Question = { comesAgain: (cause) => isPlayersDoing(cause) && !respawnsIn(cause.region) };

/** The Player, with what it keeps through a respawn, is also the same in the next round, frame or input. */
const ON_A_PLAYER: Question = {
	comesAgain: (cause) =>
		isPlayersDoing(cause) ||
		(cause.trigger === Trigger.Repeat && (isLoop(cause.region) || FREQUENT_EVENTS.has(cause.event?.name ?? ""))),
};

/** A tool enters the character at each equip, and the backpack at each unequip. */
const ON_A_TOOL: Question = {
	comesAgain: ({ event }, model) =>
		event?.name === "ChildAdded" &&
		event.source !== undefined &&
		(roleOf(model, event.source) === Role.Character || instanceNameOf(event.source) === "Backpack"),
};

/** The call, if a subscription is one that lasts until it is undone. */
export function lastingCallOf({ site, member, isOnce }: Subscription): Call | undefined {
	const adds = member === undefined || ADDING_MEMBERS.has(member);
	return site.kind === Kind.Call && adds && !isOnce ? site : undefined;
}

/** `connection = connection or signal:Connect(listener)` */
function isFallback(site: Call): boolean {
	return site.parent?.kind === Kind.Binary && site.parent.operator === Token.Or && site.parent.right === site;
}

/** Where each player has a place of their own for a connection to something lasting, the last one there stays. */
function examineLast(
	model: Model,
	subscription: Subscription,
	site: Call,
	releases: Array<Node>,
): RepeatedConnection | undefined {
	const origin = originOfLast(model, site, releases);
	if (origin === undefined || !rootsOf(model, subscription.signal).isEmpty()) return undefined;
	const cause = causeOf(model, origin, LASTING, ARRIVAL);
	if (cause?.event === undefined || !isReachable(model, site)) return undefined;
	return { site, subscription, cause, undone: "by the next" };
}

function questionFor(model: Model, subscription: Subscription): Question {
	const source = sourceOf(subscription);
	if (source === undefined) return ANY_CAUSE;
	const role = roleOf(model, source);
	if (role === Role.Player) return ON_A_PLAYER;
	const { name, trigger } = eventOfSubscription(model, subscription);
	if (TOOL_EVENTS.has(name) && parameterOf(source) !== undefined) return ON_A_TOOL;
	if (!isOwned(role) || trigger === undefined) return ANY_CAUSE;
	const changes = math.max(Changes.EachTime, ...rootsOf(model, source).map((root) => root.changes));
	if (changes === Changes.EachTime && role === Role.PlayerPart) return ON_A_PLAYER;
	return changes <= Changes.OnRespawn ? ON_A_BELONGING : ANY_CAUSE;
}

function examine(model: Model, subscription: Subscription, site: Call): RepeatedConnection | undefined {
	const connection = factsOf(model, site);
	const { releases } = connection;
	const canBeUndone = subscription.member !== "BindToClose";
	if (canBeUndone && hasTrait(connection, Trait.Escaped)) return undefined;
	const isUndoneLate =
		canBeUndone && releases !== undefined && !releases.every((release) => looksUnderOtherKey(model, site, release));
	if (isUndoneLate && !areFinal(model, releases)) return examineLast(model, subscription, site, releases);
	if (isFallback(site)) return undefined;

	const { signal } = subscription;
	const source = sourceOf(subscription);
	const cause = causeOf(model, site, rootsOf(model, signal), questionFor(model, subscription));
	if (cause === undefined || !isReachable(model, site)) return undefined;

	// Destroying a signal or its object disconnects everything. An engine object that is destroyed somewhere else, as
	// a tool is at the end, has gathered listeners until then.
	const ends = factsOf(model, signal).releases;
	const isOwnSignal = source === undefined || hasTrait(factsOf(model, source), Trait.Made);
	if (ends?.some((release) => isOwnSignal || isWithin(release, cause.region)) === true) return undefined;

	if (isUndoneLate && !areTooLate(model, site, releases, cause)) return undefined;
	return { site, subscription, cause, undone: isUndoneLate ? "late" : "never" };
}

export function repeatedConnectionsOf(model: Model): ReadonlyArray<RepeatedConnection> {
	model.known.repeatedConnections ??= model.subscriptions.mapFiltered((subscription) => {
		const site = lastingCallOf(subscription);
		const runsOnce = site?.block.owner === model.chunk.main && !isInLoop(site);
		return site === undefined || runsOnce ? undefined : examine(model, subscription, site);
	});
	return model.known.repeatedConnections;
}
