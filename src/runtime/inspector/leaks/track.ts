import type { Site } from "../../../protocol/objects";
import { formatSite } from "../../../protocol/text";
import { callWith, type Packed, unpackAll, variadic } from "../../library/util/varargs";
import { callSite, UNKNOWN_SITE } from "../inspection/callSite";
import { createHold, giveOwner, type HoldKind, holdOn } from "./holds";
import { ownerOf } from "./instanceOwners";
import { trackedKindOf } from "./trackedKinds";

const warnedSites = new Set<Site>();

function warnUnreadable(site: Site): void {
	if (warnedSites.has(site)) return;
	warnedSites.add(site);
	warn(
		`${formatSite(site)}: Inspector.track cannot tell when this connection ends, because it has no ` +
			"Connected field or IsConnected method. A leak from this line would not be reported.",
	);
}

export function track(connectionOrThread: defined, owner: Instance | undefined): void {
	const existing = holdOn(connectionOrThread);
	const kind = trackedKindOf(connectionOrThread) as HoldKind<defined> | undefined;
	if (existing) {
		if (!owner) return;
		// An owner that the game names is no guess.
		existing.isWalked = undefined;
		giveOwner(existing, ownerOf(owner));
	} else if (kind) {
		createHold(kind, connectionOrThread, callSite(), owner && ownerOf(owner), undefined);
	} else {
		warnUnreadable(callSite() ?? UNKNOWN_SITE);
	}
}

const DISCONNECT_FUNCTION: HoldKind<{ ending?: Callback }> = {
	rule: "leaked-connection",
	describe: () => "subscription",
	isAlive: ({ ending }) => ending !== undefined,
	release: (subscription) => {
		const { ending } = subscription;
		subscription.ending = undefined;
		ending?.();
	},
	keepsSubject: true,
	// The game may have called the original function, or dropped what it subscribed to.
	isUnprovable: true,
};

/** Nothing tells whether a function has been called, so this gives one to call in its place. */
export function trackFunction(disconnect: Callback, owner: Instance | undefined): Callback {
	const subscription: { ending?: Callback } = { ending: disconnect };
	createHold(DISCONNECT_FUNCTION, subscription, callSite(), owner && ownerOf(owner), undefined);
	return variadic(0, (values: Packed) => {
		subscription.ending = undefined;
		return unpackAll(callWith(disconnect, values));
	});
}
