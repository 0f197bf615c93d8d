// The inspector in a large heap, on a simulated server whose clock counts the time that a frame has used. A frame's time
// is all of it, the simulator's own work and the garbage collector's steps included. Memory is all that was allocated,
// garbage included, read four times a second.
import { collectGarbage } from "../tests/support/collectGarbage";
import { inGame, type World } from "../tests/support/studio";
import { Viewer } from "../tests/support/Viewer";
import { addTraced } from "../tests/trace/playTraced";
import { atMost, type Result, secondsOf } from "./support/measure";

const FRAMES_PER_POLL = 16;
const BUDGET_SECONDS = 0.002;

function percentile99(frames: Array<number>) {
	return table.clone(frames).sort()[math.ceil(frames.size() * 0.99) - 1];
}

function describeFrames(frames: Array<number>) {
	const longest = frames.reduce((most, frame) => math.max(most, frame), 0);
	return "%.2f ms; the longest of %d frames took %.1f ms".format(
		percentile99(frames) * 1000,
		frames.size(),
		longest * 1000,
	);
}

/** Times each frame until `isDone`, which is asked four times a second. */
function playUntil(world: World, isDone: () => boolean) {
	const frames = new Array<number>();
	let megabytes = 0;
	while (!isDone()) {
		const before = gcinfo();
		for (const _ of $range(1, FRAMES_PER_POLL)) frames.push(secondsOf(() => world.frames(1)));
		megabytes += math.max(gcinfo() - before, 0) / 1024;
	}
	return { frames, megabytes, seconds: frames.reduce((sum, frame) => sum + frame, 0) };
}

/** Records, the lists that hold them and closures, with a departed player behind the very last. */
const heapOf = (objects: number) => `
local rooms = {}
for room = 1, ${objects / 1000} do
	local items = table.create(499)
	for item = 1, 499 do
		local place = { x = item, y = room }
		items[item] = if item % 10 == 0 then function() return place end else { id = item, name = "item", place = place }
	end
	rooms[room] = { items = items }
end
rooms[#rooms].items[499].place.visitors = { [game.ServerStorage.Departed.Value] = true }
workspace.ChildAdded:Connect(function() print(rooms) end)`;

function walk(objects: number) {
	return inGame(
		(_, world) => {
			const departed = new Instance("ObjectValue", world.find("ServerStorage"));
			departed.Name = "Departed";
			const player = world.join();
			departed.Value = player;
			world.leave(player);
			world.wait(11);
			addTraced(world, "Heap", heapOf(objects));
			world.wait(1.5);
			const [viewer, giveUpAt] = [new Viewer(world), world.now() + 120];
			return playUntil(world, () => {
				assert(world.now() < giveUpAt, `the walk did not find ${player.Name}`);
				return !viewer.catchUp().leaks.isEmpty();
			});
		},
		{ clock: "cpu", signals: "immediate" },
	);
}

function walkResults() {
	const [small, large] = [walk(250_000), walk(1_000_000)];
	const [times, sizes] = ["%.2f s against %.2f s", "%.0f MB against %.0f MB"];
	return [
		atMost(
			"Heap walk of a million objects: 99th frame over 2 ms",
			percentile99(large.frames) / BUDGET_SECONDS,
			1,
			describeFrames(large.frames),
		),
		atMost(
			"Heap walk, four times the objects: time",
			large.seconds / small.seconds,
			5,
			times.format(large.seconds, small.seconds),
		),
		atMost(
			"Heap walk, four times the objects: extra memory",
			large.megabytes / small.megabytes,
			5,
			sizes.format(large.megabytes, small.megabytes),
		),
	];
}

/** For five minutes, a player every 20 seconds leaves a listener on a signal that never fires: no other evidence. */
function collectorResults(megabytes: number) {
	return inGame(
		(Inspector, world) => {
			const ballast = table.create(megabytes * 1000, 0).map(() => table.create(61, 0));
			const idle = new Inspector.Signal();
			const viewer = new Viewer(world);
			const sentinel = setmetatable(new Map<number, object>(), { __mode: "v" });
			collectGarbage();
			const began = world.now();
			let [cycles, visits, slowest] = [-1, 0, 0];
			let leftAt: number | undefined;
			const { frames, megabytes: allocated } = playUntil(world, () => {
				if (!sentinel.has(1)) cycles += 1;
				if (!sentinel.has(1)) task.spawn(() => sentinel.set(1, {}));
				if (leftAt !== undefined) slowest = math.max(slowest, world.now() - leftAt);
				if (viewer.catchUp().leaks[0]?.count === visits) leftAt = undefined;
				if (world.now() >= began + visits * 20 && visits < 15) {
					const player = world.join();
					idle.Connect(() => {}, player);
					world.leave(player);
					[visits, leftAt] = [visits + 1, world.now()];
				}
				return world.now() >= began + 300;
			});
			const name = `Leak detector at ${ballast.size() / 1000} MB`;
			const growth = "%d cycles and %.0f MB allocated in 5 minutes".format(cycles, allocated);
			idle.Destroy();
			const results = [
				atMost(
					`${name}: 99th frame over 2 ms`,
					percentile99(frames) / BUDGET_SECONDS,
					1,
					describeFrames(frames),
				),
				atMost(`${name}: slowest report over 15 s`, slowest / 15, 1, "%.1f s".format(slowest)),
			];
			if (megabytes < 1000) results[1].detail += `; ${growth}`;
			else results.push(atMost(`${name}: collections a minute`, cycles / 5, 1, growth));
			return results;
		},
		{ clock: "cpu", signals: "immediate" },
	);
}

export = (): Array<Result> => [...walkResults(), ...collectorResults(50), ...collectorResults(1000)];
