//!optimize 2
// The two rules about connections. They differ in the owner: something that ends, or one run of some code.
import { Moment, REPLAY_EVENTS, TOOL_EVENTS } from "../knowledge/events";
import { type Anchors, anchorsOf, Recurring } from "../ownership/anchors";
import { Owner } from "../ownership/Cause";
import { eventOf, eventOfSignal } from "../ownership/events";
import { Flaw, type Leak, leakOf } from "../ownership/leaks";
import { isCommand } from "../ownership/moments";
import { isReplacement } from "../ownership/places";
import { subscriptionHolder } from "../ownership/resources";
import { isOfCharacter, roleOf } from "../ownership/roles";
import { nameOf } from "../project/calls";
import { cleanerBehind, Match, matchOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { remembered, tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { type Call, type Expression, Kind } from "../syntax/tree";
import {
	describeCause,
	describeFunction,
	ENDINGS,
	noteOn,
	placeOf,
	quote,
	rangeOfCall,
	type Report,
	type Rule,
	severityOf,
} from "./rule";

interface LeakedConnection extends Leak {
	readonly call: Call;
	readonly signal: Expression;
}

/** A tool is added to the character at each equip and to the Backpack at each unequip, so it is no newcomer. */
function anchorsOfSignal(view: View, signal: Expression): Anchors {
	const anchors = anchorsOf(view, signal);
	const [first] = anchors;
	if (first?.at.kind !== Kind.Function || !TOOL_EVENTS.has(eventOfSignal(view, signal).name)) return anchors;
	const returns = firstFew(entriesOf(view, first.at)).some((entry) => {
		const event = eventOf(view, entry);
		if (event?.name !== "ChildAdded" || event.source === undefined) return false;
		return nameOf(event.source) === "Backpack" || isOfCharacter(roleOf(view, event.source));
	});
	return returns ? [{ at: first.at, is: Recurring.Character }] : anchors;
}

/** The leak, if the signal is of something that its listener is handed again and again. Each time may bring a new one too. */
function replayedLeakOf(view: View, call: Call, anchors: Anchors): Leak | undefined {
	const [first] = anchors;
	if (anchors.size() !== 1 || first.at.kind !== Kind.Function || first.variable !== first.at.parameters[0])
		return undefined;
	const isReplayed = firstFew(entriesOf(view, first.at)).some((entry) =>
		REPLAY_EVENTS.has(eventOf(view, entry)?.name ?? ""),
	);
	const leak = isReplayed ? leakOf(view, call, NONE) : undefined;
	return leak?.cause.region === first.at ? { ...leak, cause: { ...leak.cause, isDoubtful: true } } : undefined;
}

/** A command that listens for arrivals is shutting the server down, and turns them away until it has. */
function isLastCommand(view: View, signal: Expression, { cause: { region } }: Leak): boolean {
	return region.kind === Kind.Function && isCommand(region) && eventOfSignal(view, signal).moment === Moment.Join;
}

/** Whether a signal of the project's is told to drop all its listeners. */
function isEmptied(view: View, signal: Expression): boolean {
	const calls = view.chunk.members.get("DisconnectAll") ?? NONE;
	return firstFew(calls).some((call) => call.kind === Kind.Call && matchOf(view, signal, call.callee) === Match.Sure);
}

export const leakedConnectionsOf = remembered<View, ReadonlyArray<LeakedConnection>>(NONE, (view) => {
	const found = new Array<LeakedConnection>();
	const { calls, main } = view.chunk;
	calls.forEach((call) => {
		tick(view);
		const signal = call.block === main.body || call.args.isEmpty() ? undefined : subscriptionHolder(view, call);
		if (signal === undefined) return;
		const anchors = anchorsOfSignal(view, signal);
		const leak = leakOf(view, call, anchors) ?? replayedLeakOf(view, call, anchors);
		// A cleaner that is omitted or replaced is one finding, however much it was given.
		const isCleaners =
			leak?.fate.cleaners.some((cleaner) => {
				const made = cleanerBehind(view, cleaner);
				return (
					made !== undefined &&
					(leak.flaw === Flaw.Omitted || (leak.flaw === Flaw.Never && isReplacement(view, made)))
				);
			}) === true;
		if (leak !== undefined && !isCleaners && !isEmptied(view, signal) && !isLastCommand(view, signal, leak))
			found.push({ ...leak, call, signal });
	});
	return found;
});

function explainLeaked(view: View, { call, signal, cause, flaw, other }: LeakedConnection): Report {
	const range = rangeOfCall(call);
	const when = describeCause(cause);
	if (call.method === "BindToClose") {
		return {
			range,
			message: `BindToClose is called ${when} and cannot be undone, so each callback and all it captures stays until shutdown. Bind once, and loop over the players there.`,
		};
	}
	const { owner, release } = ENDINGS[cause.owner];
	const made = `This connection is made ${when}, but ${quote(view, signal)} outlives ${owner}`;
	if (other === undefined) {
		return {
			range,
			message: `${made} and nothing disconnects it, so the listeners pile up. Keep it and disconnect it ${release}.`,
		};
	}
	const [related, place] = placeOf(view, other, noteOn(flaw));
	if (flaw === Flaw.Forgotten) {
		return {
			range,
			message: `This connection to ${quote(view, signal)} is set to nil (${place}), which does not disconnect it. Disconnect it first.`,
			related,
		};
	}
	let rest = `and the connection is undone only much later (${place}), so the listeners pile up. Disconnect it ${release}.`;
	if (flaw === Flaw.Omitted)
		rest = `and ${describeFunction(other, "the cleanup")} (${place}) leaves it connected. Keep it and disconnect it there.`;
	else if (flaw === Flaw.LastStays)
		rest = `and only the next connection undoes it (${place}), so the last one stays. Disconnect it ${release} too.`;
	else if (flaw === Flaw.Overwritten)
		rest = `and each connection takes the place of the one before, so only the latest is disconnected (${place}). Disconnect the old one first, or keep one for each.`;
	return { range, message: `${made} ${rest}`, related };
}

const isStacked = ({ cause, flaw }: Leak): boolean => cause.owner === Owner.Run && flaw !== Flaw.LastStays;

export const leakedConnection: Rule = {
	id: "leaked-connection",
	title: "Leaked connection",
	summary:
		"A connection made per player, character, equip or object on something that outlives it, and never undone.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		for (const leak of leakedConnectionsOf(view, view))
			if (!isStacked(leak)) report({ ...explainLeaked(view, leak), severity: severityOf(leak.cause) });
	},
};

export const stackedConnection: Rule = {
	id: "stacked-connection",
	title: "Stacked connection",
	summary: "A Connect that runs again and again on the same long-lived signal.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		for (const leak of leakedConnectionsOf(view, view)) {
			if (!isStacked(leak)) continue;
			const { call, signal, cause } = leak;
			const [related, place] = placeOf(view, cause.region, "what runs it again");
			const message = `This adds another listener to ${quote(view, signal)} ${describeCause(cause)} (${place}), and the earlier ones stay, so they all run. Connect once, or disconnect the previous one first.`;
			report({ range: rangeOfCall(call), message, related, severity: severityOf(cause) });
		}
	},
};
