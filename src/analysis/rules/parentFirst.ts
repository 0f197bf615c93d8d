//!optimize 2
import { Does, TREE_SEARCHES } from "../knowledge/calls";
import { DORMANT_SERVICES, LIVE_SERVICES, SET_AFTER_PARENT } from "../knowledge/instances";
import { isOwned, Role, roleOf } from "../ownership/roles";
import { firstYieldIn } from "../ownership/yields";
import { effectOf, isGlobalNamed, iterableOf, listingOf, nameOf, Run } from "../project/calls";
import { argumentFor } from "../project/Entry";
import { calleesOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { scriptOf, tick, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { forEachChild } from "../syntax/forEachChild";
import {
	blockOf,
	functionAround,
	functionTaking,
	isLoop,
	isWithin,
	objectOf,
	outerBlock,
	resolve,
	stringOf,
	unwrap,
} from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Assign, type Block, type Call, type Expression, Kind, type Member, type Node } from "../syntax/tree";
import { quote, type Rule } from "./rule";

/** An Instance that the script makes, and what happens to it. */
interface Made {
	readonly call: Call;
	/** The first parenting, and the parent. */
	parenting?: Node;
	parent?: Expression;
	/** The properties set before that. To set one of them again is a change and not a late start. */
	readonly early: Set<string>;
	/** The first property set after it. */
	late?: Member;
	/** Set once a method of it has been called, which may well have needed the parent. */
	isInUse?: boolean;
}

/** By the call that makes it, and by the variable or the field's text under which it was last stored. */
type Instances = Map<unknown, Made>;

const MAX_DEPTH = 12;

function placeOf(view: View, expression: Expression): unknown {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) {
		const { initial, writes } = node.variable;
		const isAlias = initial?.kind === Kind.Name && writes === undefined && initial.variable.writes === undefined;
		return isAlias ? initial.variable : node.variable;
	}
	const isShort = node.finish - node.start < 80;
	return node.kind === Kind.Member && isShort ? view.chunk.source.sub(node.start, node.finish) : node;
}

/** Whether `later` runs straight after `earlier`: in its block or an `if` within that, and with no yield between. */
function followsAtOnce(view: View, earlier: Node, later: Node): boolean {
	const home = blockOf(earlier);
	let block: Block | undefined = blockOf(later);
	for (const _ of $range(1, MAX_DEPTH)) {
		if (block === undefined || block === home || block.parent === undefined || isLoop(block.parent)) break;
		block = outerBlock(block);
	}
	if (home === undefined || block !== home) return false;
	return firstYieldIn(view, home.owner, { start: earlier.finish + 1, finish: later.finish }) === undefined;
}

/** Whether an expression reads the Instance at `place`, directly or through locals declared since `from`. */
function mentions(view: View, node: Node, place: unknown, from: number, depth = 0): boolean {
	if ((node.kind === Kind.Name || node.kind === Kind.Member) && placeOf(view, node) === place) return true;
	if (node.kind === Kind.Name) {
		const { initial, start } = node.variable;
		return initial !== undefined && start > from && depth < 2 && mentions(view, initial, place, from, depth + 1);
	}
	let found = false;
	if (node.kind !== Kind.Function)
		forEachChild(node, (child) => (found ||= mentions(view, child, place, from, depth)));
	return found;
}

function noteProperty(view: View, made: Made, assignment: Assign, target: Member): void {
	const [value] = assignment.values;
	if (made.parenting === undefined) {
		made.early.add(target.name);
		if (target.name !== "Parent" || functionAround(assignment) !== made.call.block.owner) return;
		made.parenting = assignment;
		made.parent = value;
	} else if (made.late === undefined && made.isInUse !== true && assignment.form === "plain") {
		// Unlike a part's, the Velocity of a body mover is an ordinary setting.
		const isMover = stringOf(made.call.args[0])?.sub(1, 4) === "Body";
		if (
			(SET_AFTER_PARENT.has(target.name) && !(isMover && target.name === "Velocity")) ||
			made.early.has(target.name)
		)
			return;
		// A value worked out from the Instance itself, such as its TextBounds, may need the parent.
		if (mentions(view, value, placeOf(view, target.object), made.parenting.finish)) return;
		if (followsAtOnce(view, made.parenting, assignment)) made.late = target;
	}
}

/** Goes through the calls and assignments together, in source order. */
function followInstances(view: View, makers: Array<Call>): Instances {
	const instances: Instances = new Map();
	for (const call of makers) {
		tick(view);
		const parent = call.method === undefined && makesInstance(view, call) ? call.args[1] : undefined;
		const made: Made = { call, early: new Set(), parent, parenting: parent && call };
		instances.set(call, made);
		const holder = call.parent?.kind === Kind.Wrapped ? call.parent.parent : call.parent;
		if (holder?.kind === Kind.Local) instances.set(holder.variables[0], made);
	}
	const { calls, assignments } = view.chunk;
	let nextCall = 0;
	for (const assignment of assignments) {
		tick(view);
		for (; nextCall < calls.size() && calls[nextCall].finish < assignment.start; nextCall++) {
			tick(view);
			const { method, callee } = calls[nextCall];
			const used = method === undefined ? undefined : instances.get(placeOf(view, callee));
			if (used?.parenting !== undefined && method !== "SetAttribute" && method !== "AddTag") used.isInUse = true;
		}
		const [target] = assignment.targets;
		const made = target.kind === Kind.Member ? instances.get(placeOf(view, target.object)) : undefined;
		if (made !== undefined) noteProperty(view, made, assignment, target as Member);
		else instances.set(placeOf(view, target), instances.get(placeOf(view, assignment.values[0]))!);
	}
	return instances;
}

