//!optimize 2
// Who is the owner? From where a resource is made, this climbs through loops and callers to the first thing that makes
// the code run again while the holder stays the same. On the way, the holder's anchors are restated in each caller's
// terms. A holder that is new at each run, a latch, or callers that cannot be seen end the climb with no cause.
import { Does, HOOKS, RENDER_METHODS } from "../knowledge/calls";
import { FRAME_EVENTS, INPUT_EVENTS, Moment } from "../knowledge/events";
import { isNamedForDestroying, isNamedForRepeats } from "../knowledge/names";
import { effectOf, iterableOf, listsPlayers, nameOf, Run } from "../project/calls";
import { classOf, isComponent, objectMadeBy } from "../project/classes";
import { argumentFor, type Entry, type Passage } from "../project/Entry";
import { originsOf } from "../project/origins";
import { entriesOf, reachOf } from "../project/reach";
import { diesWithCharacter } from "../project/Script";
import { remembered, scriptOf, tick, type View } from "../project/View";
import { firstFew, NONE, union } from "../syntax/lists";
import {
	blockOf,
	encloses,
	endsWithJump,
	functionAround,
	isLoop,
	lastNameOf,
	nameOfFunction,
	objectOf,
	outerBlock,
} from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Loop, type Node } from "../syntax/tree";
import { type Anchor, type Anchors, anchorsBeyondLoop, anchorsOf, Recurring } from "./anchors";
import { isSwitchedOff } from "./conditions";
import { type Event, eventOf, eventOfSignal } from "./events";
import { endsItself, latchAt } from "./latches";
import { isCommand, isSetup, momentOfHook, momentsOf } from "./moments";
import { cleanupOf, cleanupOfClass, constructorsOf, isService, isSingleton } from "./owners";
import { arrivalTakenBy, isOfCharacter, Role, roleOf, roleOfVariable } from "./roles";
import { callYields, firstYieldIn } from "./yields";

export const enum Owner {
	Player,
	Character,
	Equip,
	Object,
	/** One run of a handler, a loop or a render. */
	Run,
}

export interface Cause {
	readonly owner: Owner;
	/** The function or loop that runs again. */
	readonly region: FunctionNode | Loop;
	readonly event?: Event;
	/** Set where no caller was seen, and only a name or a parameter says that it runs again. */
	readonly isGuess?: boolean;
	/** Set where it may well run just once, which makes the finding a hint. */
	readonly isDoubtful?: boolean;
}

interface Climb {
	readonly view: View;
	stepsLeft: number;
}

const MAX_STEPS = 120;
const OWNERS: Record<number, Owner | undefined> = {
	[Moment.Join]: Owner.Player,
	[Moment.Leave]: Owner.Player,
	[Moment.Spawn]: Owner.Character,
	[Moment.Despawn]: Owner.Character,
	[Moment.Equip]: Owner.Equip,
	[Moment.Action]: Owner.Run,
	[Moment.Often]: Owner.Run,
	[Moment.Message]: Owner.Run,
};

/** Whether a holder is the same at each run of a region. */
function outlives(view: View, anchors: Anchors, region: Node, owner: Owner, event?: Event): boolean {
	return anchors.every(({ at, is }) => {
		if (!encloses(region, at)) return true;
		if (is === Recurring.Tagged) return owner !== Owner.Object;
		if (is === undefined || owner === Owner.Player) return false;
		if (is === Recurring.Player) return owner === Owner.Character || event?.moment === Moment.Action;
		if (
			event === undefined ||
			owner === Owner.Character ||
			scriptOf(view, at).chunk?.members.has("LoadCharacter") === true
		)
			return false;
		const isOwnEvent =
			is === Recurring.Interface ||
			(event.source !== undefined &&
				(isOfCharacter(roleOf(view, event.source)) || nameOf(event.source) === "Backpack"));
		return (
			isOwnEvent || event.moment === Moment.Action || INPUT_EVENTS.has(event.name) || FRAME_EVENTS.has(event.name)
		);
	});
}

/** Whether an anchor is passed just once, as the script starts. */
function isLasting(view: View, { at }: Anchor): boolean {
	const node = at.kind === Kind.Function ? at.body : at;
	return functionAround(node)?.parent === undefined || isSetup(view, node);
}

