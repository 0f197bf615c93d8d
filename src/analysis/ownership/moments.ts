//!optimize 2
// When can a piece of code run? Its callers are followed up to the events, timers and start-up code that set them off.
import { COMMAND_FIELDS, Moment, momentInName } from "../knowledge/events";
import { CALLBACK_WORDS, isNamedForCleanup, isNamedForSetup } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { Run } from "../project/calls";
import { classOf, isComponent, objectMadeBy, objectsOf } from "../project/classes";
import { tableDeclaring } from "../project/declarations";
import type { Entry, Passage } from "../project/Entry";
import { reachOf } from "../project/reach";
import { remembered, scriptOf, tick, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { blockOf, functionAround, nameOfFunction, outerBlock } from "../syntax/nodes";
import { type FunctionNode, Kind, type Node } from "../syntax/tree";
import { isSwitchedOff } from "./conditions";
import { eventOf } from "./events";
import { constructorsOf, isService, isSingleton, listensForPlayers } from "./owners";
import { arrivalTakenBy, isOfCharacter, Role, roleOf } from "./roles";
import { firstYieldIn } from "./yields";

const MAX_STEPS = 80;

/** Whether some moments are all among others. Those of code that never runs are. */
export function isOnly(moments: number, allowed: number): boolean {
	return (moments & ~allowed) === 0;
}

export function momentOfEntry(view: View, entry: Entry): Moment | undefined {
	const event = eventOf(view, entry);
	if (event?.moment !== Moment.Parting || event.source === undefined) return event?.moment;
	const role = roleOf(view, event.source);
	return role === Role.Player ? Moment.Leave : isOfCharacter(role) ? Moment.Despawn : Moment.Parting;
}

const isTimerLoop = remembered<Node, boolean>(
	false,
	(view, loop) =>
		(loop.kind === Kind.While || loop.kind === Kind.Repeat) &&
		firstYieldIn(view, loop.body.owner, loop) !== undefined,
);

function isInTimerLoop(view: View, node: Node): boolean {
	for (let block = blockOf(node); block !== undefined; block = outerBlock(block)) {
		const { parent } = block;
		if ((parent?.kind === Kind.While || parent?.kind === Kind.Repeat) && isTimerLoop(view, parent)) return true;
	}
	return false;
}

/** Whether a function is the body of an admin command, which runs when a player types it. */
export function isCommand(node: FunctionNode): boolean {
	const { parent } = node;
	if (parent?.kind !== Kind.Table || parent.fields.size() < 3 || parent.fields.size() > 24) return false;
	return parent.fields.some(({ name, value }) => value === node && COMMAND_FIELDS.has(name ?? ""));
}

/** When a framework calls a function named like `onPlayerJoin`. One that takes a callback is the framework itself. */
export function momentOfHook(node: FunctionNode): Moment | undefined {
	const first = node.parameters.find(({ name }) => name !== "self");
	return first === undefined || hasAnyWord(first.name, CALLBACK_WORDS)
		? undefined
		: momentInName(nameOfFunction(node) ?? "");
}

/** When a function that is offered to other scripts runs, though none is seen to call it. Only its name can say. */
function momentOfUncalled(view: View, node: FunctionNode): Moment {
	const name = nameOfFunction(node);
	// Knit gives clients the methods of a service's `Client` table.
	const declaring = tableDeclaring(node);
	if (declaring?.kind === Kind.Member && declaring.name === "Client") return Moment.Action;
	const named = momentOfHook(node);
	if (named !== undefined) return named;
	if (arrivalTakenBy(view, node) !== undefined) return Moment.Uncalled;
	const made = objectMadeBy(view, node);
	if (listensForPlayers(view, node)) return Moment.Setup;
	if (made !== false) return isService(view, made) ? Moment.Setup : Moment.Uncalled;
	const home = classOf(view, node);
	if (home !== undefined && isComponent(home)) return Moment.Unknown;
	if (name === undefined) {
		const isModuleItself = scriptOf(view, node).chunk?.main.returns[0]?.values[0] === node;
		return isModuleItself ? Moment.Setup : Moment.Uncalled;
	}
	// The `init` of a class that a library made runs for each object, and nothing here says how many there are.
	const isOfStranger = home?.kind === Kind.Call && node.parameters[0]?.name === "self" && !isService(view, home);
	if (isNamedForSetup(name) && name.lower() !== "new" && !isOfStranger) return Moment.Setup;
	const stopsAll = (name === "Stop" || name === "Destroy" || name === "Shutdown") && node.parameters.size() <= 1;
	return stopsAll && home !== undefined && isSingleton(view, home) ? Moment.Shutdown : Moment.Uncalled;
}

/** Whether a cleanup method may be called on an object that was handed to a cleaner, or to code out of sight. */
function isCalledUnseen(view: View, node: FunctionNode): boolean {
	const home = isNamedForCleanup(nameOfFunction(node) ?? "") ? classOf(view, node) : undefined;
	if (home === undefined) return false;
	const objects = functionAround(home)?.parent === undefined ? objectsOf(view, home) : [home];
	return firstFew(objects, 2).some((made) => {
		const { escapes, isExposed, cleaners } = reachOf(view, made);
		return escapes || isExposed || !cleaners.isEmpty();
	});
}

interface Step {
	readonly node: Node;
	readonly via?: Passage;
}

function search(view: View, start: Node): number {
	let moments = Moment.Never;
	let isAnyOffered = false;
	const steps: Array<Step> = [{ node: start }];
	const seen = new Set<Node>();
	for (let index = 0; steps[index] !== undefined; index++) {
		if (index > MAX_STEPS) return moments | Moment.Unknown;
		tick(view);
		const { node, via } = steps[index];
		const owner = functionAround(node);
		if (owner === undefined) continue;
		if (isInTimerLoop(view, node)) moments |= Moment.Often;
		if (owner.parent === undefined) {
			moments |= Moment.Setup;
			continue;
		}
		if (isCommand(owner)) {
			moments |= Moment.Action;
			continue;
		}
		const isPinned = via?.callee === owner;
		if (!isPinned && seen.has(owner)) continue;
		const { entries, escapes, isExposed, isOffered, cleaners } = reachOf(view, owner);
		let isLimited = isPinned;
		for (const entry of isPinned ? [via.entry] : firstFew(entries, MAX_STEPS)) {
			const moment = momentOfEntry(view, entry);
			if (isSwitchedOff(entry, owner, node)) isLimited = true;
			else if (moment !== undefined) moments |= moment;
			else steps.push({ node: entry.site, via: entry.via });
		}
		if (!isLimited) seen.add(owner);
		if (isPinned) continue;
		// Half-typed code may be about to call it.
		if (entries.isEmpty() && scriptOf(view, owner).chunk?.damage.isEmpty() === false) moments |= Moment.Unknown;
		const isHeard = entries.some(({ run }) => run === Run.ByCallback);
		if ((escapes && !isHeard) || !cleaners.isEmpty() || isCalledUnseen(view, owner)) moments |= Moment.Unknown;
		isAnyOffered ||= isOffered || isExposed;
		if (!(isOffered || isExposed) || entries.some(({ isSure }) => isSure)) continue;
		const moment = momentOfUncalled(view, owner);
		const home = moment === Moment.Setup && objectMadeBy(view, owner) === false ? classOf(view, owner) : undefined;
		const constructors = home === undefined || listensForPlayers(view, owner) ? [] : constructorsOf(view, home);
		// An object's `init` runs when objects are made.
		for (const { body } of constructors) steps.push({ node: body });
		if (constructors.isEmpty()) moments |= moment;
	}
	// Functions that call only each other are still there for other scripts to call.
	return moments === Moment.Never && isAnyOffered ? Moment.Uncalled : moments;
}

const momentsOfBlock = remembered<Node, number>(Moment.Unknown, search);

/** All the moments at which a node can run, as bits. None, for dead code. */
export function momentsOf(view: View, node: Node): number {
	const block = blockOf(node);
	return block === undefined ? Moment.Unknown : momentsOfBlock(view, block);
}

/** Whether code runs just as the script or its service starts. */
export function isSetup(view: View, node: Node): boolean {
	return momentsOf(view, node) === Moment.Setup;
}
