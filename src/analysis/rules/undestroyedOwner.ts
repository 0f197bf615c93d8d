import { Owner } from "../ownership/Cause";
import { causeOf } from "../ownership/causes";
import { eventOfSignal } from "../ownership/events";
import { fateOf } from "../ownership/releases";
import { subscriptionHolder } from "../ownership/resources";
import { isOwned, Role, roleOf } from "../ownership/roles";
import { diesWithCharacter } from "../project/Script";
import { tick, type View } from "../project/View";
import { NONE } from "../syntax/lists";
import { type Call, Kind } from "../syntax/tree";
import { leakedConnectionsOf } from "./connections";
import { quote, rangeOfCall, type Rule } from "./rule";

/** The kinds of owner that the script destroys by itself, as games did before the engine could. */
function destroyedOwners(view: View): Set<Role> {
	const destroyed = new Set<Role>();
	for (const { method, callee, args } of view.chunk.calls) {
		tick(view);
		if (method === "Destroy") destroyed.add(roleOf(view, callee));
		// `task.defer(player.Destroy, player)`
		const [first] = args;
		if (first?.kind === Kind.Member && first.name === "Destroy") destroyed.add(roleOf(view, first.object));
	}
	return destroyed;
}

export const undestroyedOwner: Rule = {
	id: "undestroyed-owner",
	title: "Undestroyed owner",
	summary: "A connection on a Player or character, which leaks where the engine does not destroy them.",
	enabledByDefault: false,
	severity: "warning",
	check: (view, report) => {
		if (diesWithCharacter(view.own)) return;
		let destroyed: Set<Role> | undefined;
		let reported: Set<Call> | undefined;
		for (const call of view.chunk.calls) {
			tick(view);
			const signal = subscriptionHolder(view, call);
			const source = signal === undefined ? undefined : eventOfSignal(view, signal).source;
			const role = source === undefined ? Role.None : roleOf(view, source);
			if (!isOwned(role)) continue;
			reported ??= new Set(leakedConnectionsOf(view, view).map((leaked) => leaked.call));
			const isPlayer = role === Role.Player || role === Role.PlayerPart;
			const { releases, escapes } = fateOf(view, call);
			if (reported.has(call) || escapes || !releases.isEmpty()) continue;
			destroyed ??= destroyedOwners(view);
			if (destroyed.has(isPlayer ? Role.Player : Role.Character)) continue;
			if ((causeOf(view, call, NONE)?.owner ?? Owner.Run) > Owner.Character) continue;
			const owner = isPlayer ? "Player" : "character";
			const message =
				`This connection to ${quote(view, signal!)} keeps the ${owner} in memory unless the ${owner} ` +
				"is destroyed. Set Workspace.PlayerCharacterDestroyBehavior to Enabled, or disconnect it in " +
				`${isPlayer ? "PlayerRemoving" : "CharacterRemoving"}.`;
			report({ range: rangeOfCall(call), message });
		}
	},
};