/** Nothing for a loop that sets up a fixed number of things. */
function ownerOfLoop(view: View, loop: Loop, site: Node): Owner | undefined {
	if (loop.kind === Kind.GenericFor && listsPlayers(view, iterableOf(view, loop))) return Owner.Player;
	const pause = firstYieldIn(view, loop.body.owner, loop.kind === Kind.GenericFor ? loop.body : loop);
	if (pause === undefined) return undefined;
	if (loop.kind >= Kind.NumericFor) {
		// A short wait only spreads a list's setup over time. A loop that waits for something goes through stages.
		const { parent } = pause.block;
		const waitsForSomething =
			(parent?.kind === Kind.Repeat || parent?.kind === Kind.While) && pause.start > site.start;
		const isRound =
			loop.kind === Kind.NumericFor &&
			site.kind === Kind.Call &&
			(effectOf(view, site) === Does.Connect || callYields(view, site));
		if (!waitsForSomething && !isRound) return undefined;
	}
	// `repeat ok = pcall(subscribe) until ok` goes round again only when nothing was connected.
	const isRetry =
		site.kind === Kind.Call && effectOf(view, site) === Does.Protect && site.parent?.kind !== Kind.Block;
	const isForever =
		loop.kind === Kind.While &&
		loop.condition.kind === Kind.True &&
		!loop.body.statements.some(
			(statement) => statement.kind === Kind.If && endsWithJump(statement.clauses[0].body),
		);
	if ((isRetry && !isForever) || (nameOfFunction(loop.body.owner) ?? "").find("[Rr]etry")[0] !== undefined)
		return undefined;
	return (
		(pause.method?.lower() === "wait" ? OWNERS[eventOfSignal(view, pause.callee).moment] : undefined) ?? Owner.Run
	);
}

/** Behind a latch, code still runs once for each player or object that has a flag of its own. */
function behindLatch(climb: Climb, flag: Expression, owner: FunctionNode, anchors: Anchors): Cause | undefined {
	const { view } = climb;
	if (anchors.some(({ at }) => encloses(owner, at))) return undefined;
	const holder = flag.kind === Kind.Index ? flag.key : objectOf(flag);
	const role = holder === undefined ? Role.None : roleOf(view, holder);
	if (role >= Role.Player && anchors.isEmpty() && lastNameOf(flag) !== "FindFirstChild") {
		return { owner: isOfCharacter(role) ? Owner.Character : Owner.Player, region: owner };
	}
	return flag.kind === Kind.Member && lastNameOf(flag.object) === "self"
		? forEachObject(climb, owner, anchors)
		: undefined;
}

function fromNode(climb: Climb, node: Node, anchors: Anchors, via?: Passage): Cause | undefined {
	const { view } = climb;
	tick(view);
	let block = blockOf(node);
	if (block === undefined || climb.stepsLeft-- <= 0) return undefined;
	// `connection = connection or signal:Connect(listener)`
	if (node.parent?.kind === Kind.Binary && node.parent.operator === Token.Or && node.parent.right === node)
		return undefined;
	const { owner } = block;
	let perPlayer: Cause | undefined;
	let leavesLoop = false;
	for (; block !== undefined; block = outerBlock(block)) {
		const flag = latchAt(view, block, node.start);
		if (flag !== undefined) return behindLatch(climb, flag, owner, anchors);
		leavesLoop ||= endsWithJump(block) && block.statements[block.statements.size() - 1].kind !== Kind.Continue;
		const loop = block.parent;
		if (loop === undefined || !isLoop(loop)) continue;
		const looper = leavesLoop ? undefined : ownerOfLoop(view, loop, node);
		leavesLoop = false;
		if (looper !== undefined && outlives(view, anchors, loop, looper)) {
			// A counted loop at the start makes so many and no more.
			const isDoubtful = loop.kind === Kind.NumericFor && isSetup(view, loop);
			if (loop.kind !== Kind.GenericFor || looper !== Owner.Player)
				return { owner: looper, region: loop, isDoubtful };
			if (anchors.every((anchor) => isLasting(view, anchor))) perPlayer = { owner: looper, region: loop };
		}
		if ((loop.kind === Kind.GenericFor || loop.kind === Kind.NumericFor) && anchors.some(({ at }) => at === loop)) {
			anchors = union(
				anchors.filter(({ at, variable }) => at !== loop || variable === undefined),
				anchorsBeyondLoop(view, loop),
			);
		}
	}
	if (owner.parent === undefined) return perPlayer;
	const isPlain = anchors.isEmpty() && via?.callee !== owner && node.parent === owner.body;
	return (
		(isPlain ? causeOfFunction(view, owner) || undefined : fromFunction(climb, owner, node, anchors, via)) ??
		perPlayer
	);
}

