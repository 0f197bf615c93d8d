import type { Site } from "../../../protocol/objects";
import { formatSite } from "../../../protocol/text";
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
			"Connected field. A leak from this line would not be reported.",
	);
}

export function track(connectionOrThread: defined, owner: Instance | undefined): void {
	const existing = holdOn(connectionOrThread);
	const kind = trackedKindOf(connectionOrThread) as HoldKind<defined> | undefined;
	if (existing) {
		if (owner) giveOwner(existing, ownerOf(owner));
	} else if (kind) {
		createHold(kind, connectionOrThread, callSite(), owner && ownerOf(owner), undefined);
	} else {
		warnUnreadable(callSite() ?? UNKNOWN_SITE);
	}
}
