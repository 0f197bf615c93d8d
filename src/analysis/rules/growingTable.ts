//!optimize 2
import { Does } from "../knowledge/calls";
import { Moment, NEWCOMER_EVENTS } from "../knowledge/events";
import { BUSY_CONTAINERS, INSTANCE_METHODS } from "../knowledge/instances";
import { INSTANCE_WORDS, isNamedForCleanup } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { anchorsOf } from "../ownership/anchors";
import { Owner } from "../ownership/Cause";
import { causeOf } from "../ownership/causes";
import { requirementsAt } from "../ownership/conditions";
import { isNewId } from "../ownership/entries";
import { eventOf } from "../ownership/events";
import { firstOf, isUpdate, roleOfEntry } from "../ownership/insertions";
import { isOnly, momentsOf } from "../ownership/moments";
import { Role } from "../ownership/roles";
import { insertionsOf, isShortLived, Life, lifeOf, useOf, weaknessOf } from "../ownership/tables";
import { effectOfValue, isUnique, nameOf } from "../project/calls";
import { objectMadeBy } from "../project/classes";
import { calleesOf, Match, matchOf, originsOf } from "../project/origins";
import { entriesOf, sourcesOf } from "../project/reach";
import type { Store } from "../project/stores";
import { remembered, scriptOf, tick, type View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import {
	assignedTo,
	encloses,
	functionAround,
	functionTaking,
	isAssigned,
	isSamePlace,
	nameOfFunction,
	resolve,
} from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Expression, type FunctionNode, type Index, Kind } from "../syntax/tree";
import { leakedConnectionsOf } from "./connections";
import { describeCause, placeOf, quote, type Report, type Rule } from "./rule";

/** Only its name or type says that the key is an Instance, and nothing says that those come and go. */
const SEEMING_INSTANCE = "Instance that it is given";

/** A cleanup function is given such keys, and takes them out of another table. */
const ENDED_KEY = "key that it is given";

/** Where the script's cleanup functions look up a key that they are given and set to nil in some table. */
const lookupsInCleanups = remembered<View, ReadonlyArray<Index>>(NONE, (view) => {
	const lookups = new Array<Index>();
	view.chunk.assignments.forEach(({ targets: [target] }) => {
		tick(view);
		if (target.kind !== Kind.Index || target.key.kind !== Kind.Name || assignedTo(target)?.kind !== Kind.Nil)
			return;
		const cleanup = functionTaking(target.key.variable);
		if (cleanup === undefined || !isNamedForCleanup(nameOfFunction(cleanup) ?? "")) return;
		for (const mention of firstFew(target.key.variable.mentions, 16)) {
			const { parent } = mention;
			if (parent?.kind === Kind.Index && parent.key === mention && !isAssigned(parent)) lookups.push(parent);
		}
	});
	return firstFew(lookups, 24);
});

/** Whether the function around a write makes the key, itself or by a factory that it calls. */
function isMadeForWrite(view: View, source: Expression, key: Expression): boolean {
	const call = resolve(key);
	if (call.kind !== Kind.Call || call.block.owner !== functionAround(key)) return false;
	const isReturned = ({ returns }: FunctionNode): boolean =>
		returns.size() === 1 && returns[0].values[0] !== undefined && resolve(returns[0].values[0]) === source;
	return call === source || calleesOf(view, call).some((callee) => encloses(callee, source) && isReturned(callee));
}

/** What there is a new key for, completing "for each ...". Nothing, where the keys may be a fixed set. */
function describeKey(view: View, key: Expression, container: Expression): string | undefined {
	if (isNewId(view, key)) return "id";
	for (const source of firstFew(sourcesOf(view, key))) {
		const does = effectOfValue(view, source);
		if (isUnique(view, source)) return "id";
		const isRemade = (): boolean => (causeOf(view, source, NONE) ?? { isGuess: true }).isGuess !== true;
		if (does === Does.MakeInstance && (isMadeForWrite(view, source, key) || isRemade())) return "Instance";
		const owner = source.kind === Kind.Table ? functionAround(source) : undefined;
		if (owner !== undefined && objectMadeBy(view, owner) === source && isRemade()) return "object";
		if (source.kind !== Kind.Name) continue;
		const listener = functionTaking(source.variable);
		const entries = listener === undefined ? NONE : firstFew(entriesOf(view, listener));
		if (
			listener?.parameters[0] === source.variable &&
			entries.some((entry) => NEWCOMER_EVENTS.has(eventOf(view, entry)?.name ?? ""))
		)
			return "Instance";
	}
	if (key.kind === Kind.Name && key.variable.name.find("[Ii]nstance$")[0] !== undefined) return SEEMING_INSTANCE;
	const node = resolve(key);
	if (node.kind !== Kind.Name) return undefined;
	const { typeName, mentions, declaration } = node.variable;
	const isOfThisTable = ({ object }: Index): boolean => matchOf(view, container, object) === Match.Sure;
	if (declaration?.kind === Kind.Function && lookupsInCleanups(view, view).some(isOfThisTable)) return ENDED_KEY;
	const isUsedAsOne = ({ parent }: Expression): boolean =>
		parent?.kind === Kind.Call &&
		INSTANCE_METHODS.has(parent.method ?? "") &&
		parent.callee.kind === Kind.Name &&
		parent.callee.variable === node.variable;
	const isGiven = declaration?.kind === Kind.Function && entriesOf(view, declaration).isEmpty();
	return hasAnyWord(typeName ?? "", INSTANCE_WORDS) || (isGiven && firstFew(mentions, 16).some(isUsedAsOne))
		? SEEMING_INSTANCE
		: undefined;
}

