import { factsOf } from "../flow/cellOf";
import { hasTrait, Trait } from "../flow/cells";
import { isReachable } from "../flow/isReachable";
import { ARRIVAL, causeOf } from "../lifetime/causeOf";
import { sourceOf } from "../lifetime/eventOf";
import type { Model } from "../lifetime/model";
import { lastingCallOf, repeatedConnectionsOf } from "../lifetime/repeatedConnections";
import { isOwned, Role, roleOf } from "../lifetime/roleOf";
import { LASTING } from "../lifetime/rootsOf";
import { type Call, Kind } from "../syntax/tree";
import { quote, rangeOfConnect, type Rule } from "./rule";

/** The kinds of owner that the script destroys by itself, as games did before the engine could. */
function destroyedOwners(model: Model): Set<Role> {
	const destroyed = new Set<Role>();
	for (const { method, callee, args } of model.chunk.calls) {
		if (method === "Destroy") destroyed.add(roleOf(model, callee));
		// `task.defer(player.Destroy, player)`
		const [first] = args;
		if (first?.kind === Kind.Member && first.name === "Destroy") destroyed.add(roleOf(model, first.object));
	}
	return destroyed;
}

export const undestroyedOwner: Rule = {
	id: "undestroyed-owner",
	title: "Undestroyed owner",
	summary: "A connection on a Player or character, which leaks where the engine does not destroy them.",
	enabledByDefault: false,
	check: (model, report) => {
		if (model.diesWithCharacter) return;
		let destroyed: Set<Role> | undefined;
		let reported: Set<Call> | undefined;
		for (const subscription of model.subscriptions) {
			const site = lastingCallOf(subscription);
			const source = sourceOf(subscription);
			const role = source === undefined ? Role.None : roleOf(model, source);
			if (site === undefined || !isOwned(role) || !isReachable(model, site)) continue;
			reported ??= new Set(repeatedConnectionsOf(model).map((repeated) => repeated.site));
			if (reported.has(site)) continue;
			const isPlayer = role === Role.Player || role === Role.PlayerPart;
			const connection = factsOf(model, site);
			if (connection.releases !== undefined || hasTrait(connection, Trait.Escaped)) continue;
			destroyed ??= destroyedOwners(model);
			if (destroyed.has(isPlayer ? Role.Player : Role.Character)) continue;
			if (causeOf(model, site, LASTING, ARRIVAL) === undefined) continue;
			const owner = isPlayer ? "Player" : "character";
			report(
				rangeOfConnect(site),
				`This connection to ${quote(model, subscription.signal)} keeps the ${owner} in memory unless the ${owner} ` +
					"is destroyed. Set Workspace.PlayerCharacterDestroyBehavior to Enabled, or disconnect it in " +
					`${isPlayer ? "PlayerRemoving" : "CharacterRemoving"}.`,
			);
		}
	},
};
