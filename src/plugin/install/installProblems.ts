// What the widget says when a change to the place fails. Each comes with a Retry button.
import { contains } from "../../protocol/text";
import type { Problem } from "../../ui/WidgetState";
import { safeText } from "../support/safeText";

const PERMISSION_DENIED: Problem = {
	id: "permission-denied",
	title: "Studio has not given the plugin script injection permission",
	remedy:
		"The runtime is made of ModuleScripts. Choose Allow in Studio's prompt, or allow Script Injection for " +
		"Cache Inspector in Plugins > Manage Plugins. Then press Retry.",
};

export const NO_RECORDING: Problem = {
	id: "no-recording",
	title: "Studio could not start an undo step, so nothing was changed",
	remedy: "Stop any playtest, let any other edit finish, then press Retry.",
};

export const NAME_TAKEN: Problem = {
	id: "name-taken",
	title: "ReplicatedStorage already has something else named CacheInspector",
	remedy: "It was left alone. Rename or move it, then press Retry.",
};

/** For an error that the engine threw. */
export function refusal(thrown: unknown): Problem {
	const message = tostring(thrown);
	if (contains(message.lower(), "script injection")) return PERMISSION_DENIED;
	return { id: "refused", title: "Studio refused the change, and it was undone", remedy: safeText(message) };
}
