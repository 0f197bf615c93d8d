//!optimize 2
// Steps through each removal handler in the order in which it runs, following the departing Instance into helpers.
import { PARTING_EVENTS } from "../engine/events";
import { Method, METHODS } from "../engine/methods";
import { PROPERTIES } from "../engine/properties";
import { entriesOf, type Entry, Run } from "../flow/flow";
import { argumentFor, parameterOf } from "../flow/linkFunctions";
import { eventOf } from "../lifetime/eventOf";
import { leaverInName } from "../lifetime/functionNames";
import type { Model } from "../lifetime/model";
import { requirementsAt } from "../lifetime/requirements";
import { Role, roleOf } from "../lifetime/roleOf";
import { callYields, firstYieldIn } from "../lifetime/yields";
import { forEachChild } from "../syntax/forEachChild";
import { endsWithJump, functionAround, isLoop, isWithin, lastNameOf, truthOf, unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, type If, Kind, type Node, type Variable } from "../syntax/tree";
import { quote, type Report, type Rule } from "./rule";

const enum Held {
	Nothing,
	/** The Player or character that is being removed. */
	Owner,
	/** Something inside it, found in good time. */
	Descendant,
	/** What a table has under the owner's key, such as its session object. */
	Record,
}

interface Walk {
	readonly model: Model;
	readonly report: Report;
	readonly held: Map<Variable, Held>;
	/** The functions already stepped through, before and after a yield. Once each keeps the work linear. */
	readonly visited: Map<boolean, Set<FunctionNode>>;
	owner: string;
	handler: FunctionNode;
	hasYielded: boolean;
	/** How each function that is being stepped through was entered. */
	readonly stack: Array<Entry>;
}

const OWNERS: Record<string, string | undefined> = { PlayerRemoving: "player", CharacterRemoving: "character" };
const NO_CALLEES: ReadonlyArray<never> = [];
const MAX_CALLEES_DEEP = 5;
/** Made after the yield, these show that what is read is still there. */
const PRESENCE_TESTS = new Set(["Parent", "IsDescendantOf", "Character", "FindFirstChild"]);

/** Below the owner the class is unknown, so a member counts as a child only when it is used like an Instance. */
function isUsedAsInstance({ parent }: Expression): boolean {
	if (parent?.kind === Kind.Member) return PROPERTIES.has(parent.name) || isUsedAsInstance(parent);
	return parent?.kind === Kind.Call && parent.method !== undefined && METHODS[parent.method] !== undefined;
}

function heldBy(walk: Walk, expression: Expression): Held {
	const node = unwrap(expression);
	if (node.kind === Kind.Name) return walk.held.get(node.variable) ?? Held.Nothing;
	if (node.kind === Kind.Binary && node.operator === Token.And) return heldBy(walk, node.right);
	if (node.kind === Kind.Member && node.name === "Character") return heldBy(walk, node.object);
	if (node.kind === Kind.Index && heldBy(walk, node.key) === Held.Owner) return Held.Record;
	const isOwnerField = node.kind === Kind.Member && node.name.lower().gsub("_", "")[0] === walk.owner;
	if (isOwnerField && heldBy(walk, node.object) === Held.Record) return Held.Owner;
	if (walk.hasYielded) return Held.Nothing;
	return parentRead(walk, node) === undefined ? Held.Nothing : Held.Descendant;
}

/** If an expression reaches for the children of the owner or of a descendant, which of the two. */
function parentRead(walk: Walk, node: Expression): Held | undefined {
	let held = Held.Nothing;
	if (node.kind === Kind.Member) {
		if (!PROPERTIES.has(node.name)) held = heldBy(walk, node.object);
	} else if (node.kind === Kind.Index) {
		held = heldBy(walk, node.object);
	} else if (node.kind === Kind.Call && node.method !== undefined) {
		const method = METHODS[node.method];
		if (method === Method.Lookup || method === Method.List) held = heldBy(walk, node.callee);
	}
	return held === Held.Owner || held === Held.Descendant ? held : undefined;
}

function isBeforeYield({ model }: Walk, test: Expression, read: Expression): boolean {
	const owner = functionAround(read);
	return owner !== undefined && firstYieldIn(model, owner, { start: test.finish, finish: read.start }) !== undefined;
}

function checkRead(walk: Walk, node: Expression): void {
	const held = walk.hasYielded ? parentRead(walk, node) : undefined;
	if (held === undefined || (held === Held.Descendant && node.kind !== Kind.Call && !isUsedAsInstance(node))) return;
	const checksPresence = requirementsAt(walk.model, node).some(
		({ subject, truth }) =>
			truth && PRESENCE_TESTS.has(lastNameOf(subject) ?? "") && !isBeforeYield(walk, subject, node),
	);
	if (checksPresence) return;
	walk.report(
		node,
		`${quote(walk.model, node)} is read after a yield, and by then the ${walk.owner} may have been destroyed with ` +
			"everything in it. Read what you need before the first yield.",
	);
}

function stepInto(walk: Walk, callee: FunctionNode): void {
	const visited = walk.visited.get(walk.hasYielded)!;
	if (visited.has(callee)) return;
	visited.add(callee);
	const { handler } = walk;
	if (!isWithin(callee, handler)) walk.handler = callee;
	step(walk, callee.body);
	walk.handler = handler;
}

