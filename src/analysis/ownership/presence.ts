//!optimize 2
// Whether a player may have left by the time that some code runs.
import { Moment } from "../knowledge/events";
import { PRESENCE_MEMBERS } from "../knowledge/instances";
import { Run } from "../project/calls";
import { calleesOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { scriptOf, type View } from "../project/View";
import { forEachChild } from "../syntax/forEachChild";
import { firstFew } from "../syntax/lists";
import { encloses, endsWithJump, functionAround, lastNameOf } from "../syntax/nodes";
import { type Call, Kind, type Node } from "../syntax/tree";
import { requirementsAt } from "./conditions";
import { momentsOf } from "./moments";
import { Role, roleOf } from "./roles";
import { callYields } from "./yields";

const MAX_DEPTH = 6;

function testsPresence(view: View, node: Node, depth = 0): boolean {
	if (node.kind === Kind.Index && roleOf(view, node.key) >= Role.Player) return true;
	if ((node.kind === Kind.Member || node.kind === Kind.Call) && PRESENCE_MEMBERS.has(lastNameOf(node) ?? ""))
		return true;
	// A helper that is asked about the player may well be asking whether they are still here.
	if (node.kind === Kind.Call && node.args.some((argument) => roleOf(view, argument) === Role.Player))
		return !callYields(view, node);
	let isFound = false;
	if (depth < MAX_DEPTH) forEachChild(node, (child) => (isFound ||= testsPresence(view, child, depth + 1)));
	return isFound;
}

/** The call during which a player may have left before a site is reached, with no look since at whether they have. */
export function yieldBefore(view: View, site: Node, depth = 0): Call | undefined {
	const owner = functionAround(site);
	if (owner === undefined || depth > 2) return undefined;
	let last: Call | undefined;
	for (const call of firstFew(owner.calls, 80)) {
		if (call.finish > site.finish) break;
		// A wait on the player's own signal never returns once they have gone.
		if (call.method === "Wait" || call.method === "wait" || (call === site && depth > 0)) continue;
		const { block } = call;
		const isOnTheWay = encloses(block, site) || (!endsWithJump(block) && !encloses(block.parent!, site));
		if (isOnTheWay && callYields(view, call)) last = call;
	}
	// `repeat task.wait() until profileOf(player)` ends only for a player who is there.
	const loop = last?.block.parent;
	if ((loop?.kind === Kind.While || loop?.kind === Kind.Repeat) && testsPresence(view, loop.condition))
		return undefined;
	const since = last?.finish ?? 0;
	if (
		requirementsAt(view, site).some(
			({ subject, comparedWith }) =>
				subject.finish > since &&
				(testsPresence(view, subject) || (comparedWith !== undefined && testsPresence(view, comparedWith))),
		)
	)
		return undefined;
	if (last !== undefined) {
		// A loader that looks for itself, and whose answer is tested, has done the looking.
		const looks = calleesOf(view, last).some((callee) => {
			const text = scriptOf(view, callee).source.sub(callee.start, callee.finish);
			return (text.find(".Parent", 1, true)[0] ?? text.find("IsDescendantOf", 1, true)[0]) !== undefined;
		});
		const isTested = requirementsAt(view, site).some(
			({ subject }) => encloses(subject, last) || (subject.kind === Kind.Name && subject.start > since),
		);
		return looks && (isTested || last.parent?.kind === Kind.Block) ? undefined : last;
	}
	for (const entry of firstFew(entriesOf(view, owner), 4)) {
		const earlier =
			entry.isSure &&
			entry.run === Run.Directly &&
			scriptOf(view, entry.site) === scriptOf(view, site) &&
			(momentsOf(view, entry.site) & Moment.Join) !== 0
				? yieldBefore(view, entry.site, depth + 1)
				: undefined;
		if (earlier !== undefined) return earlier;
	}
	return undefined;
}
