//!optimize 2
// Finds what makes a piece of code run again and again while some object stays the same. The search goes outward
// from the code: through the loops around it, then through each way in which its function comes to run.
import { FREQUENT_EVENTS, Trigger } from "../engine/events";
import { factsOf } from "../flow/cellOf";
import { find, hasTrait, Trait } from "../flow/cells";
import { type Entry, entriesOf, Run } from "../flow/flow";
import { hasUnseenCallers } from "../flow/isReachable";
import { argumentFor } from "../flow/linkFunctions";
import { blockOf, endsWithJump, functionAround, isLoop, isWithin, nameOfFunction, outerBlock } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Block, type Call, type Expression, type FunctionNode, Kind, type Loop, type Node } from "../syntax/tree";
import { type Event, eventOf } from "./eventOf";
import { isLifecycleHook, isNamedForRepeats, isNamedForSetup } from "./functionNames";
import { areFinal, isOverwritten, originOfLast } from "./lateReleases";
import { rootsOfCollection, triggerOfLoop, withoutCounter } from "./loops";
import type { Model } from "./model";
import { Role, roleOfVariable } from "./roleOf";
import { Changes, joinRoots, LASTING, type Root, rootsOf, UNPREDICTABLE } from "./rootsOf";
import { endsItself, latchAt, triggerOfLatch } from "./runsOnce";
import { firstYieldIn } from "./yields";

export interface Cause {
	readonly trigger: Trigger;
	/** The function or loop that runs each time. */
	readonly region: FunctionNode | Loop;
	/** The event behind it, where there is one. */
	readonly event?: Event;
	readonly entry?: Entry;
}

/** Answers are remembered for each Question, so make each one a constant. */
export interface Question {
	/** Whether a cause hands over the same object again, as each of a player's clicks does that Player. */
	readonly comesAgain?: (cause: Cause, model: Model) => boolean;
	/** Set when the code is a thread's, so that it ends when that thread is cancelled: what to ask of its starter. */
	readonly beyondThread?: Question;
	/** Causes that do not pass this are looked beyond. */
	readonly accepts?: (cause: Cause, model: Model) => boolean;
}

type Roots = ReadonlyArray<Root>;

/** For each set of roots and each function, what makes that function repeat. `false` is nothing. */
export type Answers = Map<Roots, Map<FunctionNode, Cause | false>>;

interface Search {
	readonly model: Model;
	readonly question: Question;
	readonly answers: Answers;
	/** Bounds the work, which keeps the whole analysis linear. */
	steps: number;
}

export const ANY_CAUSE: Question = {};
export const ARRIVAL: Question = { accepts: ({ trigger }) => trigger <= Trigger.Character };

const STEPS_PER_QUESTION = 200;

function searchFor(model: Model, question: Question, steps: number): Search {
	const answers = model.known.causes.get(question) ?? new Map();
	model.known.causes.set(question, answers);
	return { model, question, answers, steps };
}

/** A player, character or equip says more than any other cause, so only those end a search. */
function isConclusive(cause: Cause | undefined): boolean {
	return cause !== undefined && cause.trigger !== Trigger.Repeat;
}

function better(first: Cause | undefined, second: Cause | undefined): Cause | undefined {
	return first === undefined || (!isConclusive(first) && isConclusive(second)) ? second : first;
}

function changesWith({ changes }: Root, { trigger, event }: Cause): boolean {
	const isFrequent = event !== undefined && FREQUENT_EVENTS.has(event.name);
	if (changes === Changes.OnRespawn) return trigger !== Trigger.Equip && !isFrequent;
	return changes !== Changes.BetweenRounds || (trigger === Trigger.Repeat && !isFrequent);
}

/** Gives the cause back if the object stays the same through it. */
function offer({ model, question }: Search, cause: Cause, roots: Roots): Cause | undefined {
	const differs = !roots.isEmpty() && roots.some((root) => isWithin(root, cause.region) && changesWith(root, cause));
	if (differs && question.comesAgain?.(cause, model) !== true) return undefined;
	if (cause.trigger === Trigger.Character && model.diesWithCharacter) return undefined;
	return question.accepts?.(cause, model) === false ? undefined : cause;
}