/** Whether an Instance is surely in the running game by the time that the code at `at` runs. */
function isLive(view: View, instances: Instances, expression: Expression, at: Node, depth: number): boolean {
	if (depth > MAX_DEPTH) return false;
	const node = resolve(expression);
	const made = instances.get(node) ?? instances.get(placeOf(view, expression));
	if (made !== undefined) {
		const { parenting, parent } = made;
		if (parenting === undefined) return false;
		const owner = functionAround(at);
		const runsLater = owner !== made.call.block.owner && entriesOf(view, owner!)[0]?.run === Run.OnEvent;
		const isParented = runsLater || (parenting.finish < at.start && isWithin(at, blockOf(parenting)!));
		return isParented && isLive(view, instances, parent!, at, depth + 1);
	}
	const name = nameOf(node) ?? "";
	if (DORMANT_SERVICES.has(name)) return false;
	if (LIVE_SERVICES.has(name) || isGlobalNamed(node, "game") || isGlobalNamed(node, "script")) return true;
	const loop = node.kind === Kind.Name ? node.variable.declaration : undefined;
	const list = loop?.kind === Kind.GenericFor ? listingOf(view, iterableOf(view, loop)) : undefined;
	if (list !== undefined) return isLive(view, instances, list.callee, at, depth + 1);
	const helper = node.kind === Kind.Name ? functionTaking(node.variable) : undefined;
	const callers = helper === undefined ? [] : entriesOf(view, helper);
	if (node.kind === Kind.Name && !callers.isEmpty() && callers[0].run < Run.OnEvent) {
		return firstFew(callers).some((entry) => {
			const argument = scriptOf(view, entry.site) === view.own ? argumentFor(entry, node.variable) : undefined;
			return argument !== undefined && isLive(view, instances, argument, entry.site, depth + 4);
		});
	}
	const role = roleOf(view, node);
	if (isOwned(role) || role === Role.LocalPlayer || role === Role.Toucher) return true;
	if (node.kind === Kind.Binary && node.operator === Token.And)
		return isLive(view, instances, node.right, at, depth + 1);
	if (node.kind === Kind.Binary)
		return nameOf(node.right)?.lower() === "workspace" || isLive(view, instances, node.left, at, depth + 1);
	const object =
		node.kind !== Kind.Call || effectOf(view, node) === Does.Lookup || TREE_SEARCHES.has(node.method ?? "")
			? objectOf(node)
			: undefined;
	return object !== undefined && isLive(view, instances, object, at, depth + 1);
}

function makesInstance(view: View, call: Call): boolean {
	return effectOf(view, call) === Does.MakeInstance;
}

/** For the call of a helper that gives a new Instance, the call in it that makes that Instance. */
function makerBehind(view: View, call: Call): Call | undefined {
	const isLocal = call.method === undefined && call.callee.kind === Kind.Name && call.parent?.kind !== Kind.Block;
	const returns = isLocal ? calleesOf(view, call)[0]?.returns : undefined;
	const result = returns?.size() === 1 ? returns[0].values[0] : undefined;
	const maker = result === undefined ? undefined : resolve(result);
	const isFresh =
		maker?.kind === Kind.Call &&
		maker.block.owner === functionAround(result!) &&
		scriptOf(view, maker) === view.own;
	return isFresh && makesInstance(view, maker) ? maker : undefined;
}

export const parentFirst: Rule = {
	id: "parent-first",
	title: "Parent set first",
	summary: "A new Instance put in the live tree before its properties are set.",
	enabledByDefault: true,
	severity: "hint",
	check: (view, report) => {
		const { calls, members, globals } = view.chunk;
		if (!globals.has("Instance") && !members.has("Clone") && !members.has("clone")) return;
		const makers = calls.filter((call) => {
			tick(view);
			return makesInstance(view, makerBehind(view, call) ?? call);
		});
		if (makers.isEmpty()) return;
		const instances = followInstances(view, makers);
		for (const call of makers) {
			tick(view);
			const { parenting, parent, late } = instances.get(call)!;
			if (late === undefined || !isLive(view, instances, parent!, parenting!, 0)) continue;
			const inHelper = instances.get(makerBehind(view, call));
			if (inHelper !== undefined && (inHelper.parenting !== undefined || inHelper.early.has(late.name))) continue;
			const message =
				`${quote(view, late.object)} is put in the game before its ${late.name} is set, so listeners see it ` +
				"half made and each later change costs the engine extra work. Set Parent last.";
			report({ range: parenting!, message });
		}
	},
};
