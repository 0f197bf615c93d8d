//!optimize 2
// Finds what makes a piece of code run again and again while some object stays the same. The search goes outward
// from the code: through the loops around it, then through each way in which its function comes to run.
import { FREQUENT_EVENTS, PLAYER_ACTIONS, TOUCH_EVENTS, Trigger } from "../engine/events";
import { factsOf } from "../flow/cellOf";
import { hasTrait, Trait } from "../flow/cells";
import { type Entry, entriesOf, Run } from "../flow/flow";
import { hasUnseenCallers } from "../flow/isReachable";
import { argumentFor } from "../flow/linkFunctions";
import { blockOf, endsWithJump, isLoop, isWithin, nameOfFunction, outerBlock } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type FunctionNode, Kind, type Loop, type Node } from "../syntax/tree";
import { type Event, eventOf } from "./eventOf";
import { rootsOfCollection, triggerOfLoop } from "./loops";
import type { Model } from "./model";
import { Role, roleOfVariable } from "./roleOf";
import { Changes, joinRoots, LASTING, type Root, rootsOf, UNPREDICTABLE } from "./rootsOf";
import { isLatched } from "./runsOnce";

export interface Cause {
	readonly trigger: Trigger;
	/** The function or loop that runs each time. */
	readonly region: FunctionNode | Loop;
	/** The event behind it, where there is one. */
	readonly event?: Event;
	readonly entry?: Entry;
}

export interface Question {
	/** The roots of the object that must stay the same. */
	readonly roots: ReadonlyArray<Root>;
	/** Set when that object is a Player, who is the same one again at their next click or in the next round. */
	readonly isOfPlayer?: boolean;
	/** Set when the code is a thread's, so that it ends when that thread is cancelled. */
	readonly isThread?: boolean;
	/** Causes that do not pass this are looked beyond. */
	readonly accepts?: (cause: Cause) => boolean;
}

interface Search extends Question {
	readonly model: Model;
	/** Bounds the work for one question, which keeps the whole analysis linear. */
	steps: number;
	/** The first cause found that is no player, character or equip. Those say more, so the search goes on. */
	fallback?: Cause;
}

type Roots = ReadonlyArray<Root>;

const MAX_STEPS = 60;

function changesWith({ changes }: Root, { trigger, event }: Cause): boolean {
	const isFrequent = event !== undefined && FREQUENT_EVENTS.has(event.name);
	if (changes === Changes.OnRespawn) return trigger !== Trigger.Equip && !isFrequent;
	return changes !== Changes.BetweenRounds || (trigger === Trigger.Repeat && !isFrequent);
}

/** Whether the same players come round again: in a later round, or at their next click or touch. */
function revisitsPlayers({ trigger, event }: Cause): boolean {
	if (trigger !== Trigger.Repeat) return false;
	return event === undefined || PLAYER_ACTIONS.has(event.name) || TOUCH_EVENTS.has(event.name);
}

/** Gives the cause if the search ends with it. */
function offer(search: Search, cause: Cause, roots: Roots): Cause | undefined {
	const differs = roots.some((root) => isWithin(root, cause.region) && changesWith(root, cause));
	if (differs && !(search.isOfPlayer === true && revisitsPlayers(cause))) return undefined;
	if (cause.trigger === Trigger.Character && search.model.diesWithCharacter) return undefined;
	if (search.accepts?.(cause) === false) return undefined;
	if (cause.trigger !== Trigger.Repeat) return cause;
	search.fallback ??= cause;
	return undefined;
}

function hasRootIn(roots: Roots, region: Range): boolean {
	return roots.some((root) => root.changes === Changes.EachTime && isWithin(root, region));
}

/** Whether a listener cuts itself off, by disconnecting or by destroying what it listens to. */
function endsItself(model: Model, listener: FunctionNode, { site }: Entry, { source }: Event): boolean {
	const isHere = (release: Node): boolean => isWithin(release, listener);
	if (site.kind === Kind.Call && factsOf(model, site).releases?.some(isHere) === true) return true;
	return source !== undefined && factsOf(model, source).releases?.some(isHere) === true;
}