function hasRootIn(roots: Roots, region: Range): boolean {
	return !roots.isEmpty() && roots.some((root) => root.changes === Changes.EachTime && isWithin(root, region));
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
	if (
		event?.trigger !== undefined &&
		entry.subscription?.isOnce !== true &&
		!endsItself(model, callee, entry, event)
	) {
		const [child] = callee.parameters;
		const isSpawn = event.name === "ChildAdded" && child !== undefined && model.suspectedCharacters.has(child);
		const trigger = isSpawn ? Trigger.Character : event.trigger;
		const found = offer(search, { trigger, region: callee, event, entry }, roots);
		// What was made for one firing of an event is no concern of the code that connected to it.
		if (found !== undefined || search.question.accepts === undefined) return found;
	}
	const { site, run } = entry;
	const outerRoots = rootsAtCaller(model, roots, callee, entry);
	const startsThread = search.question.beyondThread !== undefined && run !== Run.Directly && run !== Run.OnEvent;
	if (startsThread && site.kind === Kind.Call) return searchThread(search, site, entry, outerRoots, pin);
	return searchFrom(search, site, outerRoots, entry.passed ?? pin);
}

/** Goes on from the call that starts a thread, unless that thread is cancelled as often as it is started. */
function searchThread(search: Search, site: Call, entry: Entry, roots: Roots, pin: Entry["passed"]): Cause | undefined {
	const { model, question } = search;
	const thread = factsOf(model, site);
	if (hasTrait(thread, Trait.Escaped)) return undefined;
	const cancels = thread.releases;
	const isCancelledLate = cancels !== undefined && areFinal(model, cancels);
	const origin = cancels === undefined || isCancelledLate ? site : originOfLast(model, site, cancels);
	if (origin === undefined) return undefined;
	// Cancelling a thread leaves the threads that it has started. A callback may or may not have its own.
	const outer = entry.run === Run.ByCallback ? search : searchFor(model, question.beyondThread!, search.steps);
	const cause = searchFrom(outer, origin, roots, entry.passed ?? pin);
	search.steps = outer.steps;
	return cause !== undefined && isCancelledLate && !isOverwritten(model, site, cancels, cause) ? undefined : cause;
}

/** A function that other scripts call with a player or a character is taken to be called for each of them. */
function searchUnseenCallers(search: Search, region: FunctionNode, roots: Roots): Cause | undefined {
	const { model } = search;
	if (nameOfFunction(region) === undefined || !hasUnseenCallers(model, region)) return undefined;
	// An object that is made for a player is also started for one.
	const owner = isNamedForSetup(region) ? model.methodOwners.get(region) : undefined;
	const maker = owner === undefined ? undefined : find(owner).methods?.get("new");
	const roles = [...region.parameters, ...(maker?.parameters ?? [])].map((parameter) =>
		roleOfVariable(model, parameter),
	);
	// These are called again and again on the same object, where other methods may be called once on each of many.
	const repeats = isLifecycleHook(region) || (isNamedForRepeats(region) && isPublic(model, region));
	const fixed = repeats ? roots.filter(({ variable }) => variable?.name !== "self") : roots;
	if (roles.includes(Role.Character)) return offer(search, { trigger: Trigger.Character, region }, fixed);
	if (roles.includes(Role.Player)) return offer(search, { trigger: Trigger.Player, region }, fixed);
	return repeats ? offer(search, { trigger: Trigger.Repeat, region }, fixed) : undefined;
}

function isPublic(model: Model, method: FunctionNode): boolean {
	const owner = model.methodOwners.get(method);
	return owner !== undefined && hasTrait(owner, Trait.Exported);
}

