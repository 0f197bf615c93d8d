//!optimize 2
import {
	announcesStartup,
	arrivalIn,
	arrivalInHelper,
	PLAYER_ACTIONS,
	Trigger,
	triggerOfEvent,
} from "../engine/events";
import { instanceNameOf, moduleNameOf, objectOf } from "../engine/paths";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { type Entry, entriesOf, Run, type Subscription } from "../flow/flow";
import { hasUnseenCallers } from "../flow/isReachable";
import { functionAround, lastNameOf, resolve, stringOf } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import type { Model } from "./model";

/** What a function listens to. */
export interface Event {
	/** In today's spelling where the engine has several, such as "PlayerAdded" for `Players.ChildAdded`. */
	readonly name: string;
	/** The object that has the event. */
	readonly source: Expression | undefined;
	/** Missing for an event that fires once. */
	readonly trigger: Trigger | undefined;
}

const SAME_ON_PLAYERS: Record<string, string | undefined> = {
	ChildAdded: "PlayerAdded",
	ChildRemoved: "PlayerRemoving",
};
const MESSAGE_EVENTS = new Set(["Event", "OnClientEvent", "OnServerEvent"]);
const LEAVING_EVENTS = new Set(["PlayerRemoving", "BindToClose"]);
const CLOSING_EVENTS = new Set(["BindToClose"]);
const FINAL_EVENTS = new Set([...LEAVING_EVENTS, "Destroying"]);
const LISTENING_WORDS = wordSet("on listen handle bind subscribe");
const PLAYER_NAMES = wordSet("player plr Player");
const REMOTE_EVENT: Event = { name: "OnServerEvent", source: undefined, trigger: Trigger.Repeat };
const MAX_CALLERS_DEEP = 4;
const MAX_CALLERS = 6;

export function eventOfSignal(expression: Expression): Event {
	const signal = resolve(expression);
	const source = objectOf(signal);
	let name = lastNameOf(source === undefined ? expression : signal) ?? "";
	if (source === undefined) return { name, source, trigger: triggerOfEvent(name) };

	if (signal.kind === Kind.Call && name === "GetPropertyChangedSignal") {
		const property = stringOf(signal.args[0]);
		if (property === "Character") return { name, source, trigger: Trigger.Character };
		return { name, source, trigger: property === "Parent" ? undefined : Trigger.Repeat };
	}
	const sourceName = instanceNameOf(source) ?? "";
	if (sourceName === "Players") name = SAME_ON_PLAYERS[name] ?? name;
	if (MESSAGE_EVENTS.has(name) && announcesStartup(sourceName)) {
		return { name, source, trigger: PLAYER_ACTIONS.has(name) ? Trigger.Player : undefined };
	}
	const arrival = name === "Event" ? arrivalIn(sourceName) : undefined;
	return { name, source, trigger: arrival ?? triggerOfEvent(name) };
}

/** The object that has what is listened to. */
export function sourceOf({ member, signal }: Subscription): Expression | undefined {
	return member === undefined ? objectOf(resolve(signal)) : signal;
}

export function eventOfSubscription(model: Model, subscription: Subscription): Event {
	let event = model.known.events.get(subscription);
	if (event === undefined) {
		const { member: name, signal: source } = subscription;
		event = name === undefined ? eventOfSignal(source) : { name, source, trigger: triggerOfEvent(name) };
		model.known.events.set(subscription, event);
	}
	return event;
}

/** `Network.listen("Buy", function(player) end)` */
function isRemoteListener({ args }: Call, name: string): boolean {
	const [message, listener] = args;
	const sender = listener?.kind === Kind.Function ? listener.parameters[0] : undefined;
	if (sender === undefined || (sender.typeName !== "Player" && !PLAYER_NAMES.has(sender.name))) return false;
	return hasAnyWord(name, LISTENING_WORDS) && message.kind === Kind.String && !announcesStartup(message.text);
}

/** The event behind an entry, which for a callback such as that of `observePlayers` is told by name. */
export function eventOf(model: Model, entry: Entry): Event | undefined {
	if (entry.subscription !== undefined) return eventOfSubscription(model, entry.subscription);
	if (entry.run !== Run.ByCallback) return undefined;
	const call = entry.site as Call;
	const name = (call.method === undefined ? moduleNameOf(call.callee) : undefined) ?? lastNameOf(call) ?? "";
	const trigger = arrivalInHelper(name);
	if (trigger !== undefined) return { name, source: undefined, trigger };
	return isRemoteListener(call, name) ? REMOTE_EVENT : undefined;
}

function runsOnlyOn(model: Model, site: Node, events: ReadonlySet<string>, depth: number): boolean {
	const owner = functionAround(site);
	if (owner === undefined || depth > MAX_CALLERS_DEEP) return false;
	const entries = entriesOf(model, owner);
	if (entries.isEmpty() || entries.size() > MAX_CALLERS || hasUnseenCallers(model, owner)) return false;
	return entries.every((entry) => {
		const name = eventOf(model, entry)?.name;
		return name === undefined ? runsOnlyOn(model, entry.site, events, depth + 1) : events.has(name);
	});
}

/** Whether code runs only as a player leaves or the server closes. */
export function runsOnlyOnLeave(model: Model, site: Node): boolean {
	return runsOnlyOn(model, site, LEAVING_EVENTS, 0);
}

/** Whether code runs only then, or as something is destroyed. */
export function runsOnlyAtEnd(model: Model, site: Node): boolean {
	return runsOnlyOn(model, site, FINAL_EVENTS, 0);
}

export function runsOnlyOnClose(model: Model, site: Node): boolean {
	return runsOnlyOn(model, site, CLOSING_EVENTS, 0);
}
