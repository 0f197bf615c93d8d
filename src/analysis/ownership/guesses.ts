//!optimize 2
// Where no caller gives a cause, as in a library or under a framework, a function's own shape may still show its owner.
import { Does, RENDER_METHODS } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { isNamedForDestroying, isNamedForRepeats } from "../knowledge/names";
import { effectOf } from "../project/calls";
import { classOf, isComponent, objectMadeBy } from "../project/classes";
import { originsOf } from "../project/origins";
import { entriesOf, reachOf } from "../project/reach";
import { type View } from "../project/View";
import { encloses, functionAround, nameOfFunction } from "../syntax/nodes";
import { type Call, type Expression, type FunctionNode, Kind } from "../syntax/tree";
import { type Anchor, type Anchors } from "./anchors";
import { type Cause, Owner, OWNERS } from "./Cause";
import { isCommand, isSetup, momentOfHook, momentsOf } from "./moments";
import { cleanupOf, cleanupOfClass, constructorsOf, isService, isSingleton } from "./owners";
import { arrivalTakenBy, Role, roleOfVariable } from "./roles";

type CauseOfFunction = (view: View, node: FunctionNode) => Cause | false;

/** Whether an anchor is passed just once, as the script starts. */
export function isLasting(view: View, { at }: Anchor): boolean {
	const node = at.kind === Kind.Function ? at.body : at;
	return functionAround(node)?.parent === undefined || isSetup(view, node);
}

/** A method runs at least once for each object. */
export function forEachObject(
	view: View,
	causeOfFunction: CauseOfFunction,
	method: FunctionNode,
	anchors: Anchors,
): Cause | undefined {
	const home = method.parameters[0]?.name === "self" ? classOf(view, method) : undefined;
	if (home === undefined || !anchors.every((anchor) => anchor.at !== method && isLasting(view, anchor)))
		return undefined;
	if (isComponent(home)) return { owner: Owner.Run, region: method };
	const constructors = constructorsOf(view, home);
	// A class that a library made has its objects made out of sight, but a cleanup method says that they end.
	const cleanup =
		constructors.isEmpty() && home.kind === Kind.Call && !isService(view, home) && cleanupOfClass(view, home);
	if (cleanup !== false && isNamedForDestroying(nameOfFunction(cleanup)!))
		return { owner: Owner.Object, region: method, isGuess: true };
	for (const maker of constructors) {
		const cause = maker === method ? undefined : causeOfFunction(view, maker);
		if (cause) return cause;
	}
	return undefined;
}

/** Whether a holder is something that a constructor is lent, and that the object's end leaves as it is. */
function outlivesObject(view: View, maker: FunctionNode, anchors: Anchors): boolean {
	const cleanup = objectMadeBy(view, maker) !== false && cleanupOf(view, maker);
	if (cleanup === false || !isNamedForDestroying(nameOfFunction(cleanup) ?? "")) return false;
	return anchors.every(({ at, variable }) => {
		if (
			at !== maker ||
			variable === undefined ||
			variable.name === "self" ||
			roleOfVariable(view, variable) !== Role.None
		)
			return false;
		const isKept = ({ parent }: Expression): boolean =>
			parent?.kind === Kind.Call && (effectOf(view, parent) ?? 0) >= Does.Keep;
		const isDestroyed = (call: Call): boolean =>
			effectOf(view, call) === Does.Release && originsOf(view, call.callee).includes(variable.mentions[0]);
		return !variable.mentions.some(isKept) && !cleanup.calls.some(isDestroyed);
	});
}

/** For a function whose callers gave no cause, what its own shape says. */
export function fromShape(
	view: View,
	causeOfFunction: CauseOfFunction,
	node: FunctionNode,
	anchors: Anchors,
	hasCallers: boolean,
): Cause | undefined {
	const isOutside = (anchor: Anchor): boolean => isLasting(view, anchor);
	const { isOffered, isExposed } = reachOf(view, node);
	const isOpen = !hasCallers && (isOffered || isExposed);
	const name = nameOfFunction(node) ?? "";
	const home = isOpen ? classOf(view, node) : undefined;
	if (home !== undefined && isComponent(home) && RENDER_METHODS.has(name)) {
		const isEachRender = name === "render" || name.sub(-6) === "Update";
		return anchors.every((anchor) => isOutside(anchor) || (isEachRender && anchor.variable?.name === "self"))
			? { owner: Owner.Run, region: node }
			: undefined;
	}
	const isOnSelf = (anchor: Anchor): boolean =>
		anchor.at === node ? anchor.variable?.name === "self" : isOutside(anchor);
	const redoes = home !== undefined && !isSingleton(view, home) && isNamedForRepeats(name) && anchors.every(isOnSelf);
	const again: Cause | undefined = redoes
		? { owner: Owner.Run, region: node, isGuess: true, isDoubtful: true }
		: undefined;
	if (!anchors.every((anchor) => !encloses(node, anchor.at) && isOutside(anchor))) {
		return isOpen && outlivesObject(view, node, anchors)
			? { owner: Owner.Object, region: node, isGuess: true, isDoubtful: true }
			: again;
	}
	if (isCommand(node)) return hasCallers ? undefined : { owner: Owner.Run, region: node, isGuess: true };
	const arrival = isOpen ? (arrivalTakenBy(view, node) ?? momentOfHook(node)) : undefined;
	if (arrival !== undefined) return { owner: OWNERS[arrival]!, region: node, isGuess: true };
	const made = objectMadeBy(view, node);
	const cleanup = cleanupOf(view, node);
	if (made !== false && isService(view, made) && !hasCallers) return undefined;
	// One that only stops for a while, or that few are made of, says little of how many objects come and go.
	const isFinal = cleanup !== false && (made === false || isNamedForDestroying(nameOfFunction(cleanup) ?? ""));
	const isEnded = isFinal && entriesOf(view, cleanup).some(({ isSure }) => isSure);
	if (isEnded && !isSetup(view, node.body)) return { owner: Owner.Object, region: node };
	if (made !== false || cleanup !== false) {
		// A class that is given what to work on is meant for many objects, though only one may be made so far.
		const isOfMany = isSetup(view, node.body)
			? node.parameters.size() > 1
			: momentsOf(view, node.body) !== Moment.Never;
		const isDoubtful = !isFinal || isSetup(view, node.body);
		return isOfMany && (made === false || !isService(view, made))
			? { owner: Owner.Object, region: node, isGuess: true, isDoubtful }
			: undefined;
	}
	if (!isOpen) return undefined;
	if (isNamedForRepeats(name) && (home === undefined || isSingleton(view, home)))
		return { owner: Owner.Run, region: node, isGuess: true };
	return forEachObject(view, causeOfFunction, node, anchors) ?? again;
}
