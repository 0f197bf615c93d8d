//!optimize 2
// Steps through each removal handler in the order in which it runs, following the departing Instance into helpers.
import { Does } from "../knowledge/calls";
import { Moment, momentInName, REMOVAL_EVENTS } from "../knowledge/events";
import { PROPERTIES } from "../knowledge/instances";
import { requirementsAt, truthGiven } from "../ownership/conditions";
import { eventOf } from "../ownership/events";
import { momentOfEntry } from "../ownership/moments";
import { callYields, firstYieldIn } from "../ownership/yields";
import { argumentsOf, effectOf, Run, runOf } from "../project/calls";
import { tableDeclaring } from "../project/declarations";
import { argumentFor, type Entry, type Passage } from "../project/Entry";
import { calleesOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { scriptOf, tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { forEachChild } from "../syntax/forEachChild";
import {
	encloses,
	endsWithJump,
	functionAround,
	isLoop,
	isWithin,
	lastNameOf,
	nameOfFunction,
	unwrap,
} from "../syntax/nodes";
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
	readonly view: View;
	readonly report: (found: Report) => void;
	readonly held: Map<Variable, Held>;
	/** The functions already stepped through, before and after a yield. Once each keeps the work linear. */
	readonly visited: Map<boolean, Set<FunctionNode>>;
	owner: string;
	handler: FunctionNode;
	hasYielded: boolean;
	/** How each function that is being stepped through was entered. */
	readonly stack: Array<Passage>;
}

const OWNERS: Record<number, string | undefined> = { [Moment.Leave]: "player", [Moment.Despawn]: "character" };
const MAX_CALLEES_DEEP = 5;
/** Made after the yield, these show that what is read is still there. */
const PRESENCE_TESTS = new Set(["Parent", "IsDescendantOf", "Character", "FindFirstChild"]);

/** Below the owner the class is unknown, so a member counts as a child only when it is used like an Instance. */
function isUsedAsInstance(view: View, { parent }: Expression): boolean {
	if (parent?.kind === Kind.Member) return PROPERTIES.has(parent.name) || isUsedAsInstance(view, parent);
	return parent?.kind === Kind.Call && parent.method !== undefined && effectOf(view, parent) !== undefined;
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
		const does = effectOf(walk.view, node);
		if (does === Does.Lookup || does === Does.List) held = heldBy(walk, node.callee);
	}
	return held === Held.Owner || held === Held.Descendant ? held : undefined;
}

function isBeforeYield({ view }: Walk, test: Expression, read: Expression): boolean {
	const owner = functionAround(read);
	return owner !== undefined && firstYieldIn(view, owner, { start: test.finish, finish: read.start }) !== undefined;
}

/** `if player:FindFirstChild("Marker") then player.Marker:Destroy() end` loses nothing when the child has gone. */
function isTidying(node: Expression): boolean {
	const branching = node.parent;
	if (branching?.kind !== Kind.If || branching.clauses.size() > 1) return false;
	return branching.clauses[0].body.statements.every(
		(statement) => statement.kind === Kind.Call && statement.method === "Destroy",
	);
}

function checkRead(walk: Walk, node: Expression): void {
	const held = walk.hasYielded ? parentRead(walk, node) : undefined;
	if (
		held === undefined ||
		(held === Held.Descendant && node.kind !== Kind.Call && !isUsedAsInstance(walk.view, node))
	)
		return;
	const checksPresence = requirementsAt(walk.view, node).some(
		({ subject, truth }) =>
			truth && PRESENCE_TESTS.has(lastNameOf(subject) ?? "") && !isBeforeYield(walk, subject, node),
	);
	// A getter deep among the helpers is written for children that may be missing.
	const isOptional =
		walk.stack.size() > 1 && lastNameOf(node)?.sub(1, 9) === "FindFirst" && functionAround(node)!.calls.size() <= 3;
	if (checksPresence || isOptional || isTidying(node)) return;
	const message =
		`${quote(walk.view, node)} is read after a yield, and by then the ${walk.owner} may have been destroyed with ` +
		"everything in it. Read what you need before the first yield.";
	walk.report({ range: node, message });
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
	const isGivenOurs =
		passed.some((held) => held !== Held.Nothing) || entry.args.some(({ kind }) => kind === Kind.Function);
	const isOurs = encloses(walk.handler, callee) || stack.some(({ entry: { args } }) => args.includes(callee));
	if (!(isOurs || isGivenOurs) || stack.size() >= MAX_CALLEES_DEEP || scriptOf(walk.view, callee) !== walk.view.own)
		return;
	callee.parameters.forEach((parameter, index) => {
		if (index < passed.size()) walk.held.set(parameter, passed[index]);
	});
	walk.hasYielded ||= isLater;
	stack.push({ callee, entry });
	stepInto(walk, callee);
	stack.pop();
	walk.hasYielded = hasYielded;
}