/** The anchors as the caller sees them. Nothing, where the holder is new at each call. */
function restate(view: View, anchors: Anchors, callee: FunctionNode, entry: Entry): Anchors | undefined {
	const { site } = entry;
	let restated: Anchors = NONE;
	for (const anchor of anchors) {
		const { at, variable, is } = anchor;
		const argument = at === callee && variable !== undefined ? argumentFor(entry, variable) : undefined;
		const home = at.kind === Kind.Function ? at : functionAround(at);
		let given: Anchors = [anchor];
		if (argument !== undefined) given = anchorsOf(view, argument);
		else if (encloses(callee, at) && (is === undefined || at === callee)) return undefined;
		else if (encloses(callee, at)) given = [{ at: site, is }];
		// A closure that is called from afar belongs to whichever object it was taken from.
		else if (home?.parent !== undefined && !encloses(home, site) && !isSetup(view, home.body)) {
			given =
				site.kind === Kind.Call && entry.run === Run.Directly && entry.via === undefined
					? anchorsOf(view, site.callee)
					: [{ at: site }];
		}
		restated = union(restated, given);
	}
	return restated;
}

function fromEntry(climb: Climb, callee: FunctionNode, entry: Entry, anchors: Anchors): Cause | undefined {
	const { view } = climb;
	const { site } = entry;
	const event = eventOf(view, entry);
	const does = site.kind === Kind.Call ? effectOf(view, site) : undefined;
	const owner = event === undefined || does === Does.Once ? undefined : OWNERS[event.moment];
	if (owner !== undefined && !endsItself(view, callee, entry, event!)) {
		// What an effect reads from its component is new with each mount.
		const region =
			does === Does.Render && site.kind === Kind.Call && encloses(site, callee) ? site.block.owner : callee;
		if (owner === Owner.Character && diesWithCharacter(scriptOf(view, site))) return undefined;
		if (outlives(view, anchors, region, owner, event)) return { owner, region: callee, event };
	}
	if (event?.moment === Moment.Shutdown) return undefined;
	const restated = restate(view, anchors, callee, entry);
	return restated === undefined ? undefined : fromNode(climb, site, restated, entry.via);
}

/** A method runs at least once for each object. */
function forEachObject(climb: Climb, method: FunctionNode, anchors: Anchors): Cause | undefined {
	const { view } = climb;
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
function fromShape(climb: Climb, node: FunctionNode, anchors: Anchors, hasCallers: boolean): Cause | undefined {
	const { view } = climb;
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
	if (isCommand(node)) return undefined;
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
	return forEachObject(climb, node, anchors) ?? again;
}

const isRenderBody = remembered<FunctionNode, boolean>(false, (_, { calls }) =>
	firstFew(calls, 24).some((call) => HOOKS.has(lastNameOf(call) ?? "")),
);

function fromFunction(
	climb: Climb,
	node: FunctionNode,
	site: Node,
	anchors: Anchors,
	via?: Passage,
): Cause | undefined {
	const { view } = climb;
	const inside = anchors.filter(({ at }) => encloses(node, at));
	if (inside.some(({ at, is }) => at !== node && is === undefined)) return undefined;
	// A component's props are mostly the same from one render to the next.
	if (isRenderBody(view, node) && (site.kind !== Kind.Call || !HOOKS.has(lastNameOf(site) ?? "")))
		return { owner: Owner.Run, region: node };
	let found: Cause | undefined;
	let hasCallers = false;
	for (const entry of via?.callee === node ? [via.entry] : firstFew(entriesOf(view, node), 16)) {
		tick(view);
		if (!entry.isSure) continue;
		hasCallers ||= entry.run !== Run.Directly || !encloses(node, entry.site);
		const cause = isSwitchedOff(entry, node, site) ? undefined : fromEntry(climb, node, entry, anchors);
		if (
			cause !== undefined &&
			(found === undefined ||
				(found.isGuess === true && cause.isGuess !== true) ||
				(cause.owner < found.owner && cause.isGuess !== true))
		)
			found = cause;
		if (found !== undefined && found.owner <= Owner.Character && found.isGuess !== true) break;
	}
	if (found?.owner !== Owner.Run)
		return found ?? (via?.callee === node ? undefined : fromShape(climb, node, anchors, hasCallers));
	return objectMadeBy(view, node) === false ? found : { ...found, owner: Owner.Object };
}

/** The commonest question, about a holder with no anchors, has one answer for each function. */
const causeOfFunction = remembered<FunctionNode, Cause | false>(
	false,
	(view, node) => fromFunction({ view, stepsLeft: MAX_STEPS }, node, node.body, NONE) ?? false,
);

/** What makes code run again and again against the one holder that has these anchors. */
export function causeOf(view: View, site: Node, anchors: Anchors): Cause | undefined {
	return fromNode({ view, stepsLeft: MAX_STEPS }, site, anchors);
}
