// Find leaks in a place of 1,000 scripts, with the built plugin and the real clock: the longest frame from the press
// of the button until the first player is asked for. That covers the search and the hold in Edit, and the rewrite, the
// runtime's start and the release in the test server, with the simulator's own work in both. The modules are real
// library code and leaky game scripts, in turn. Two frames are left out, as Studio's work and not the plugin's: the one
// that copies the place and the one that loads the plugin. Other load can only add time, so the best of three counts.
// The simulator compiles a source once, so that round does not include compiling the runtime, as Studio must when any
// game first requires it.
import { FIXTURES, luauFilesIn } from "../tests/analysis/sampleFiles";
import { runIn } from "../tests/plugin/support/leakRun";
import { inPlace } from "../tests/plugin/support/places";
import type { Studio } from "../tests/support/studio";
import { atMost } from "./support/measure";

const MODULES = 900;
const BOOT_SCRIPTS = 100;
const TARGET_SECONDS = 0.05;
const BOOT_SOURCE = 'game:GetService("Players").PlayerRemoving:Connect(function() end)';

function studioWork(studio: Studio): string {
	const server = studio.playtest()?.server;
	return server ? (pcall(server.plugin)[0] ? "plugin loaded" : "place copied") : "editing";
}

function traceOnce(sources: Array<string>) {
	return inPlace(
		(studio) => {
			for (const index of $range(0, MODULES - 1)) {
				const [source, service] = [sources[index % sources.size()], `ReplicatedStorage.Folder${index % 30}`];
				studio.edit.addScript({ name: `Module${index}`, source, service, class: "ModuleScript" });
			}
			for (const index of $range(1, BOOT_SCRIPTS))
				studio.edit.addScript({ name: `Boot${index}`, source: BOOT_SOURCE });
			const run = runIn(studio);
			let [longest, total] = [0, 0];
			const started = host.realClock();
			run.start();
			longest = host.realClock() - started;
			while (run.step() !== "Player 1 of 3 is joining") {
				assert(run.stage().status === "running", "the run stopped");
				const before = studioWork(studio);
				const [seconds] = studio.frameTimes(() => studio.wait());
				if (studioWork(studio) !== before) continue;
				longest = math.max(longest, seconds);
				total += seconds;
			}
			const last = studio.playtest()!.server.find<Script>(`ServerScriptService.Boot${BOOT_SCRIPTS}`);
			assert(last.Enabled && last.Source !== BOOT_SOURCE, "the place was not traced and released");
			return { longest, total };
		},
		{ clock: "cpu", frameRate: 60, zeroPlayers: "accepted", placeCopiedAfter: 0.5, pluginStart: 0.5 },
	);
}

export = () => {
	const files = [...luauFilesIn("node_modules/@rbxts"), ...luauFilesIn(`${FIXTURES}/scripts`)];
	const sources = files.map((file) => host.fs.readFile(file));
	let bytes = 0;
	for (const index of $range(0, MODULES - 1)) bytes += sources[index % sources.size()].size();
	const [best] = [traceOnce(sources), traceOnce(sources), traceOnce(sources)].sort((a, b) => a.longest < b.longest);
	const detail = "%.0f ms at worst, %.1f s in all for %.1f MB".format(
		best.longest * 1000,
		best.total,
		bytes / 2 ** 20,
	);
	return [
		atMost("Find leaks in 1,000 scripts: longest frame against 50 ms", best.longest / TARGET_SECONDS, 1, detail),
	];
};
