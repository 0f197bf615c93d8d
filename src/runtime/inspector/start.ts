// Starts the inspector, and is all that the rest of the runtime sees of it. library/studioLink.ts loads this, only in Studio.
import type { InspectorTools } from "../api/tools";
import type { Inspector } from "../library/studioLink";
import { assertNoLeaks, getLeaks } from "./getLeaks";
import { callSite } from "./inspection/callSite";
import { registerAt, unregister } from "./inspection/registry";
import { startInspection } from "./bridge/startInspection";
import { beginHold, endHold } from "./leaks/holds";
import { noteKeyAt, ownerKeys } from "./leaks/ownerKeys";
import { track, trackFunction } from "./leaks/track";
import { liveHooks } from "./trace/liveHooks";
import { firstHooks } from "./trace/version1/firstHooks";
import { addAdapter } from "./watch/addAdapter";
import { watchAt } from "./watch/watch";

const inspector: Inspector & InspectorTools = {
	register: (object, inspectable, name) => registerAt(callSite(), object, inspectable, name),
	// The library sees only a part of a registration or a hold, and hands back none but those it was given.
	unregister: unregister as Inspector["unregister"],
	beginHold: beginHold as unknown as Inspector["beginHold"],
	endHold: endHold as Inspector["endHold"],
	noteKeyAt: noteKeyAt as Inspector["noteKeyAt"],
	callSite,
	ownerKeys,
	track,
	trackFunction,
	watch: (name, object) => watchAt(callSite(), name, object),
	addAdapter,
	getLeaks,
	assertNoLeaks,
	liveHooks,
	firstHooks,
};

startInspection();

export = inspector;
