//!optimize 2
// What the code around a connection shows about its being made again while the last one is still there.
import { Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { effectOf } from "../project/calls";
import { originsOf } from "../project/origins";
import type { View } from "../project/View";
import { firstFew, NONE } from "../syntax/lists";
import { isSamePlace } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import type { Anchor, Anchors } from "./anchors";
import { requirementsAt } from "./conditions";
import { connectsThroughCleaner, eventOfSignal } from "./events";
import { isLasting } from "./guesses";
import { isOnly, momentsOf } from "./moments";
import { isPartOf } from "./owners";
import { storesTo, truthStoredBy } from "./places";
import { Role, roleOfVariable } from "./roles";

function isPlainConnect(view: View, site: Expression): site is Call {
	return site.kind === Kind.Call && effectOf(view, site) === Does.Connect && !connectsThroughCleaner(view, site);
}

/** Whether a frame listener is stopped only by itself, with no flag to keep a second one from starting meanwhile. */
export function stopsOnlyItself(view: View, site: Expression, releases: ReadonlyArray<Node>): boolean {
	if (!isPlainConnect(view, site) || eventOfSignal(view, site.callee).moment !== Moment.Often) return false;
	const [listener] = originsOf(view, site.args[0]);
	return (
		listener?.kind === Kind.Function &&
		releases.every((release) => isPartOf(view, listener, release)) &&
		!requirementsAt(view, site).some(({ subject }) =>
			storesTo(view, subject).some((store) => store.target !== undefined && truthStoredBy(store) !== undefined),
		)
	);
}

/** For a connection that is dropped where callers cannot be seen, those beside it to the same object that are kept. */
export function keptNeighboursOf(view: View, site: Expression, anchors: Anchors): ReadonlyArray<Call> {
	if (site.parent?.kind !== Kind.Block || !isPlainConnect(view, site)) return NONE;
	const { block } = site;
	const { source, moment } = eventOfSignal(view, site.callee);
	if (source === undefined || !isOnly(moment, Moment.Message | Moment.Often | Moment.Action)) return NONE;
	const neighbours = firstFew(block.owner.calls, 60).filter((call) => {
		if (call.block !== block || call.parent?.kind !== Kind.Assign || !isPlainConnect(view, call)) return false;
		const other = eventOfSignal(view, call.callee).source;
		return other !== undefined && isSamePlace(source, other);
	});
	const mayRecur = (anchor: Anchor): boolean =>
		anchor.at === block.owner && anchor.variable !== undefined
			? roleOfVariable(view, anchor.variable) === Role.None
			: isLasting(view, anchor);
	if (neighbours.isEmpty() || !anchors.every(mayRecur)) return NONE;
	return (momentsOf(view, site) & (Moment.Uncalled | Moment.Unknown)) !== 0 ? neighbours : NONE;
}
