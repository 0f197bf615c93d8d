//!optimize 2
import { Does } from "../knowledge/calls";
import { anchorsOf } from "../ownership/anchors";
import { Flaw, type Leak, leakOf } from "../ownership/leaks";
import { fateOf } from "../ownership/releases";
import { subscriptionHolder } from "../ownership/resources";
import { acquiredThrough, type Acquisition, acquisitionsOf, summaryOf } from "../ownership/summaries";
import { effectOf } from "../project/calls";
import { calleesOf } from "../project/origins";
import { reachOf } from "../project/reach";
import type { View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { encloses } from "../syntax/nodes";
import { type Call, type FunctionNode, Kind } from "../syntax/tree";
import { describeCause, describeFunction, ENDINGS, placeOf, quote, type Report, type Rule } from "./rule";

/** The methods that are called on what a call gives. */
function methodCallsOn(view: View, call: Call): Array<Call> {
	return firstFew(reachOf(view, call).mentions, 40).mapFiltered(({ node, isSure }) =>
		isSure && node.parent?.kind === Kind.Call && node.parent.callee === node && node.parent.method !== undefined
			? node.parent
			: undefined,
	);
}

/** What a cleaner is given that outlives it. */
function contentsOf(view: View, cleaner: Call): Array<Acquisition> {
	return methodCallsOn(view, cleaner).mapFiltered((use) => {
		const [given] = use.args;
		const site = effectOf(view, use) === Does.Keep && given?.kind === Kind.Call ? given : use;
		const signal = subscriptionHolder(view, site);
		if (signal !== undefined)
			return {
				site,
				what: "a connection",
				anchors: anchorsOf(view, signal).filter(
					({ variable }) => variable === undefined || encloses(variable.declaration!, cleaner),
				),
			};
		return effectOf(view, use) === Does.Keep ? { site, what: "what it is given", anchors: NONE } : undefined;
	});
}

/** What the object that a call gives acquires as it is made, and in the methods that are then called on it. */
function heldBy(view: View, call: Call, callee: FunctionNode): ReadonlyArray<Acquisition> {
	const summary = summaryOf(view, callee);
	if (summary === false) return NONE;
	const held = acquiredThrough(view, call, callee, summary.acquisitions);
	for (const use of held.isEmpty() ? firstFew(methodCallsOn(view, call), 4) : NONE) {
		const [method] = calleesOf(view, use);
		if (method === undefined || method === summary.cleanup) continue;
		for (const acquisition of acquisitionsOf(view, method, summary.cleanup))
			if (acquisition.anchors.isEmpty()) held.push(acquisition);
	}
	return held;
}

function explain(view: View, call: Call, { site, what }: Acquisition, { flaw, cause, other }: Leak): Report {
	const made = `What ${quote(view, call.method === undefined ? call.callee : call)} gives is made ${describeCause(cause)} and holds ${what}`;
	const [source, at] = placeOf(view, site, "what it holds");
	if (other === undefined) {
		const message = `${made} (${at}), but is dropped without being cleaned up. Keep it and clean it up ${ENDINGS[cause.owner].release}.`;
		return { range: call, message, related: source };
	}
	const [related, place] = placeOf(
		view,
		other,
		flaw === Flaw.Omitted ? "the cleanup that omits it" : "the only release",
	);
	let rest = `but is cleaned up only much later (${place}), so they pile up. Clean it up ${ENDINGS[cause.owner].release}.`;
	if (flaw === Flaw.Omitted)
		rest = `but ${describeFunction(other, "the cleanup")} (${place}) leaves it out. Clean it up there.`;
	else if (flaw === Flaw.Overwritten)
		rest = `but takes the place of the one before, and only the latest is cleaned up (${place}). Clean up the old one first.`;
	else if (flaw === Flaw.LastStays)
		rest = `but only the next one cleans it up (${place}), so the last one stays. Clean it up ${ENDINGS[cause.owner].release} too.`;
	return { range: call, message: `${made}, ${rest}`, related };
}

function check(view: View, call: Call): Report | undefined {
	const does = effectOf(view, call);
	let held: ReadonlyArray<Acquisition> = NONE;
	if (does === Does.MakeCleaner) held = contentsOf(view, call);
	else if (does === Does.Mount) held = [{ site: call, what: "its components", anchors: NONE }];
	else if ((does === undefined || does === Does.Subscribe) && call.parent?.kind !== Kind.Return) {
		const callees = calleesOf(view, call);
		if (callees.size() === 1 && subscriptionHolder(view, call) === undefined) held = heldBy(view, call, callees[0]);
	}
	for (const acquisition of firstFew(held, 4)) {
		const leak = leakOf(view, call, acquisition.anchors);
		if (leak === undefined) continue;
		// What a cleaner that nothing cleans was given is reported where it is given.
		const isConnections = does === Does.MakeCleaner && (leak.flaw === Flaw.Never || leak.flaw === Flaw.Late);
		const isOwnUse =
			does !== Does.MakeCleaner && leak.flaw === Flaw.Omitted && !fateOf(view, call).cleaners.isEmpty();
		return isConnections || isOwnUse ? undefined : explain(view, call, acquisition, leak);
	}
	return undefined;
}

export const undestroyedObject: Rule = {
	id: "undestroyed-object",
	title: "Undestroyed object",
	summary:
		"An object, cleaner or unsubscribe function that is dropped, overwritten or left out of its owner's cleanup.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		const { calls, main } = view.chunk;
		calls.forEach((call, index) => {
			if (index % 32 === 0) view.pause();
			const found = call.block === main.body ? undefined : check(view, call);
			if (found !== undefined) report(found);
		});
	},
};