function enter(walk: Walk, callee: FunctionNode, entry: Entry, isLater: boolean): void {
	const { stack, hasYielded } = walk;
	const passed = entry.args.map((argument) => heldBy(walk, argument));
	// A helper such as `retry` runs the function of each of its callers, and only this caller's matters.
	const isOurs = entry.passed === undefined ? isWithin(callee, walk.handler) : stack.includes(entry.passed.by);
	const isGivenOurs =
		passed.some((held) => held !== Held.Nothing) || entry.args.some(({ kind }) => kind === Kind.Function);
	if (!(isOurs || isGivenOurs) || stack.size() >= MAX_CALLEES_DEEP) return;
	callee.parameters.forEach((parameter, index) => {
		if (index < passed.size()) walk.held.set(parameter, passed[index]);
	});
	walk.hasYielded ||= isLater;
	stack.push(entry);
	stepInto(walk, callee);
	stack.pop();
	walk.hasYielded = hasYielded;
}

function stepCall(walk: Walk, call: Call): void {
	const yields = callYields(walk.model, call);
	for (const { callee, entry } of walk.model.callees.get(call) ?? NO_CALLEES) {
		if (entry.run === Run.OnEvent) continue;
		// The transform of an UpdateAsync runs once the request has come back.
		enter(walk, callee, entry, entry.run === Run.Delayed || (entry.run === Run.ByCallback && yields));
	}
	walk.hasYielded ||= yields;
}

/** The truth of a test such as `not isLeaving`, where the call that is being followed passes a constant. */
function truthFromCaller(walk: Walk, condition: Expression): boolean | undefined {
	const isNegated = condition.kind === Kind.Unary && condition.operator === Token.Not;
	const parameter = parameterOf(isNegated ? condition.operand : condition);
	const entry = walk.stack[walk.stack.size() - 1];
	if (parameter === undefined || entry === undefined || parameter.variable.writes !== undefined) return undefined;
	if (!entriesOf(walk.model, parameter.owner).includes(entry)) return undefined;
	const argument = argumentFor(entry, parameter.variable);
	const truth = argument === undefined ? false : truthOf(argument);
	return truth === undefined ? undefined : truth !== isNegated;
}

function stepIf(walk: Walk, { clauses }: If): void {
	let yieldedInClause = false;
	for (const { condition, body } of clauses) {
		const truth = condition === undefined ? true : truthFromCaller(walk, condition);
		if (truth === false) continue;
		if (condition !== undefined) step(walk, condition);
		const before = walk.hasYielded;
		step(walk, body);
		yieldedInClause ||= walk.hasYielded && !endsWithJump(body);
		walk.hasYielded = before;
		if (truth === true) break;
	}
	walk.hasYielded ||= yieldedInClause;
}

function step(walk: Walk, node: Node): void {
	if (node.kind === Kind.Function) return;
	if (node.kind === Kind.If) return stepIf(walk, node);
	if (node.kind === Kind.Block && node.parent !== undefined && isLoop(node.parent) && !endsWithJump(node)) {
		// From its second pass on, all of a loop that yields comes after a yield.
		walk.hasYielded ||= firstYieldIn(walk.model, node.owner, node) !== undefined;
	}
	forEachChild(node, (child) => step(walk, child));
	if (node.kind === Kind.Local) {
		node.variables.forEach(
			(variable) => variable.initial && walk.held.set(variable, heldBy(walk, variable.initial)),
		);
	} else if (node.kind === Kind.Member || node.kind === Kind.Index || node.kind === Kind.Call) {
		checkRead(walk, node);
		if (node.kind === Kind.Call) stepCall(walk, node);
	}
}

export const readAfterRemoval: Rule = {
	id: "read-after-removal",
	title: "Read after removal",
	summary: "The children of a player or character, read after a yield in a removal handler.",
	enabledByDefault: true,
	check: (model, report) => {
		const visited = new Map([true, false].map((hasYielded) => [hasYielded, new Set<FunctionNode>()] as const));
		const check = (handler: FunctionNode, owner: string | undefined, leaver: Variable | undefined): void => {
			if (owner === undefined || leaver === undefined) return;
			const held = new Map([[leaver, Held.Owner]]);
			stepInto({ model, report, held, visited, owner, handler, hasYielded: false, stack: [] }, handler);
		};
		for (const { site } of model.subscriptions) {
			for (const { callee, entry } of model.callees.get(site as Call) ?? NO_CALLEES) {
				const event = eventOf(model, entry);
				const name = event?.name ?? "";
				if (!PARTING_EVENTS.has(name)) check(callee, OWNERS[name], callee.parameters[0]);
				else if (event?.source?.kind === Kind.Name && roleOf(model, event.source) === Role.Player)
					check(callee, "player", event.source.variable);
			}
		}
		for (const [method] of model.methodOwners) {
			const leaver = method.parameters.find(({ name }) => name !== "self");
			if (leaver !== undefined && !model.entries.has(method)) check(method, leaverInName(method), leaver);
		}
	},
};
