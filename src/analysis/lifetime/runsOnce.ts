//!optimize 2
// Recognises code that runs once however often its surroundings do: start-up code, and code behind a latch.
import { announcesStartup, Trigger } from "../engine/events";
import { instanceNameOf, isLookup } from "../engine/paths";
import { factsOf } from "../flow/cellOf";
import { find, type Store } from "../flow/cells";
import { entriesOf, type Entry, Run } from "../flow/flow";
import { firstFew, functionAround, isInLoop, isWithin, nameOfFunction, resolve, stringOf } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Block, type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { type Event, eventOf, runsOnlyOnLeave } from "./eventOf";
import { isNamedForSetup } from "./functionNames";
import type { Model } from "./model";
import { conditionsOf, type Requirement } from "./requirements";
import { Role, roleOf } from "./roleOf";
import { storesTo, truthStoredBy } from "./storesTo";

const SWITCHES = ["Enabled", "CanTouch"];
const MAX_CALLERS_DEEP = 4;

/** Whether code runs just once, as the script starts or as the object that it sets up is made. */
export function isSetup(model: Model, site: Node, depth = 0): boolean {
	const owner = functionAround(site);
	if (owner === undefined || depth > MAX_CALLERS_DEEP || isInLoop(site)) return false;
	if (owner === model.chunk.main) return true;
	const name = nameOfFunction(owner);
	if (name === "new" || name === "constructor") return true;
	const entries = entriesOf(model, owner);
	if (entries.isEmpty()) return isNamedForSetup(owner) || model.chunk.main.returns[0]?.values[0] === owner;
	return entries.size() === 1 && entries[0].run < Run.OnEvent && isSetup(model, entries[0].site, depth + 1);
}

function isToggle({ value }: Store): boolean {
	return value?.kind === Kind.Unary;
}

/** Whether a store runs as a result of the condition being tested: in its function, or in one called from there. */
function follows(model: Model, { site }: Store, subject: Expression): boolean {
	const owner = functionAround(site);
	const tester = functionAround(subject);
	if (owner === undefined) return false;
	if (owner === tester) return !isSetup(model, site);
	const [entry] = entriesOf(model, owner);
	return entry !== undefined && entry.run !== Run.OnEvent && functionAround(entry.site) === tester;
}

/** Whether a condition is tested as each player arrives. */
function isArrivalTest(model: Model, subject: Expression): boolean {
	const [entry] = entriesOf(model, functionAround(subject) ?? model.chunk.main);
	return entry !== undefined && eventOf(model, entry)?.trigger === Trigger.Player;
}

/** Whether the code that a requirement guards makes it false, for good. A debounce is undone again, so is no latch. */
function isLatch(model: Model, { subject, truth, comparedWith }: Requirement): boolean {
	// `if not tool:FindFirstChild("Hooked")` is followed by making that child.
	if (isLookup(subject)) return !truth && model.givenNames.has(instanceNameOf(subject) ?? "");
	const stores = storesTo(model, subject);
	if (comparedWith !== undefined) {
		// A message such as "Init" comes once, and so does the local player.
		const isOfLocalPlayer = [subject, comparedWith].some((side) => instanceNameOf(side) === "LocalPlayer");
		if (truth && isOfLocalPlayer && isArrivalTest(model, comparedWith)) return true;
		if (truth && announcesStartup(stringOf(comparedWith) ?? "")) return true;
		const isConstant = resolve(comparedWith).kind <= Kind.String;
		const following = stores.filter((store) => follows(model, store, subject));
		return following.size() === 1 && (isConstant ? stores.size() === 1 : !truth);
	}
	if (stores.some(isToggle)) return false;
	const closes = (store: Store): boolean => (truthStoredBy(store) ?? true) !== truth;
	const reopens = (store: Store): boolean =>
		!closes(store) && !isSetup(model, store.site) && !runsOnlyOnLeave(model, store.site);
	const closing = stores.find((store) => closes(store) && follows(model, store, subject));
	if (closing === undefined) return false;
	// A claim on something shared, such as a plot, is given up as its player leaves and then made by the next.
	const isGivenUp = (store: Store): boolean => !closes(store) && runsOnlyOnLeave(model, store.site);
	const claimant = closing.value === undefined ? Role.None : roleOf(model, closing.value);
	if (claimant >= Role.Player && stores.some(isGivenUp)) return false;
	// A place that holds an object, or has an entry for each one, is emptied when that object has gone.
	const isDebounce = (store: Store): boolean => reopens(store) && follows(model, store, subject);
	if (subject.kind === Kind.Index || closing.adds === true || truthStoredBy(closing) === undefined)
		return !stores.some(isDebounce);
	return !stores.some(reopens);
}

/** The flag, if one among a block's conditions lets the code at an offset in it run only once. */
export function latchAt(model: Model, block: Block, offset: number): Expression | undefined {
	const { latches } = model.known;
	const conditions = conditionsOf(model, block);
	if (conditions.entry.isEmpty() && conditions.exits.isEmpty()) return undefined;
	let first = latches.get(conditions);
	if (first === undefined) {
		const latchesHere = (requirement: Requirement): boolean => isLatch(model, requirement);
		first = conditions.entry.find(latchesHere) ?? conditions.exits.find(latchesHere) ?? false;
		latches.set(conditions, first);
	}
	return first !== false && first.start <= offset ? first.subject : undefined;
}

/** For a latch that each player or character has of its own, such as `seen[player]`, which of the two. */
export function triggerOfLatch(model: Model, flag: Expression): Trigger | undefined {
	const isMark = flag.kind === Kind.Call && flag.method === "GetAttribute";
	const owner = flag.kind === Kind.Index ? flag.key : isMark ? flag.callee : undefined;
	const role = owner === undefined ? Role.None : roleOf(model, owner);
	if (role < Role.Player) return undefined;
	return role === Role.Character || role === Role.Humanoid ? Trigger.Character : Trigger.Player;
}

/** Whether a listener switches its object off, and nothing in the script switches it on again. */
function switchesOff(model: Model, listener: FunctionNode, source: Expression): boolean {
	const { fields } = factsOf(model, source);
	if (fields === undefined) return false;
	return SWITCHES.some((name) => {
		const field = fields.get(name);
		if (field === undefined) return false;
		const stores = firstFew(find(field).stores ?? []);
		const staysOff = stores.every((store) => truthStoredBy(store) === false || isSetup(model, store.site));
		return staysOff && stores.some(({ site }) => isWithin(site, listener));
	});
}

export function isReleasedIn(model: Model, value: Expression, region: Range): boolean {
	return factsOf(model, value).releases?.some((release) => isWithin(release, region)) === true;
}

/** Whether a listener cuts itself off, by disconnecting or by doing away with what it listens to. */
export function endsItself(model: Model, listener: FunctionNode, { site }: Entry, { source }: Event): boolean {
	if (site.kind === Kind.Call && isReleasedIn(model, site, listener)) return true;
	return source !== undefined && (isReleasedIn(model, source, listener) || switchesOff(model, listener, source));
}
