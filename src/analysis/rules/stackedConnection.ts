import { Trigger } from "../engine/events";
import { repeatedConnectionsOf } from "../lifetime/repeatedConnections";
import { describeCause, quote, rangeOfConnect, type Rule } from "./rule";

export const stackedConnection: Rule = {
	id: "stacked-connection",
	title: "Stacked connection",
	summary: "A Connect that runs again and again on the same long-lived signal.",
	enabledByDefault: true,
	check: (model, report) => {
		for (const { site, subscription, cause } of repeatedConnectionsOf(model)) {
			if (cause.trigger !== Trigger.Repeat) continue;
			report(
				rangeOfConnect(site),
				`This adds another listener to ${quote(model, subscription.signal)} ${describeCause(cause)}, and the ` +
					"earlier ones stay, so they all run. Connect once, or disconnect the previous one first.",
			);
		}
	},
};
