//!optimize 2
// What a caller needs to know of a function that hands it a duty: what running it acquires, and what releases that.
import { Does } from "../knowledge/calls";
import { argumentsOf, effectOf, Run, runOf } from "../project/calls";
import { methodsOf, objectMadeBy } from "../project/classes";
import { calleesOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { elementStoreAt } from "../project/stores";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew, NONE, union } from "../syntax/lists";
import { encloses, endsWithJump, functionAround, isAssigned, resolve, truthOf } from "../syntax/nodes";
import { type Call, type ConditionLoop, type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { type Anchors, anchorsOf } from "./anchors";
import { cleanupOf, isPartOf } from "./owners";
import { storesTo } from "./places";
import { fateOf } from "./releases";
import { instanceHolder, subscriptionHolder } from "./resources";

export interface Acquisition {
	readonly site: Node;
	/** Completes "It holds ...". */
	readonly what: string;
	/** Its holder's, as the caller of the function sees them. */
	readonly anchors: Anchors;
}

export interface Summary {
	/** The method or function that the caller must call. */
	readonly cleanup: FunctionNode;
	/** What stays until then. */
	readonly acquisitions: ReadonlyArray<Acquisition>;
}

const MAX_CALLS = 80;
const MAX_ACQUISITIONS = 4;

/** Whether a cleanup releases a handle, and no listener or timer does so by itself. */
function waitsFor(view: View, handle: Expression, cleanup: FunctionNode): boolean {
	const { releases, escapes } = fateOf(view, handle);
	if (escapes || !releases.some((release) => isPartOf(view, cleanup, release))) return false;
	return releases.every(
		(release) =>
			isPartOf(view, cleanup, release) ||
			(release.start < handle.start && functionAround(release) === functionAround(handle)),
	);
}

/** Whether a loop runs on a flag that a cleanup, and nothing else, brings down. */
function isStoppedOnlyBy(view: View, { condition, body }: ConditionLoop, cleanup: FunctionNode): boolean {
	const flag = condition.kind === Kind.Unary ? condition.operand : condition;
	const stops = storesTo(view, flag).filter(({ value }) => truthOf(value) !== (flag === condition));
	const hasExit = body.statements.some(
		(statement) => statement.kind === Kind.If && statement.clauses.some((clause) => endsWithJump(clause.body)),
	);
	return !hasExit && !stops.isEmpty() && stops.every(({ site }) => isPartOf(view, cleanup, site));
}

/** The acquisitions of a function as one of its calls sees them. Those held by what it makes itself go with that. */
export function acquiredThrough(
	view: View,
	call: Call,
	callee: FunctionNode,
	acquisitions: ReadonlyArray<Acquisition>,
): Array<Acquisition> {
	const args = argumentsOf(view, call);
	return acquisitions.mapFiltered((acquisition) => {
		let anchors: Anchors = NONE;
		for (const anchor of acquisition.anchors) {
			const argument =
				anchor.at === callee && anchor.variable !== undefined
					? args[callee.parameters.indexOf(anchor.variable)]
					: undefined;
			if (argument !== undefined) anchors = union(anchors, anchorsOf(view, argument));
			else if (encloses(callee, anchor.at)) return undefined;
			else anchors = union(anchors, [anchor]);
		}
		return { ...acquisition, anchors };
	});
}

/** What running a function acquires that a cleanup releases. */
export function acquisitionsOf(view: View, node: FunctionNode, cleanup: FunctionNode, depth = 0): Array<Acquisition> {
	const found = new Array<Acquisition>();
	for (const call of firstFew(node.calls, MAX_CALLS)) {
		if (found.size() >= MAX_ACQUISITIONS) break;
		const does = effectOf(view, call);
		const signal = subscriptionHolder(view, call);
		const holder = signal ?? instanceHolder(view, call);
		if (holder !== undefined) {
			const what = signal === undefined ? "an Instance" : "a connection";
			if (waitsFor(view, call, cleanup)) found.push({ site: call, what, anchors: anchorsOf(view, holder) });
		} else if (does === Does.Spawn) {
			const loop = calleesOf(view, call)[0]?.body.statements.find(
				(statement): statement is ConditionLoop => statement.kind === Kind.While,
			);
			if (loop !== undefined && (waitsFor(view, call, cleanup) || isStoppedOnlyBy(view, loop, cleanup)))
				found.push({ site: call, what: "a thread", anchors: NONE });
		} else if (does === undefined && depth < 2 && runOf(view, call) === Run.Directly) {
			const [callee] = calleesOf(view, call);
			const inner = callee === undefined ? false : summaryOf(view, callee);
			let acquired: ReadonlyArray<Acquisition> = NONE;
			if (inner !== false) acquired = waitsFor(view, call, cleanup) ? inner.acquisitions : NONE;
			else if (callee !== undefined && scriptOf(view, callee) === scriptOf(view, node))
				acquired = acquisitionsOf(view, callee, cleanup, depth + 1);
			for (const acquisition of acquiredThrough(view, call, callee, acquired)) found.push(acquisition);
		}
	}
	return found;
}

/** The entry that a subscribe function makes for its callback, which the function that it returns takes out again. */
function registrationsOf(view: View, node: FunctionNode): Array<Acquisition> {
	const found = new Array<Acquisition>();
	for (const statement of node.body.statements) {
		const target = statement.kind === Kind.Assign ? statement.targets[0] : undefined;
		const container =
			target?.kind === Kind.Index ? target.object : statement.kind === Kind.Call ? statement.args[0] : undefined;
		const store = container === undefined ? undefined : elementStoreAt(view, container);
		const isGiven = (part: Expression | undefined): boolean => {
			const value = part === undefined ? undefined : resolve(part);
			return value?.kind === Kind.Table || (value?.kind === Kind.Name && value.variable.declaration === node);
		};
		if (store !== undefined && (isGiven(store.key) || isGiven(store.value)))
			found.push({ site: statement, what: "a listener", anchors: anchorsOf(view, container!) });
	}
	return found;
}

/** Whether an object sees to its own end, or signs up with something that may. */
function looksAfterItself(view: View, node: FunctionNode, cleanup: FunctionNode): boolean {
	const made = objectMadeBy(view, node);
	const methods = made === false ? NONE : methodsOf(view, made);
	const isOwn = (site: Node): boolean => encloses(node, site) || methods.some((method) => encloses(method, site));
	if (entriesOf(view, cleanup).some(({ site }) => isOwn(site))) return true;
	const result = node.returns[node.returns.size() - 1]?.values[0];
	if (result?.kind !== Kind.Name) return false;
	return result.variable.mentions.some((mention) => {
		const { parent } = mention;
		if (parent?.kind === Kind.Call)
			return parent.callee !== mention && effectOf(view, parent) !== Does.SetMetatable;
		return (
			parent?.kind === Kind.Table ||
			(parent?.kind === Kind.Index && parent.key === mention) ||
			(parent?.kind === Kind.Assign && !isAssigned(mention))
		);
	});
}

/** False, for a function whose caller has nothing to release. */
export const summaryOf = remembered<FunctionNode, Summary | false>(false, (view, node): Summary | false => {
	if (node.returns.isEmpty()) return false;
	const cleanup = cleanupOf(view, node);
	if (cleanup === false) {
		// A factory passes on the duty of what it returns.
		const result = node.returns.size() === 1 ? node.returns[0].values[0] : undefined;
		const [callee] = result?.kind === Kind.Call ? calleesOf(view, result) : NONE;
		const inner = callee === undefined ? false : summaryOf(view, callee);
		return (
			inner !== false && {
				cleanup: inner.cleanup,
				acquisitions: acquiredThrough(view, result as Call, callee, inner.acquisitions),
			}
		);
	}
	if (looksAfterItself(view, node, cleanup)) return false;
	const acquisitions = acquisitionsOf(view, node, cleanup);
	const isSubscription = acquisitions.isEmpty() && encloses(node, cleanup);
	return { cleanup, acquisitions: isSubscription ? registrationsOf(view, node) : acquisitions };
});