/** Whether an entry is the function arranging its own next run, as a round that starts the next one does. */
function isRestart(model: Model, callee: FunctionNode, { site, run }: Entry): boolean {
	if (!isWithin(site, callee) || run === Run.ByCallback) return false;
	const isLater = run >= Run.Delayed || functionAround(site) !== callee;
	return isLater || firstYieldIn(model, callee, { start: callee.start, finish: site.start }) !== undefined;
}

function searchCallers(search: Search, callee: FunctionNode, roots: Roots, pin: Entry["passed"]): Cause | undefined {
	const { model } = search;
	if (pin?.to === callee) return searchEntry(search, callee, pin.by, roots, undefined);
	const entries = entriesOf(model, callee);
	if (entries.isEmpty()) return searchUnseenCallers(search, callee, roots);
	const answers = search.answers.get(roots) ?? new Map<FunctionNode, Cause | false>();
	search.answers.set(roots, answers);
	const known = answers.get(callee);
	if (known !== undefined) return known === false ? undefined : known;
	// Marked first, because a function can call itself.
	answers.set(callee, false);
	let found: Cause | undefined;
	for (const entry of entries) {
		search.steps -= 1;
		if (search.steps < 0 || isConclusive(found)) break;
		if (isRestart(model, callee, entry))
			found ??= offer(search, { trigger: Trigger.Repeat, region: callee }, roots);
		found = better(found, searchEntry(search, callee, entry, roots, pin));
	}
	// An answer that holds only for one of a helper's callers is not one to remember.
	if (pin === undefined) answers.set(callee, found ?? false);
	else answers.delete(callee);
	return found;
}

/** Code behind a latch such as `seen[player]` runs once for each player, however often it is tried. */
function searchPastLatch(search: Search, latch: Expression, block: Block, roots: Roots): Cause | undefined {
	const { model } = search;
	const trigger = roots.isEmpty() ? triggerOfLatch(model, latch) : undefined;
	if (trigger === undefined || block.owner === model.chunk.main) return undefined;
	const cause = searchCallers(search, block.owner, roots, undefined);
	return cause === undefined ? undefined : offer(search, { ...cause, trigger }, roots);
}

function searchFrom(search: Search, site: Node, initial: Roots, pin: Entry["passed"]): Cause | undefined {
	const { model } = search;
	const first = blockOf(site);
	if (first === undefined || initial === UNPREDICTABLE) return undefined;
	let roots = initial;
	let found: Cause | undefined;
	let leavesLoop = false;
	for (let block: Block | undefined = first; block !== undefined; block = outerBlock(block)) {
		search.steps -= 1;
		if (search.steps < 0) return found;
		const latch = latchAt(model, block, site.start);
		if (latch !== undefined) return found ?? searchPastLatch(search, latch, block, roots);
		leavesLoop ||= endsWithJump(block) && block.statements[block.statements.size() - 1].kind !== Kind.Continue;
		const region = block.parent;
		if (region === undefined || !isLoop(region)) continue;
		const trigger = leavesLoop ? undefined : triggerOfLoop(model, region, site);
		if (trigger !== undefined) found = better(found, offer(search, { trigger, region }, roots));
		if (region.kind === Kind.NumericFor || region.kind === Kind.GenericFor) roots = withoutCounter(region, roots);
		if (region.kind === Kind.GenericFor) roots = rootsOfCollection(model, region, roots);
		if (isConclusive(found) || roots === UNPREDICTABLE) return found;
		leavesLoop = false;
	}
	const { owner } = first;
	const isMadeHere = hasRootIn(roots, owner.body) && search.question.comesAgain === undefined;
	return owner === model.chunk.main || isMadeHere ? found : better(found, searchCallers(search, owner, roots, pin));
}

/** `roots` are those of the object that must stay the same. */
export function causeOf(model: Model, site: Node, roots: Roots, question: Question): Cause | undefined {
	const search = searchFor(model, question, STEPS_PER_QUESTION + model.known.spareSteps);
	const cause = searchFrom(search, site, roots, undefined);
	model.known.spareSteps = math.clamp(search.steps, 0, model.known.spareSteps);
	return cause;
}