function stepCall(walk: Walk, call: Call): void {
	const { view, stack } = walk;
	const yields = callYields(view, call);
	const does = effectOf(view, call);
	const entry: Entry = { run: runOf(view, call), site: call, args: argumentsOf(view, call), isSure: true };
	let callees = calleesOf(view, call);
	// A helper such as `retry` runs the function that this caller gave it.
	const target = does === Does.Protect ? call.args[0] : call.callee;
	const passage = stack[stack.size() - 1];
	if (target?.kind === Kind.Name && passage !== undefined && target.variable.declaration === passage.callee) {
		const given = argumentFor(passage.entry, target.variable);
		if (given?.kind === Kind.Function) callees = [given];
	}
	for (const callee of callees) enter(walk, callee, entry, entry.run === Run.Delayed);
	for (const argument of callees.isEmpty() && (does === undefined || does === Does.Then) ? call.args : NONE) {
		// The transform of an UpdateAsync runs once the request has come back.
		if (argument.kind === Kind.Function)
			enter(walk, argument, { ...entry, run: Run.ByCallback, args: NONE }, yields);
	}
	walk.hasYielded ||= yields;
}

function stepIf(walk: Walk, { clauses }: If): void {
	const passage = walk.stack[walk.stack.size() - 1];
	let yieldedInClause = false;
	for (const { condition, body } of clauses) {
		const truth = condition === undefined ? true : passage && truthGiven(passage.entry, passage.callee, condition);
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
	if (node.parent?.kind === Kind.Block) tick(walk.view);
	if (node.kind === Kind.If) return stepIf(walk, node);
	if (node.kind === Kind.Block && node.parent !== undefined && isLoop(node.parent) && !endsWithJump(node)) {
		// From its second pass on, all of a loop that yields comes after a yield.
		walk.hasYielded ||= firstYieldIn(walk.view, node.owner, node) !== undefined;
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

function mayHandleRemoval({ chunk: { members } }: View, handler: FunctionNode): boolean {
	return (
		REMOVAL_EVENTS.some((name) => members.has(name)) || momentInName(nameOfFunction(handler) ?? "") !== undefined
	);
}

export const readAfterRemoval: Rule = {
	id: "read-after-removal",
	title: "Read after removal",
	summary: "The children of a player or character, read after a yield in a removal handler.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		const visited = new Map([true, false].map((hasYielded) => [hasYielded, new Set<FunctionNode>()] as const));
		const check = (handler: FunctionNode, owner: string | undefined, leaver: Variable | undefined): void => {
			if (owner === undefined || leaver === undefined) return;
			const held = new Map([[leaver, Held.Owner]]);
			stepInto({ view, report, held, visited, owner, handler, hasYielded: false, stack: [] }, handler);
		};
		for (const handler of view.chunk.functions) {
			tick(view);
			if (handler.calls.isEmpty() || !mayHandleRemoval(view, handler)) continue;
			const entries = entriesOf(view, handler);
			for (const entry of firstFew(entries)) {
				const source =
					eventOf(view, entry)?.moment === Moment.Parting ? eventOf(view, entry)!.source : undefined;
				const owner = OWNERS[momentOfEntry(view, entry) ?? Moment.Never];
				if (source === undefined) check(handler, owner, handler.parameters[0]);
				else if (source.kind === Kind.Name && owner === "player") check(handler, owner, source.variable);
			}
			if (entries.isEmpty() && tableDeclaring(handler) !== undefined) {
				const leaver = handler.parameters.find(({ name }) => name !== "self");
				check(handler, OWNERS[momentInName(nameOfFunction(handler) ?? "") ?? Moment.Never], leaver);
			}
		}
	},
};
