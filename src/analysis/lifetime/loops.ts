//!optimize 2
// What a loop repeats for, and whether it meets the same objects when it is run again.
import { Trigger } from "../engine/events";
import { Library } from "../engine/library";
import { iterableOf } from "../flow/traceAssignments";
import { type ForLoop, Kind, type Loop, type Node } from "../syntax/tree";
import { isCounter, listsPlayers, steadyCollectionOf } from "./collections";
import { eventOfSignal } from "./eventOf";
import type { Model } from "./model";
import { joinRoots, LASTING, type Root, rootsOf } from "./rootsOf";
import { callYields, firstYieldIn } from "./yields";

/** Nothing for a loop that sets up a fixed number of things. */
export function triggerOfLoop(model: Model, loop: Loop, site: Node): Trigger | undefined {
	if (loop.kind === Kind.GenericFor && listsPlayers(iterableOf(model, loop))) return Trigger.Player;
	const pause = firstYieldIn(model, loop.body.owner, loop.kind === Kind.GenericFor ? loop.body : loop);
	if (pause === undefined) return undefined;
	// A short wait only spreads a list's setup over time. A loop that waits for something goes through stages.
	const waitsForSomething = pause.block.parent?.kind === Kind.Repeat || pause.block.parent?.kind === Kind.While;
	if (loop.kind === Kind.GenericFor && !(waitsForSomething && pause.start > site.start)) return undefined;
	// A counted loop that calls a quick helper is most likely making that many things, each with its own listener.
	const callsQuickHelper = site.kind === Kind.Call && site.method?.lower() !== "connect" && !callYields(model, site);
	if (loop.kind >= Kind.NumericFor && callsQuickHelper) return undefined;
	// `repeat ok = pcall(subscribe) until ok` goes round again only when nothing was connected.
	const isRetry =
		site.kind === Kind.Call && model.library.get(site) === Library.Protected && site.parent?.kind !== Kind.Block;
	if (isRetry && !(loop.kind === Kind.While && loop.condition.kind === Kind.True)) return undefined;
	const awaited = pause.method?.lower() === "wait" ? eventOfSignal(pause.callee).trigger : undefined;
	return awaited ?? Trigger.Repeat;
}

/** Seen from outside a loop that counts from a constant, its counter goes through the same numbers each time. */
export function withoutCounter(loop: ForLoop, roots: ReadonlyArray<Root>): ReadonlyArray<Root> {
	const [counter] = loop.variables;
	if (!roots.some(({ variable }) => variable === counter) || !isCounter(counter)) return roots;
	return roots.size() === 1 ? LASTING : roots.filter(({ variable }) => variable !== counter);
}

/** Seen from outside a `for ... in`, its variables are rooted where its collection is. */
export function rootsOfCollection(model: Model, loop: ForLoop, roots: ReadonlyArray<Root>): ReadonlyArray<Root> {
	const item = roots.find((root) => root.variable?.declaration === loop)?.variable;
	const collection = item === undefined ? undefined : steadyCollectionOf(model, item);
	if (collection === undefined) return roots;
	let outer = LASTING;
	for (const root of roots) {
		outer = joinRoots(outer, root.variable?.declaration === loop ? rootsOf(model, collection) : [root]);
	}
	return outer;
}
