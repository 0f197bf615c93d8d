//!optimize 2
// What becomes of a resource's handle: where it is kept, and which code releases it.
import { Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { isNamedForCleanup } from "../knowledge/names";
import { effectOf } from "../project/calls";
import { calleesOf, cleanerBehind } from "../project/origins";
import { reachOf } from "../project/reach";
import type { Store } from "../project/stores";
import { remembered, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { assignedTo, isAssigned, resolve } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import { connectsThroughCleaner } from "./events";
import { momentsOf } from "./moments";
import { releasesAnything } from "./owners";
import { Role, roleOf } from "./roles";

export interface Fate {
	/** The code, other than dead code, that releases it or a cleaner that has it. */
	readonly releases: Array<Node>;
	/** Where it is put. */
	readonly stores: ReadonlyArray<Store>;
	/** The cleaners that it is given to. */
	readonly cleaners: ReadonlyArray<Expression>;
	/** Whether code that cannot be seen may release it. */
	escapes: boolean;
}

const OUT_OF_SIGHT: Fate = { releases: [], stores: [], cleaners: [], escapes: true };

function isReleasingMethod(view: View, call: Call): boolean {
	const does = effectOf(view, call);
	// `list:Remove(item)` takes something out, and leaves the list as it is.
	if (call.method!.lower().sub(1, 6) === "remove" && !call.args.isEmpty()) return false;
	if (does !== undefined) return does === Does.Release || does === Does.ReleaseArguments;
	const callees = calleesOf(view, call);
	// An Instance's own Stop only silences it.
	if (callees.isEmpty()) return call.method !== "Stop" && isNamedForCleanup(call.method!);
	return isNamedForCleanup(call.method!) || callees.some((callee) => releasesAnything(view, callee));
}

/** The code that releases a value by this mention of it. */
function releaseAt(view: View, mention: Expression, isHandle: boolean): Node | undefined {
	const { parent } = mention;
	if (parent?.kind === Kind.Call) {
		if (parent.callee !== mention)
			return effectOf(view, parent) === Does.ReleaseArguments ||
				(parent.args[0] === mention && effectOf(view, parent) === Does.Protect)
				? parent
				: undefined;
		// To call a handle is to unsubscribe.
		return parent.method === undefined || isReleasingMethod(view, parent) ? parent : undefined;
	}
	if (parent?.kind === Kind.Index && parent.object === mention && parent.parent?.kind === Kind.Call) return parent;
	if (parent?.kind !== Kind.Member)
		return !isHandle &&
			mention.kind === Kind.Call &&
			mention.method !== undefined &&
			isNamedForCleanup(mention.method)
			? mention
			: undefined;
	if (!isAssigned(parent)) return isNamedForCleanup(parent.name) ? parent : undefined;
	return parent.name === "Parent" && assignedTo(parent)?.kind === Kind.Nil ? parent : undefined;
}

/** Whether a handle that was stored under one kind of key is looked for under another. */
function missesKey(view: View, mention: Expression, stores: ReadonlyArray<Store>): boolean {
	const read = resolve(mention);
	const key = stores.size() === 1 ? stores[0].key : undefined;
	if (key === undefined || read.kind !== Kind.Index) return false;
	const [stored, sought] = [roleOf(view, key), roleOf(view, read.key)];
	return stored >= Role.Player && sought >= Role.Player && stored !== sought;
}

export const fateOf = remembered<Expression, Fate>(OUT_OF_SIGHT, (view, handle) => {
	const { mentions, stores, cleaners: keepers, escapes, isExposed } = reachOf(view, handle);
	const cleaners = [...firstFew(keepers)];
	const does = handle.kind === Kind.Call ? effectOf(view, handle) : undefined;
	if (handle.kind === Kind.Call && does === Does.Connect && connectsThroughCleaner(view, handle))
		cleaners.push(handle.callee);
	const fate: Fate = { releases: [], stores, cleaners, escapes: escapes || isExposed };
	if (fate.escapes) return fate;
	for (const { node } of mentions) {
		const release = releaseAt(view, node, node === handle);
		if (release !== undefined && !missesKey(view, node, stores) && momentsOf(view, release) !== Moment.Never)
			fate.releases.push(release);
	}
	for (const cleaner of cleaners) {
		const made = cleanerBehind(view, cleaner);
		const outer = made === undefined ? OUT_OF_SIGHT : fateOf(view, made);
		fate.escapes ||= outer.escapes;
		for (const release of outer.releases) fate.releases.push(release);
	}
	return fate;
});
