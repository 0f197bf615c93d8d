// Cache Inspector's Find leaks put this here, and takes it out again within a minute or two. Meanwhile the Scripts
// tagged CacheInspectorHeld are disabled, and this enables them, so the game works even if it is saved or published.
// If it stays, open the place with the plugin installed; or enable those Scripts, remove their tag and delete this.
import { Mark } from "../Mark";

const PATIENCE_SECONDS = 45;

function isOurTest(): boolean {
	if (!game.GetService("RunService").IsStudio()) return false;
	const [asked, args] = pcall(() => game.GetService("StudioTestService").GetTestArgs());
	const runId = script.GetAttribute(Mark.Run);
	return asked && typeIs(args, "string") && typeIs(runId, "string") && args.find(runId, 1, true)[0] !== undefined;
}

/** The plugin deletes this script when it has released the others itself. */
function waitForPlugin(): void {
	let pulse: unknown;
	let waited = 0;
	while (waited < PATIENCE_SECONDS) {
		waited += task.wait();
		if (script.GetAttribute(Mark.Pulse) === pulse) continue;
		pulse = script.GetAttribute(Mark.Pulse);
		waited = 0;
	}
	if (pulse === undefined) pcall(() => game.GetService("StudioTestService").EndTest(Mark.NoPlugin));
}

// Studio also runs the plugin's own copy of this script.
if (!plugin) {
	if (isOurTest()) waitForPlugin();
	for (const held of game.GetService("CollectionService").GetTagged(Mark.Held)) {
		held.RemoveTag(Mark.Held);
		if (held.IsA("BaseScript")) held.Enabled = true;
	}
}
