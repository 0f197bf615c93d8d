import type { Site } from "../../../protocol/objects";
import { formatSite } from "../../../protocol/text";
import { callSite, UNKNOWN_SITE } from "../inspection/callSite";
import { INSPECTING } from "../inspection/inspecting";
import { checkOptional, refuse } from "../../library/util/check";
import { INSTANCE } from "../../library/util/rules";
import { createHold, giveOwner, holdOn, type HoldKind } from "./holds";
import { ownerOf } from "./instanceOwners";
import { disconnectMethodOf, trackedKindOf } from "./trackedKinds";

/** A thread, an engine connection or another library's connection. */
export type Trackable = thread | RBXScriptConnection | { Disconnect(): void } | { disconnect(): void };

const warnedSites = new Set<Site>();

function isTrackable(value: unknown): boolean {
	if (typeIs(value, "table")) return getmetatable(value) !== undefined || disconnectMethodOf(value) !== undefined;
	return typeIs(value, "RBXScriptConnection") || typeIs(value, "thread") || typeOf(value) === "userdata";
}

function warnUnreadable(site: Site): void {
	if (warnedSites.has(site)) return;
	warnedSites.add(site);
	warn(
		`${formatSite(site)}: Inspector.track cannot tell when this connection ends, because it has no ` +
			"Connected field. A leak from this line would not be reported.",
	);
}

/**
 * Reports a connection or thread as a leak if it is still alive ten seconds after its owner left, respawned or was
 * destroyed. With no owner it can only be suspected. Returns its first argument, and outside Studio does nothing else.
 */
export function track<T extends Trackable>(connectionOrThread: T, owner?: Instance): T {
	if (!isTrackable(connectionOrThread)) {
		refuse("Inspector.track", "the first argument", "a connection or a thread", connectionOrThread);
	}
	checkOptional("Inspector.track", "owner", owner, INSTANCE);
	if (!INSPECTING) return connectionOrThread;

	const existing = holdOn(connectionOrThread);
	const kind = trackedKindOf(connectionOrThread) as HoldKind<defined> | undefined;
	if (existing) {
		if (owner) giveOwner(existing, ownerOf(owner));
	} else if (kind) {
		createHold(kind, connectionOrThread, callSite(), owner && ownerOf(owner), undefined);
	} else {
		warnUnreadable(callSite() ?? UNKNOWN_SITE);
	}
	return connectionOrThread;
}
