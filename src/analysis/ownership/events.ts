//!optimize 2
// What a subscription listens to, and so when its listener runs.
import { Does } from "../knowledge/calls";
import { announcesStartup, CARRIERS, Moment, momentInName, momentOfEvent, momentOfHelper } from "../knowledge/events";
import { HANDLER_WORDS, NETWORK_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { effectOf, nameOf, Run } from "../project/calls";
import type { Entry } from "../project/Entry";
import { originsOf } from "../project/origins";
import { sourcesOf } from "../project/reach";
import { remembered, type View } from "../project/View";
import { lastNameOf, objectOf, resolve, stringOf } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";

export interface Event {
	readonly name: string;
	readonly moment: Moment;
	/** What the signal belongs to. */
	readonly source?: Expression;
}

const PLAYER_PARAMETERS = new Set(["player", "plr", "Player"]);
const UNKNOWN: Event = { name: "", moment: Moment.Unknown };

/** Whether a Connect is a cleaner's, as in `trove:Connect(signal, listener)`. */
export function connectsThroughCleaner(view: View, { args }: Call): boolean {
	if (args.size() < 2 || args[0].kind === Kind.Function) return false;
	return !originsOf(view, args[0]).some(({ kind }) => kind === Kind.Function || kind === Kind.String);
}

/** What holds the listener of a subscription: the signal, or the object whose method is called. */
export function signalOf(view: View, call: Call): Expression {
	const does = effectOf(view, call);
	if ((does === Does.Connect || does === Does.Once) && connectsThroughCleaner(view, call)) return call.args[0];
	return call.callee;
}

function eventNamed(name: string, source: Expression | undefined): Event {
	const owner = (source === undefined ? undefined : nameOf(source)) ?? "";
	let moment = momentOfEvent(name);
	if (owner === "Players" && (name === "ChildAdded" || name === "ChildRemoved")) {
		moment = name === "ChildAdded" ? Moment.Join : Moment.Leave;
	} else if (CARRIERS.has(name) && announcesStartup(owner)) {
		moment = moment === Moment.Action ? Moment.Join : (momentInName(owner) ?? Moment.Finish);
	} else if (name === "Event") {
		moment = momentInName(owner) ?? moment;
	}
	return { name, moment, source };
}

export function eventOfSignal(view: View, signal: Expression): Event {
	let node = resolve(signal);
	if (node.kind === Kind.Name && node.variable.declaration?.kind === Kind.Function)
		node = sourcesOf(view, node)[0] ?? node;
	const name = lastNameOf(node.kind === Kind.Call && node.method === undefined ? signal : node);
	return name === undefined ? UNKNOWN : eventNamed(name, objectOf(node));
}

function takesPlayer({ args }: Call): boolean {
	const listener = args.isEmpty() ? undefined : resolve(args[args.size() - 1]);
	return listener?.kind === Kind.Function && PLAYER_PARAMETERS.has(listener.parameters[0]?.name ?? "");
}

const eventAt = remembered<Entry["site"], Event>(UNKNOWN, (view, site) => {
	if (site.kind === Kind.Assign) return eventNamed(lastNameOf(site.targets[0]) ?? "", objectOf(site.targets[0]));
	const does = effectOf(view, site);
	const name = lastNameOf(site) ?? "";
	if (does === Does.Connect || does === Does.Once) {
		const topic = site.args.size() > 1 ? stringOf(site.args[0]) : undefined;
		const event = topic === undefined ? eventOfSignal(view, signalOf(view, site)) : eventNamed(topic, undefined);
		// A signal of a network library, such as `self.Client.Buy` or `Events.buy`.
		const isRemote =
			event.moment === Moment.Message &&
			takesPlayer(site) &&
			hasAnyWord(nameOf(event.source ?? site.callee) ?? "", NETWORK_WORDS);
		return isRemote ? { ...event, moment: Moment.Action } : event;
	}
	if (does !== undefined && does >= Does.Subscribe && does <= Does.Render)
		return { name, moment: momentOfHelper(name) ?? momentOfEvent(name) };
	const moment =
		momentOfHelper(name) ?? (site.method === undefined ? momentOfHelper(nameOf(site.callee) ?? "") : undefined);
	if (moment !== undefined) return { name, moment };
	const isRequest = takesPlayer(site) && hasAnyWord(name, HANDLER_WORDS) && name.find("Local")[0] === undefined;
	return { name, moment: isRequest ? Moment.Action : Moment.Unknown };
});

/** Nothing, for an entry that is a call. */
export function eventOf(view: View, { run, site }: Entry): Event | undefined {
	return run < Run.OnEvent ? undefined : eventAt(view, site);
}
