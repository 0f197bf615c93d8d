//!optimize 2
import { Library } from "../engine/library";
import { instanceNameOf, isGlobalNamed, isLookup, isWorkspace, objectOf } from "../engine/paths";
import { DORMANT_SERVICES, LIVE_SERVICES, SET_AFTER_PARENT } from "../engine/properties";
import { wordSet } from "../engine/wordSet";
import { entriesOf, Run } from "../flow/flow";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { iterableOf } from "../flow/traceAssignments";
import { listingOf } from "../lifetime/collections";
import type { Model } from "../lifetime/model";
import { isOwned, Role, roleOf } from "../lifetime/roleOf";
import { firstYieldIn } from "../lifetime/yields";
import { forEachChild } from "../syntax/forEachChild";
import {
	blockOf,
	firstFew,
	functionAround,
	isLoop,
	isWithin,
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

/** What these methods find is in the same tree as the object that they are called on. */
const FINDERS = wordSet(
	"Raycast Spherecast Blockcast Shapecast GetMouse FindFirstAncestor FindFirstAncestorOfClass FindFirstAncestorWhichIsA",
);
const MAX_DEPTH = 12;

function placeOf(model: Model, expression: Expression): unknown {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) {
		const { initial, writes } = node.variable;
		const isAlias = initial?.kind === Kind.Name && writes === undefined && initial.variable.writes === undefined;
		return isAlias ? initial.variable : node.variable;
	}
	const isShort = node.finish - node.start < 80;
	return node.kind === Kind.Member && isShort ? model.chunk.source.sub(node.start, node.finish) : node;
}

/** Whether `later` runs straight after `earlier`: in its block or an `if` within that, and with no yield between. */
function followsAtOnce(model: Model, earlier: Node, later: Node): boolean {
	const home = blockOf(earlier);
	let block: Block | undefined = blockOf(later);
	for (const _ of $range(1, MAX_DEPTH)) {
		if (block === undefined || block === home || block.parent === undefined || isLoop(block.parent)) break;
		block = outerBlock(block);
	}
	if (home === undefined || block !== home) return false;
	return firstYieldIn(model, home.owner, { start: earlier.finish + 1, finish: later.finish }) === undefined;
}

/** Whether an expression reads the Instance at `place`, directly or through locals declared since `from`. */
function mentions(model: Model, node: Node, place: unknown, from: number, depth = 0): boolean {
	if ((node.kind === Kind.Name || node.kind === Kind.Member) && placeOf(model, node) === place) return true;
	if (node.kind === Kind.Name) {
		const { initial, start } = node.variable;
		return initial !== undefined && start > from && depth < 2 && mentions(model, initial, place, from, depth + 1);
	}
	let found = false;
	if (node.kind !== Kind.Function)
		forEachChild(node, (child) => (found ||= mentions(model, child, place, from, depth)));
	return found;
}

function noteProperty(model: Model, made: Made, assignment: Assign, target: Member): void {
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
		if (mentions(model, value, placeOf(model, target.object), made.parenting.finish)) return;
		if (followsAtOnce(model, made.parenting, assignment)) made.late = target;
	}
}

/** Goes through the calls and assignments together, in source order. */
function followInstances(model: Model, makers: Array<Call>): Instances {
	const instances: Instances = new Map();
	for (const call of makers) {
		const parent = model.library.get(call) === Library.NewInstance ? call.args[1] : undefined;
		const made: Made = { call, early: new Set(), parent, parenting: parent && call };
		instances.set(call, made);
		const holder = call.parent?.kind === Kind.Wrapped ? call.parent.parent : call.parent;
		if (holder?.kind === Kind.Local) instances.set(holder.variables[0], made);
	}
	const { calls, assignments } = model.chunk;
	let nextCall = 0;
	for (const assignment of assignments) {
		for (; nextCall < calls.size() && calls[nextCall].finish < assignment.start; nextCall++) {
			const { method, callee } = calls[nextCall];
			const used = method === undefined ? undefined : instances.get(placeOf(model, callee));
			if (used?.parenting !== undefined && method !== "SetAttribute" && method !== "AddTag") used.isInUse = true;
		}
		const [target] = assignment.targets;
		const made = target.kind === Kind.Member ? instances.get(placeOf(model, target.object)) : undefined;
		if (made !== undefined) noteProperty(model, made, assignment, target as Member);
		else instances.set(placeOf(model, target), instances.get(placeOf(model, assignment.values[0]))!);
	}
	return instances;
}