/** The roots as the caller sees them. What the function makes for itself, the call makes. */
function rootsAtCaller(model: Model, roots: Roots, callee: FunctionNode, entry: Entry): Roots {
	let outer = LASTING;
	for (const root of roots) {
		const argument = root.variable?.declaration === callee ? argumentFor(entry, root.variable) : undefined;
		if (argument !== undefined) outer = joinRoots(outer, rootsOf(model, argument));
		else if (!isWithin(root, callee)) outer = joinRoots(outer, [root]);
		else outer = joinRoots(outer, [{ start: entry.site.start, changes: root.changes }]);
	}
	return outer;
}

function searchEntry(
	search: Search,
	callee: FunctionNode,
	entry: Entry,
	roots: Roots,
	pin: Entry["passed"],
): Cause | undefined {
	const { model } = search;
	const event = eventOf(model, entry);
	if (event?.trigger !== undefined && entry.subscription?.isOnce !== true) {
		const { trigger } = event;
		if (trigger !== Trigger.Repeat || !endsItself(model, callee, entry, event)) {
			const found = offer(search, { trigger, region: callee, event, entry }, roots);
			// What was made for one firing of an event is no concern of the code that connected to it.
			if (found !== undefined || search.accepts === undefined) return found;
		}
	}
	if (search.isThread === true && entry.run !== Run.Directly && entry.run !== Run.OnEvent) {
		const thread = entry.site.kind === Kind.Call ? factsOf(model, entry.site) : undefined;
		if (thread !== undefined && (thread.releases !== undefined || hasTrait(thread, Trait.Escaped)))
			return undefined;
	}
	return searchFrom(search, entry.site, rootsAtCaller(model, roots, callee, entry), entry.passed ?? pin);
}

/** A function that other scripts call with a player or a character is taken to be called for each of them. */
function searchUnseenCallers(search: Search, callee: FunctionNode, roots: Roots): Cause | undefined {
	const { model } = search;
	if (nameOfFunction(callee) === undefined || !hasUnseenCallers(model, callee)) return undefined;
	const roles = callee.parameters.map((parameter) => roleOfVariable(model, parameter));
	if (roles.includes(Role.Character)) return offer(search, { trigger: Trigger.Character, region: callee }, roots);
	return roles.includes(Role.Player) ? offer(search, { trigger: Trigger.Player, region: callee }, roots) : undefined;
}

function searchCallers(search: Search, callee: FunctionNode, roots: Roots, pin: Entry["passed"]): Cause | undefined {
	if (pin?.to === callee) return searchEntry(search, callee, pin.by, roots, undefined);
	const entries = entriesOf(search.model, callee);
	if (entries.isEmpty()) return searchUnseenCallers(search, callee, roots);
	for (const entry of entries) {
		search.steps -= 1;
		if (search.steps < 0) break;
		const found = searchEntry(search, callee, entry, roots, pin);
		if (found !== undefined) return found;
	}
	return undefined;
}

function searchFrom(search: Search, site: Node, initial: Roots, pin: Entry["passed"]): Cause | undefined {
	const { model } = search;
	const first = blockOf(site);
	if (first === undefined || initial === UNPREDICTABLE) return undefined;
	let roots = initial;
	let leavesLoop = false;
	for (let block: typeof first | undefined = first; block !== undefined; block = outerBlock(block)) {
		search.steps -= 1;
		if (search.steps < 0 || isLatched(model, block, site.start)) return undefined;
		leavesLoop ||= endsWithJump(block) && block.statements[block.statements.size() - 1].kind !== Kind.Continue;
		const region = block.parent;
		if (region === undefined || !isLoop(region)) continue;
		const trigger = leavesLoop ? undefined : triggerOfLoop(model, region, site);
		const found = trigger === undefined ? undefined : offer(search, { trigger, region }, roots);
		if (found !== undefined) return found;
		if (region.kind === Kind.GenericFor) roots = rootsOfCollection(model, region, roots);
		if (roots === UNPREDICTABLE) return undefined;
		leavesLoop = false;
	}
	const { owner } = first;
	const isMadeHere = hasRootIn(roots, owner.body) && search.isOfPlayer !== true;
	return owner === model.chunk.main || isMadeHere ? undefined : searchCallers(search, owner, roots, pin);
}

export function causeOf(model: Model, site: Node, question: Question): Cause | undefined {
	const search: Search = { ...question, model, steps: MAX_STEPS };
	return searchFrom(search, site, question.roots, undefined) ?? search.fallback;
}
