import { Trigger } from "../engine/events";
import type { Model } from "../lifetime/model";
import { type RepeatedConnection, repeatedConnectionsOf } from "../lifetime/repeatedConnections";
import { Kind } from "../syntax/tree";
import { describeCause, quote, rangeOfConnect, type Rule } from "./rule";

const ENDINGS: Record<number, { owner: string; event: string }> = {
	[Trigger.Player]: { owner: "the player", event: "PlayerRemoving" },
	[Trigger.Character]: { owner: "the character", event: "CharacterRemoving" },
	[Trigger.Equip]: { owner: "the equip", event: "Unequipped" },
};

function messageFor(model: Model, { site, subscription, cause, undone }: RepeatedConnection): string {
	const when = describeCause(cause);
	if (subscription.member === "BindToClose") {
		return (
			`BindToClose is called ${when} and cannot be undone, so each callback and all it captures stays until ` +
			"shutdown. Bind once, and loop over the players there."
		);
	}
	const { owner, event } = ENDINGS[cause.trigger];
	const made = `This connection is made ${when}, but ${quote(model, subscription.signal)} outlives ${owner}`;
	if (undone === "by the next") {
		return `${made} and only the next connection undoes it, so the last one stays. Disconnect it in ${event} too.`;
	}
	if (undone === "never") {
		return `${made} and nothing disconnects it, so the listeners pile up. Keep it and disconnect it in ${event}.`;
	}
	if (
		cause.trigger === Trigger.Player &&
		site.parent?.kind === Kind.Assign &&
		site.parent.targets[0].kind === Kind.Name
	) {
		return `${made}, and one variable can hold only the latest connection. Keep one for each player in a table.`;
	}
	return `${made} and the connection is undone only much later, so the listeners pile up. Disconnect it in ${event}.`;
}

export const leakedConnection: Rule = {
	id: "leaked-connection",
	title: "Leaked connection",
	summary: "A connection made per player, character or equip on something that outlives it, and never undone.",
	enabledByDefault: true,
	check: (model, report) => {
		for (const connection of repeatedConnectionsOf(model)) {
			if (connection.cause.trigger !== Trigger.Repeat)
				report(rangeOfConnect(connection.site), messageFor(model, connection));
		}
	},
};
