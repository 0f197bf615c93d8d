//!optimize 2
// What a loop repeats for, and whether it meets the same objects when it is run again.
import { Trigger } from "../engine/events";
import { Method, METHODS } from "../engine/methods";
import { factsOf, ownCell } from "../flow/cellOf";
import { find, hasTrait, Trait } from "../flow/cells";
import { iterableOf } from "../flow/traceAssignments";
import { resolve } from "../syntax/nodes";
import { type ForLoop, Kind, type Loop, type Node } from "../syntax/tree";
import { eventOfSignal } from "./eventOf";
import type { Model } from "./model";
import { listsPlayers } from "./roleOf";
import { joinRoots, LASTING, type Root, rootsOf } from "./rootsOf";
import { callYields, firstYieldIn } from "./yields";

/** Nothing for a loop that sets up a fixed number of things. */
export function triggerOfLoop(model: Model, loop: Loop, site: Node): Trigger | undefined {
	if (loop.kind === Kind.GenericFor) return listsPlayers(iterableOf(model, loop)) ? Trigger.Player : undefined;
	const pause = firstYieldIn(model, loop.body.owner, loop);
	if (pause === undefined) return undefined;
	// A counted loop that calls a quick helper is most likely making that many things, each with its own listener.
	if (
		loop.kind === Kind.NumericFor &&
		site.kind === Kind.Call &&
		site.method !== "Connect" &&
		!callYields(model, site)
	) {
		return undefined;
	}
	const awaited =
		pause.method === "Wait" || pause.method === "wait" ? eventOfSignal(pause.callee).trigger : undefined;
	return awaited ?? Trigger.Repeat;
}

/** The roots of what a loop runs over, if it holds the same objects each time. */
function rootsOfSteadyCollection(model: Model, loop: ForLoop): ReadonlyArray<Root> | undefined {
	const iterable = iterableOf(model, loop);
	const list = resolve(iterable);
	const item = loop.variables[1];
	if (item === undefined || find(ownCell(model, item)).releases !== undefined) return undefined;
	if (list.kind === Kind.Table) {
		const { element } = factsOf(model, list);
		return element === undefined || find(element).stores !== undefined ? undefined : rootsOf(model, iterable);
	}
	if (list.kind !== Kind.Call || list.method === undefined || METHODS[list.method] !== Method.List) return undefined;
	if (listsPlayers(list) || hasTrait(factsOf(model, list.callee), Trait.Adopts | Trait.Emptied)) return undefined;
	return rootsOf(model, list.callee);
}

/** Seen from outside a `for ... in`, its variables are rooted where its collection is. */
export function rootsOfCollection(model: Model, loop: ForLoop, roots: ReadonlyArray<Root>): ReadonlyArray<Root> {
	if (!roots.some((root) => root.variable?.declaration === loop)) return roots;
	const collection = rootsOfSteadyCollection(model, loop);
	if (collection === undefined) return roots;
	let outer = LASTING;
	for (const root of roots) outer = joinRoots(outer, root.variable?.declaration === loop ? collection : [root]);
	return outer;
}