/** Whether an Instance is surely in the running game by the time that the code at `at` runs. */
function isLive(model: Model, instances: Instances, expression: Expression, at: Node, depth: number): boolean {
	if (depth > MAX_DEPTH) return false;
	const node = resolve(expression);
	const made = instances.get(node) ?? instances.get(placeOf(model, expression));
	if (made !== undefined) {
		const { parenting, parent } = made;
		if (parenting === undefined) return false;
		const owner = functionAround(at);
		const runsLater = owner !== made.call.block.owner && entriesOf(model, owner!)[0]?.run === Run.OnEvent;
		const isParented = runsLater || (parenting.finish < at.start && isWithin(at, blockOf(parenting)!));
		return isParented && isLive(model, instances, parent!, at, depth + 1);
	}
	const name = instanceNameOf(node) ?? "";
	if (DORMANT_SERVICES.has(name)) return false;
	if (LIVE_SERVICES.has(name) || isGlobalNamed(node, "game") || isGlobalNamed(node, "script")) return true;
	const loop = node.kind === Kind.Name ? node.variable.declaration : undefined;
	const list = loop?.kind === Kind.GenericFor ? listingOf(iterableOf(model, loop)) : undefined;
	if (list !== undefined) return isLive(model, instances, list.callee, at, depth + 1);
	const parameter = parameterOf(node);
	const callers = parameter === undefined ? [] : entriesOf(model, parameter.owner);
	if (!callers.isEmpty() && callers[0].run < Run.OnEvent) {
		return firstFew(callers).some((entry) => {
			const argument = argumentFor(entry, parameter!.variable);
			return argument !== undefined && isLive(model, instances, argument, entry.site, depth + 4);
		});
	}
	const role = roleOf(model, node);
	if (isOwned(role) || role === Role.LocalPlayer || role === Role.Toucher) return true;
	if (node.kind === Kind.Binary && node.operator === Token.And)
		return isLive(model, instances, node.right, at, depth + 1);
	if (node.kind === Kind.Binary) return isWorkspace(node.right) || isLive(model, instances, node.left, at, depth + 1);
	const object =
		node.kind !== Kind.Call || isLookup(node) || FINDERS.has(node.method ?? "") ? objectOf(node) : undefined;
	return object !== undefined && isLive(model, instances, object, at, depth + 1);
}

function makesInstance(model: Model, call: Call): boolean {
	return call.method === "Clone" || call.method === "clone" || model.library.get(call) === Library.NewInstance;
}

/** For the call of a helper that gives a new Instance, the call in it that makes that Instance. */
function makerBehind(model: Model, call: Call): Call | undefined {
	const returns = model.callees.get(call)?.[0].callee.returns;
	const result = returns?.size() === 1 ? returns[0].values[0] : undefined;
	const maker = result === undefined ? undefined : resolve(result);
	const isFresh = maker?.kind === Kind.Call && maker.block.owner === functionAround(result!);
	return isFresh && makesInstance(model, maker) ? maker : undefined;
}

export const parentFirst: Rule = {
	id: "parent-first",
	title: "Parent set first",
	summary: "A new Instance put in the live tree before its properties are set.",
	enabledByDefault: true,
	check: (model, report) => {
		const makers = model.chunk.calls.filter((call) => makesInstance(model, makerBehind(model, call) ?? call));
		if (makers.isEmpty()) return;
		const instances = followInstances(model, makers);
		for (const call of makers) {
			const { parenting, parent, late } = instances.get(call)!;
			if (late === undefined || !isLive(model, instances, parent!, parenting!, 0)) continue;
			const inHelper = instances.get(makerBehind(model, call));
			if (inHelper !== undefined && (inHelper.parenting !== undefined || inHelper.early.has(late.name))) continue;
			report(
				parenting!,
				`${quote(model, late.object)} is put in the game before its ${late.name} is set, so listeners see it ` +
					"half made and each later change costs the engine extra work. Set Parent last.",
			);
		}
	},
};
