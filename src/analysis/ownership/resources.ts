//!optimize 2
// Recognises the calls that acquire a resource, and names each one's holder.
import { Does } from "../knowledge/calls";
import { SELF_REMOVING_CLASSES } from "../knowledge/instances";
import { effectOf, isInstancePath, isUnique } from "../project/calls";
import { calleesOf, originsOf } from "../project/origins";
import { reachOf } from "../project/reach";
import { scriptOf, type View } from "../project/View";
import { assignedTo, isAssigned, resolve, stringOf } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { signalOf } from "./events";

/** What holds the listener, if a call makes a subscription that lasts until it is released. */
export function subscriptionHolder(view: View, call: Call): Expression | undefined {
	const does = effectOf(view, call);
	if (does === Does.Bind) {
		// Under a new name each time, a binding replaces nothing.
		const { members } = scriptOf(view, call).chunk!;
		const isUndone = members.has("UnbindFromRenderStep") || members.has("UnbindAction");
		return !isUndone &&
			call.args[0] !== undefined &&
			originsOf(view, call.args[0]).some((name) => isUnique(view, name))
			? call.callee
			: undefined;
	}
	if (does !== Does.Connect && does !== Does.Subscribe) return undefined;
	// `socket:connect(url)` subscribes to nothing.
	if (call.args.every((argument) => resolve(argument).kind <= Kind.Template || resolve(argument).kind === Kind.Table))
		return undefined;
	// The project's own subscribe functions are judged by their summaries, unless it has said what they are.
	if (
		does === Does.Subscribe &&
		!view.facts.taught.has(call.method ?? "") &&
		call.method !== undefined &&
		!calleesOf(view, call).isEmpty()
	)
		return undefined;
	return signalOf(view, call);
}

/** Where the Instance that a call makes is put. Nothing, if that is nowhere or is not just one place. */
export function instanceHolder(view: View, call: Call): Expression | undefined {
	if (effectOf(view, call) !== Does.MakeInstance || SELF_REMOVING_CLASSES.has(stringOf(call.args[0]) ?? ""))
		return undefined;
	if (
		call.method !== undefined &&
		!isInstancePath(view, call.callee) &&
		originsOf(view, call.callee).some(({ kind }) => kind === Kind.Table)
	)
		return undefined;
	let parent = call.method === undefined ? call.args[1] : undefined;
	for (const { node, isSure } of reachOf(view, call).mentions) {
		const member = node.parent;
		if (member?.kind !== Kind.Member || member.name !== "Parent" || !isAssigned(member)) continue;
		if (parent !== undefined || !isSure) return undefined;
		parent = assignedTo(member);
	}
	return parent?.kind === Kind.Nil ? undefined : parent;
}
