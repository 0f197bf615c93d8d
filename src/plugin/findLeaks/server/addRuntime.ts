import { installedStatus } from "../../install/installedStatus";
import { RUNTIME_NAME } from "../../install/marks";
import { planUpdate } from "../../install/planChange";
import type { RuntimeLocator } from "../../install/RuntimeLocator";

/** Sees to it that a runtime no older than the plugin is where traced scripts look. Gives nothing if the name is taken. */
export function addRuntime(template: Instance, locator: RuntimeLocator): Instance | undefined {
	const storage = game.GetService("ReplicatedStorage");
	const present = storage.FindFirstChild(RUNTIME_NAME);
	if (!present) {
		const runtime = template.Clone();
		runtime.Name = RUNTIME_NAME;
		runtime.Parent = storage;
	} else if (present !== locator.find()) {
		return undefined;
	} else if (installedStatus(present) === "outdated") {
		planUpdate(template, present).make();
	}
	return storage.FindFirstChild(RUNTIME_NAME);
}
