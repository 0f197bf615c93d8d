//!optimize 2
import { Does } from "../knowledge/calls";
import { MAKING_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { anchorsOf } from "../ownership/anchors";
import { Flaw, type Leak, leakOf } from "../ownership/leaks";
import { cleanupAround } from "../ownership/owners";
import { isReplacement } from "../ownership/places";
import { fateOf } from "../ownership/releases";
import { subscriptionHolder } from "../ownership/resources";
import { acquiredThrough, type Acquisition, acquisitionsOf, summaryOf } from "../ownership/summaries";
import { effectOf } from "../project/calls";
import { calleesOf } from "../project/origins";
import { reachOf } from "../project/reach";
import { tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { assignedTo, encloses, isAssigned, lastNameOf } from "../syntax/nodes";
import { type Assign, type Call, type Expression, type FunctionNode, Kind } from "../syntax/tree";
import {
	describeCause,
	describeFunction,
	ENDINGS,
	noteOn,
	placeOf,
	quote,
	type Report,
	type Rule,
	severityOf,
} from "./rule";

/** The methods that are called on what a call gives. */
function methodCallsOn(view: View, call: Call): Array<Call> {
	return firstFew(reachOf(view, call).mentions, 40).mapFiltered(({ node, isSure }) =>
		isSure && node.parent?.kind === Kind.Call && node.parent.callee === node && node.parent.method !== undefined
			? node.parent
			: undefined,
	);
}

/** What a cleaner is given, by a method or as a field. */
function contentsOf(view: View, cleaner: Call): Array<Acquisition> {
	return firstFew(reachOf(view, cleaner).mentions, 40).mapFiltered(({ node: { parent: use }, isSure }) => {
		let given: Expression | undefined;
		if (use?.kind === Kind.Member && isAssigned(use)) given = assignedTo(use);
		else if (use?.kind === Kind.Call) given = effectOf(view, use) === Does.Keep ? use.args[0] : use;
		if (!isSure || given === undefined || given.kind === Kind.Nil) return undefined;
		const signal = given.kind === Kind.Call ? subscriptionHolder(view, given) : undefined;
		if (signal === undefined)
			return given === use ? undefined : { site: given, what: "what it is given", anchors: NONE };
		// What a method elsewhere is given to connect to is not new with the cleaner.
		const anchors = anchorsOf(view, signal).filter(({ at }) => encloses(cleaner.block.owner, at));
		return { site: given, what: "a connection", anchors };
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
	const subject = `What ${call.method === undefined ? quote(view, call.callee) : `'${call.method}'`} gives`;
	const made = `${subject} is made ${describeCause(cause)} and holds ${what}`;
	const [source, at] = placeOf(view, site, "what it holds");
	if (other === undefined) {
		const message = `${made} (${at}), but is dropped without being cleaned up. Keep it and clean it up ${ENDINGS[cause.owner].release}.`;
		return { range: call, message, related: source };
	}
	const [related, place] = placeOf(view, other, noteOn(flaw));
	if (flaw === Flaw.Forgotten) {
		return {
			range: call,
			message: `${subject} holds ${what}, and is set to nil (${place}) without being cleaned up. Clean it up first.`,
			related,
		};
	}
	let rest = `but is cleaned up only much later (${place}), so they pile up. Clean it up ${ENDINGS[cause.owner].release}.`;
	if (flaw === Flaw.Omitted)
		rest = `but ${describeFunction(other, "the cleanup")} (${place}) leaves it out. Clean it up there.`;
	else if (flaw === Flaw.Overwritten)
		rest = `but takes the place of the one before, and only the latest is cleaned up (${place}). Clean up the old one first.`;
	else if (flaw === Flaw.LastStays)
		rest = `but only the next one cleans it up (${place}), so the last one stays. Clean it up ${ENDINGS[cause.owner].release} too.`;
	return { range: call, message: `${made}, ${rest}`, related };
}

/** Of an object that cannot be seen into, all that is known is whether the cleanup destroys another one made the same way. */
function checkTwin(view: View, call: Call): Report | undefined {
	const target = call.parent?.kind === Kind.Assign ? call.parent.targets[0] : undefined;
	if (target?.kind !== Kind.Member || lastNameOf(target.object) !== "self" || !calleesOf(view, call).isEmpty())
		return undefined;
	const textOf = ({ start, finish }: Expression): string => view.own.source.sub(start, finish);
	const twin = firstFew(call.block.statements, 60).find(
		(other): other is Assign =>
			other.kind === Kind.Assign &&
			other !== call.parent &&
			other.values[0].finish - other.values[0].start === call.finish - call.start &&
			textOf(other.values[0]) === textOf(call),
	);
	const cleanup = twin === undefined ? undefined : cleanupAround(view, call);
	const releasesTwin = (use: Call): boolean =>
		effectOf(view, use) === Does.Release && lastNameOf(use.callee) === lastNameOf(twin!.targets[0]);
	if (cleanup === undefined || !cleanup.calls.some(releasesTwin)) return undefined;
	const { releases, escapes } = fateOf(view, call);
	if (escapes || !releases.isEmpty()) return undefined;
	const [related, place] = placeOf(view, cleanup, "the cleanup that omits it");
	const message = `${describeFunction(cleanup, "The cleanup")} (${place}) cleans up ${quote(view, twin!.targets[0])} but not ${quote(view, target)}, which is made the same way. Clean it up there too.`;
	return { range: call, message, related, severity: "hint" };
}

/** Following every call would be slow. What is returned is its caller's matter, and what is tested is no handle. */
function mayGiveHandle({ parent, method, args }: Call): boolean {
	const kind = parent?.kind;
	if (kind !== Kind.Block && kind !== Kind.Local && kind !== Kind.Assign && kind !== Kind.Table && kind !== Kind.Call)
		return false;
	return (
		method === undefined ||
		hasAnyWord(method, MAKING_WORDS) ||
		args.some((argument) => argument.kind === Kind.Function)
	);
}

function check(view: View, call: Call): Report | undefined {
	const does = effectOf(view, call);
	let held: ReadonlyArray<Acquisition> = NONE;
	if (does === Does.MakeCleaner) held = contentsOf(view, call);
	else if (does === Does.Mount) held = [{ site: call, what: "its components", anchors: NONE }];
	else if ((does === undefined || does === Does.Subscribe) && mayGiveHandle(call)) {
		const callees = calleesOf(view, call);
		if (callees.size() === 1 && subscriptionHolder(view, call) === undefined) held = heldBy(view, call, callees[0]);
	}
	for (const acquisition of firstFew(held, 4)) {
		const leak = leakOf(view, call, acquisition.anchors, true);
		if (leak === undefined) continue;
		// What a cleaner that nothing cleans was given is reported where it is given.
		const isConnections =
			does === Does.MakeCleaner &&
			((leak.flaw === Flaw.Never && !isReplacement(view, call)) || leak.flaw === Flaw.Late);
		const isOwnUse =
			does !== Does.MakeCleaner && leak.flaw === Flaw.Omitted && !fateOf(view, call).cleaners.isEmpty();
		return isConnections || isOwnUse
			? undefined
			: { ...explain(view, call, acquisition, leak), severity: severityOf(leak.cause) };
	}
	return does === undefined && held.isEmpty() ? checkTwin(view, call) : undefined;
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
		calls.forEach((call) => {
			tick(view);
			const found = call.block === main.body ? undefined : check(view, call);
			if (found !== undefined) report(found);
		});
	},
};
