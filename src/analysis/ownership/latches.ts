//!optimize 2
// Recognises code that runs once however often its surroundings do: behind a latch, or in a listener that ends itself.
import { Does } from "../knowledge/calls";
import { announcesStartup, Moment } from "../knowledge/events";
import { SWITCHES } from "../knowledge/instances";
import { effectOfValue, nameOf, Run } from "../project/calls";
import type { Entry } from "../project/Entry";
import { entriesOf, reachOf } from "../project/reach";
import { type Store, storesNamed } from "../project/stores";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { encloses, functionAround, isSamePlace, resolve, stringOf, truthOf } from "../syntax/nodes";
import { type Block, type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { conditionsOf, type Requirement } from "./conditions";
import type { Event } from "./events";
import { isOnly, isSetup, momentsOf } from "./moments";
import { isConstruction, storesTo, truthStoredBy } from "./places";
import { Role, roleOf } from "./roles";
import { sceneOf } from "./scene";

const MAX_TESTS = 16;

/** Whether a store runs as a result of the condition being tested: in its function, or in one called from there. */
function follows(view: View, { site }: Store, subject: Expression): boolean {
	const owner = functionAround(site);
	const tester = functionAround(subject);
	if (owner === undefined || site.parent?.kind === Kind.Table) return false;
	if (owner === tester) return site.start > subject.start;
	return firstFew(entriesOf(view, owner)).some(
		(entry) => entry.run !== Run.OnEvent && functionAround(entry.site) === tester,
	);
}

/** Whether the code that a requirement guards makes it false, for good. A debounce is undone again, so is no latch. */
function isLatch(view: View, { subject, truth, comparedWith }: Requirement): boolean {
	// What stands behind `if DEBUG then` never runs at all.
	if (comparedWith === undefined && subject.kind <= Kind.False) return truthOf(subject) !== truth;
	// `if not tool:FindFirstChild("Hooked")` is followed by making that child.
	if (subject.kind === Kind.Call && effectOfValue(view, subject) === Does.Lookup) {
		const name = stringOf(subject.args[0]);
		return (
			!truth &&
			(name === undefined || subject.method !== "FindFirstChild" || sceneOf(view, subject).givenNames.has(name))
		);
	}
	const stores = storesTo(view, subject);
	if (comparedWith !== undefined) {
		// A message such as "Init" comes once, and so does the local player.
		const isOfLocalPlayer = nameOf(subject) === "LocalPlayer" || nameOf(comparedWith) === "LocalPlayer";
		if (truth && isOfLocalPlayer && (momentsOf(view, comparedWith) & Moment.Join) !== 0) return true;
		if (truth && announcesStartup(stringOf(comparedWith) ?? "")) return true;
		const isConstant = resolve(comparedWith).kind <= Kind.String;
		const following = stores.filter((store) => follows(view, store, subject));
		return (
			following.size() === 1 &&
			(isConstant ? stores.filter(({ target }) => target !== undefined).size() === 1 : !truth)
		);
	}
	if (stores.some(({ value }) => value?.kind === Kind.Unary)) return false;
	const closes = (store: Store): boolean => (truthStoredBy(store) ?? true) !== truth;
	const closing = stores.find((store) => closes(store) && follows(view, store, subject));
	if (closing === undefined) return false;
	const isOnLeave = ({ site }: Store): boolean => momentsOf(view, site) === Moment.Leave;
	const reopens = (store: Store): boolean =>
		!closes(store) && !isSetup(view, store.site) && !isConstruction(view, store.site) && !isOnLeave(store);
	// A claim on something shared, such as a plot, is given up as its player leaves and then made by the next.
	const claimant = closing.value === undefined ? Role.None : roleOf(view, closing.value);
	if (claimant >= Role.Player && stores.some((store) => !closes(store) && isOnLeave(store))) return false;
	// A place that holds an object, or has an entry for each one, is emptied when that object has gone.
	if (subject.kind === Kind.Index || closing.adds === true || truthStoredBy(closing) === undefined) {
		const isFlag = truthStoredBy(closing) !== undefined;
		return !stores.some((store) => isFlag && reopens(store) && follows(view, store, subject));
	}
	return !stores.some(reopens);
}

const firstLatchOf = remembered<Block, Requirement | false>(false, (view, block) => {
	const { entry, exits } = conditionsOf(view, block);
	const latches = (requirement: Requirement): boolean => isLatch(view, requirement);
	return entry.find(latches) ?? firstFew(exits, MAX_TESTS).find(latches) ?? false;
});

/** The flag, if one among a block's conditions lets the code at an offset in it run only once. */
export function latchAt(view: View, block: Block, offset: number): Expression | undefined {
	const first = firstLatchOf(view, block);
	return first !== false && first.start <= offset ? first.subject : undefined;
}

/** Whether a value is destroyed or disconnected within some code. */
export function isReleasedIn(view: View, value: Expression, region: Node): boolean {
	const node = resolve(value);
	const calls = region.kind === Kind.Function ? region.calls : (functionAround(region)?.calls ?? []);
	return firstFew(calls, 60).some((call) => {
		if (effectOfValue(view, call) !== Does.Release || !encloses(region, call)) return false;
		if (node.kind !== Kind.Call || effectOfValue(view, node) === Does.Lookup) return isAbove(call.callee, node);
		return reachOf(view, node).mentions.some((mention) => mention.node === call.callee);
	});
}

/** Whether an Instance is another or, by the way it is reached, an ancestor of it. */
function isAbove(ancestor: Expression, descendant: Expression): boolean {
	let node: Expression | undefined = descendant;
	for (let steps = 0; node !== undefined && steps < 8; steps++) {
		if (isSamePlace(ancestor, node)) return true;
		const step: Expression = resolve(node);
		node =
			step.kind === Kind.Member && step.name !== "Parent"
				? step.object
				: step.kind === Kind.Call && step.method !== undefined && step.method !== "Clone"
					? step.callee
					: undefined;
	}
	return false;
}

/** Whether a listener switches its object off, and nothing in the script switches it on again. */
function switchesOff(view: View, listener: FunctionNode, source: Expression): boolean {
	return SWITCHES.some((name) => {
		const all = storesNamed(view, scriptOf(view, listener), name);
		const stores = all.filter(({ container }) => isSamePlace(container!, source));
		if (!stores.some(({ site }) => encloses(listener, site))) return false;
		return stores.every(
			(store) => truthStoredBy(store) === false || isOnly(momentsOf(view, store.site), Moment.Setup),
		);
	});
}

/** Whether a listener cuts itself off, by disconnecting or by doing away with what it listens to. */
export function endsItself(view: View, listener: FunctionNode, { site }: Entry, { source }: Event): boolean {
	if (site.kind === Kind.Call && site.parent?.kind !== Kind.Block && isReleasedIn(view, site, listener)) return true;
	return source !== undefined && (isReleasedIn(view, source, listener) || switchesOff(view, listener, source));
}
