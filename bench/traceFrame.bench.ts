// A game's frame, traced against untraced, in a simulated playtest with three players and one client. The traced side
// includes the whole inspector: hooks, detector and heap walks. The simulator has no physics or rendering, so a frame here
// is far shorter than the engine's, and the ratio is far worse. The two playtests take turns, and each second's time is
// its best of three runs. Put places in out/benchGames to measure them too.
import { traceSource } from "../src/analysis/trace/traceSource";
import { inUniverse } from "../tests/support/studio";
import type { StudioOptions } from "../tests/support/studioTypes";
import { atMost, type Result, secondsOf } from "./support/measure";

const GAMES = "out/benchGames";
const SECONDS = 30;
const RUNS = 3;
const FRAME_RATE = 64;

const tracedSources = new Map<string, string>();

function traced(source: string) {
	if (!tracedSources.has(source)) tracedSources.set(source, traceSource(source).source);
	return tracedSources.get(source)!;
}

function play(place: string, isTraced: boolean) {
	return inUniverse((universe) => {
		const studio = universe.openStudio({ place, plugin: false, lenient: true } as StudioOptions);
		const { edit } = studio;
		const storage = edit.find("ReplicatedStorage");
		edit.runAsPlugin(() => {
			const early = edit.find("ReplicatedFirst");
			for (const found of isTraced ? edit.game.GetDescendants() : []) {
				if (
					!found.IsA("LuaSourceContainer") ||
					found.IsDescendantOf(early) ||
					found.FindFirstAncestor("CacheInspector")
				)
					continue;
				if (found.Name === "CacheInspector") continue;
				pcall(() => ((found as Script).Source = traced((found as Script).Source)));
			}
		});
		if (isTraced && !storage.FindFirstChild("CacheInspector"))
			edit.addModel("dist/CacheInspectorRuntime.rbxm", "ReplicatedStorage");
		const playtest = studio.play();
		const leaver = [playtest.join(), playtest.join()][1];
		studio.wait(5);
		playtest.leave(leaver);
		const seconds = table.create(SECONDS, 0).map(() => secondsOf(() => studio.wait(1)));
		studio.stop();
		studio.takeErrors();
		return seconds;
	});
}

function measure(place: string) {
	const best = [table.create(SECONDS, math.huge), table.create(SECONDS, math.huge)];
	for (const _ of $range(1, RUNS)) {
		best.forEach((times, side) =>
			play(place, side === 1).forEach((time, second) => (times[second] = math.min(times[second], time))),
		);
	}
	const [plain, withTracing] = best.map(
		(times) => (times.reduce((sum, time) => sum + time, 0) / SECONDS / FRAME_RATE) * 1e6,
	);
	const detail = "%.0f us against %.0f us".format(withTracing, plain);
	return atMost(`Traced frame of ${place.match("([^/]+)%.rbxlx?$")[0]}`, withTracing / plain, 1.2, detail);
}

export = (): Array<Result> => {
	const games = host.fs.isDir(GAMES) ? host.fs.readDir(GAMES).map((name) => `${GAMES}/${name}`) : [];
	return ["dist/Arena.rbxl", ...games.sort()].map(measure);
};
