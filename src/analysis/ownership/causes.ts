//!optimize 2
// Who is the owner? From where a resource is made, this climbs through loops and callers to the first thing that makes
// the code run again while the holder stays the same. On the way, the holder's anchors are restated in each caller's
// terms. A holder that is new at each run, a latch, or callers that cannot be seen end the climb with no cause.
import { Does, HOOKS } from "../knowledge/calls";
import { FRAME_EVENTS, INPUT_EVENTS, Moment } from "../knowledge/events";
import { effectOf, iterableOf, listsPlayers, nameOf, Run } from "../project/calls";
import { objectMadeBy } from "../project/classes";
import { argumentFor, type Entry, type Passage } from "../project/Entry";
import { entriesOf } from "../project/reach";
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
import { type Expression, type FunctionNode, Kind, type Loop, type Node } from "../syntax/tree";
import { type Anchors, anchorsBeyondLoop, anchorsOf, Recurring } from "./anchors";
import { type Cause, Owner, OWNERS } from "./Cause";
import { isSwitchedOff } from "./conditions";
import { type Event, eventOf, eventOfSignal } from "./events";
import { forEachObject, fromShape, isLasting } from "./guesses";
import { endsItself, latchAt } from "./latches";
import { isSetup } from "./moments";
import { isOfCharacter, Role, roleOf } from "./roles";
import { callYields, firstYieldIn } from "./yields";

interface Climb {
	readonly view: View;
	stepsLeft: number;
}

const MAX_STEPS = 120;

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
function behindLatch(view: View, flag: Expression, owner: FunctionNode, anchors: Anchors): Cause | undefined {
	if (anchors.some(({ at }) => encloses(owner, at))) return undefined;
	const holder = flag.kind === Kind.Index ? flag.key : objectOf(flag);
	const role = holder === undefined ? Role.None : roleOf(view, holder);
	if (role >= Role.Player && anchors.isEmpty() && lastNameOf(flag) !== "FindFirstChild") {
		return { owner: isOfCharacter(role) ? Owner.Character : Owner.Player, region: owner };
	}
	return flag.kind === Kind.Member && lastNameOf(flag.object) === "self"
		? forEachObject(view, causeOfFunction, owner, anchors)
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
		if (flag !== undefined) return behindLatch(view, flag, owner, anchors);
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
		return (
			found ?? (via?.callee === node ? undefined : fromShape(view, causeOfFunction, node, anchors, hasCallers))
		);
	return objectMadeBy(view, node) === false ? found : { ...found, owner: Owner.Object };
}

/** The commonest question, about a holder with no anchors, has one answer for each function. */
const causeOfFunction = remembered<FunctionNode, Cause | false>(
	false,
	(view, node): Cause | false => fromFunction({ view, stepsLeft: MAX_STEPS }, node, node.body, NONE) ?? false,
);

/** What makes code run again and again against the one holder that has these anchors. */
export function causeOf(view: View, site: Node, anchors: Anchors): Cause | undefined {
	return fromNode({ view, stepsLeft: MAX_STEPS }, site, anchors);
}