/** Whether a write stands behind a test of the table's size, or of whether the item is there. */
function isBounded(view: View, { site, container }: Store): boolean {
	const isAboutTable = (node: Expression): boolean =>
		(node.kind === Kind.Unary && node.operator === Token.Hash && isSamePlace(node.operand, container!)) ||
		(node.kind === Kind.Call && effectOfValue(view, node) === Does.Find);
	for (let around = site.parent; around !== undefined && around.kind !== Kind.Function; around = around.parent) {
		const test =
			around.kind === Kind.If
				? around.clauses[0].condition
				: around.kind === Kind.While
					? around.condition
					: undefined;
		if (test?.kind === Kind.Binary && isAboutTable(test.left)) return true;
	}
	return requirementsAt(view, site).some(({ subject }) => isAboutTable(subject));
}

function isBusyPlace(source: Expression | undefined): boolean {
	return source !== undefined && BUSY_CONTAINERS.has(nameOf(source) ?? "");
}

function explain(view: View, store: Store, made: Expression): Report | undefined {
	const { site, key, container, value } = store;
	if (isUpdate(view, store) || isBounded(view, store)) return undefined;
	const each = key === undefined ? undefined : describeKey(view, key, container!);
	if (key !== undefined && each === undefined) return undefined;
	// A mark that an Instance has been seen to is what keeps code from doing so twice.
	if (
		value?.kind === Kind.True &&
		requirementsAt(view, site).some(({ subject }) => isSamePlace(subject, store.target!))
	)
		return undefined;
	const cause = causeOf(view, site, anchorsOf(view, container!));
	const isOwnEvidence = each !== undefined && !isOnly(momentsOf(view, site), Moment.Setup);
	if (cause === undefined && !isOwnEvidence) return undefined;
	const isLoading = NEWCOMER_EVENTS.has(cause?.event?.name ?? "") && !isBusyPlace(cause!.event!.source);
	// Children and tags are often listened for only to wait for a fixed set of them to load.
	if (key === undefined && ((cause!.isGuess === true && cause!.owner !== Owner.Run) || isLoading)) return undefined;
	// A connection that is kept only to be forgotten is reported as that.
	if (leakedConnectionsOf(view, view).some(({ call }) => value !== undefined && resolve(value) === call))
		return undefined;
	const [related, place] = placeOf(view, made, "the table");
	const gains = each === undefined ? `an item ${describeCause(cause!)}` : `an entry for each ${each}`;
	const fix =
		each?.sub(1, 8) === "Instance"
			? "Remove the entry when the Instance is destroyed"
			: "Remove what is no longer needed, or limit its size";
	const isOfObject = lifeOf(view, made) === Life.OfObject;
	// A cache that is filled on first use may well be of a fixed set.
	const isCache = cause === undefined && each !== "id";
	const isDoubtful =
		isOfObject ||
		isCache ||
		each === SEEMING_INSTANCE ||
		each === ENDED_KEY ||
		cause?.isDoubtful === true ||
		(key === undefined && cause!.isGuess === true);
	const message = `${quote(view, container!)} (${place}) gains ${gains} and nothing ever takes one out, so it grows for as long as ${isOfObject ? "its object lives" : "the script runs"}. ${fix}.`;
	return { range: store.target ?? site, message, related, severity: isDoubtful ? "hint" : undefined };
}

const growthOf = remembered<Expression, Store | false>(false, (view, made) => {
	if (
		made.kind !== Kind.Table ||
		isShortLived(view, scriptOf(view, made)) ||
		(lifeOf(view, made) !== Life.Lasting && lifeOf(view, made) !== Life.OfObject)
	)
		return false;
	const { insertions, removals, escapes, hasDeadRemoval } = useOf(view, made);
	if (escapes || hasDeadRemoval === true || !removals.isEmpty() || weaknessOf(view, made) !== "") return false;
	const all = firstFew(insertions, 24);
	if (all.some((store) => roleOfEntry(view, store) >= Role.Player)) return false;
	return (
		firstOf(
			view,
			all.filter((store) => explain(view, store, made) !== undefined),
		) ?? false
	);
});

export const growingTable: Rule = {
	id: "growing-table",
	title: "Growing table",
	summary: "A long-lived table that only grows, by something other than players.",
	enabledByDefault: true,
	severity: "warning",
	check: (view, report) => {
		for (const store of insertionsOf(view, view)) {
			tick(view);
			const tables = originsOf(view, store.container!);
			if (
				tables[0]?.kind !== Kind.Table ||
				(store.key !== undefined && describeKey(view, store.key, store.container!) === undefined)
			)
				continue;
			const growth = tables.size() === 1 ? growthOf(view, tables[0]) : false;
			if (growth !== false && growth.site === store.site) report(explain(view, store, tables[0])!);
		}
	},
};
