// The runtime's half of a refresh, on the simulator with no plugin: a viewer polls over the bridge four times a second.
// A large game (1,000 objects, a 100,000-entry cache, 10,000 connections) is set against one a tenth of its size, while
// the same ten caches change. A refresh's time is the mean of one poll plus the frames up to the next; with a detail page
// open that includes the background re-sorting. Slicing is the longest frame of a search or sort over all its frames. Each
// frame's time is its best of three identical runs. Memory is the live heap, less the heap before the runtime loaded.
import type { DetailQuery } from "../src/protocol/details";
import { liveKilobytes } from "../tests/support/collectGarbage";
import { inEmptyGame, inGame, type Inspector, type World } from "../tests/support/studio";
import { Viewer } from "../tests/support/Viewer";
import { atMost, type Result, secondsOf } from "./support/measure";

const OPEN_OBJECTS = ["", "Big", "Busy"];
const RUNS = [1, 2, 3];
const REFRESHES = 64;
const FRAMES_PER_REFRESH = 16;
const nothing = () => {};

function populate(Inspector: Inspector, world: World, scale: number) {
	const owner = world.join();
	const big = new Inspector.Cache<defined, defined>({ name: "Big" });
	const busy = new Inspector.Signal({ name: "Busy" });
	const entries = 10_000 * scale;
	for (const index of $range(1, entries)) big.Set(`key${(index * 7919) % entries}`, { index }, 3600 + (index % 997));
	for (const _ of $range(1, 1000 * scale)) busy.Connect(nothing, owner);
	const caches = table
		.create(100 * scale - 2, 0)
		.map((_, index) => new Inspector.Cache<defined, defined>({ name: `Cache${index}` }));
	return { big, busy, caches };
}

function sum(values: Array<number>) {
	return values.reduce((total, value) => total + value, 0);
}

function fastestSteps(runs: Array<Array<number>>) {
	return runs[0].map((_, step) => math.min(...runs.map((run) => run[step])));
}

function playRefreshes(scale: number) {
	return inGame(
		(Inspector, world) => {
			const objects = populate(Inspector, world, scale);
			const changing = objects.caches.filter((_, index) => index < 10);
			const viewer = new Viewer(world);
			const visible = changing.map((_, index) => viewer.summary(`Cache${index}`).id);
			return OPEN_OBJECTS.map((open) => {
				const detail = open === "" ? undefined : viewer.query(open);
				if (open !== "") viewer.detail(open);
				// So that the garbage from building the game is not charged to the refreshes.
				liveKilobytes();
				const bytesBefore = viewer.bytesReceived;
				const steps = new Array<number>();
				for (const refresh of $range(1, REFRESHES)) {
					for (const cache of changing) cache.Set(refresh % 2, cache.Get(0) ?? 1);
					steps.push(secondsOf(() => viewer.poll({ visible, detail })));
					for (const _ of $range(1, FRAMES_PER_REFRESH)) steps.push(secondsOf(() => world.frames(1)));
				}
				return { steps, bytes: (viewer.bytesReceived - bytesBefore) / REFRESHES };
			});
		},
		{ signals: "immediate" },
	);
}

function summarizeRuns(runs: Array<ReturnType<typeof playRefreshes>>) {
	return runs[0].map(({ bytes }, screen) => ({
		bytes,
		seconds: sum(fastestSteps(runs.map((run) => run[screen].steps))) / REFRESHES,
	}));
}

function refreshResults() {
	const pairsOfRuns = RUNS.map(() => [1, 10].map(playRefreshes));
	const [small, large] = [0, 1].map((size) => summarizeRuns(pairsOfRuns.map((pair) => pair[size])));
	const results = new Array<Result>();
	["the list", "a cache's page", "a signal's page"].forEach((screen, index) => {
		const [little, much] = [small[index], large[index]];
		const name = `Runtime refresh of ${screen}, ten times the game`;
		const times = "%.2f ms against %.2f ms".format(much.seconds * 1000, little.seconds * 1000);
		results.push(
			atMost(`${name}: time`, much.seconds / little.seconds, 1.5, times),
			atMost(`${name}: bytes`, much.bytes / little.bytes, 1.5, "%d against %d".format(much.bytes, little.bytes)),
		);
	});
	return results;
}

function framesOfListing(viewer: Viewer, world: World, query: DetailQuery) {
	const frames = new Array<number>();
	while (viewer.poll({ detail: query }).detail!.progress !== undefined) frames.push(secondsOf(() => world.frames(1)));
	// Long enough for the runtime to drop the listing, so that the next run starts afresh.
	world.wait(9);
	return frames;
}

function slicingResults() {
	const cases: Array<[string, Partial<DetailQuery>]> = [
		["search", { search: "key9999" }],
		["sort by key", { sort: "key" }],
		["sort by TTL", { sort: "ttl" }],
	];
	return inGame(
		(Inspector, world) => {
			const { big } = populate(Inspector, world, 10);
			const viewer = new Viewer(world);
			return cases.map(([name, fields]) => {
				const query = viewer.query("Big", fields);
				const frames = fastestSteps(RUNS.map(() => framesOfListing(viewer, world, query)));
				const total = sum(frames);
				const longest = math.max(...frames);
				const detail = "%.1f ms of %.0f ms over %d frames".format(longest * 1000, total * 1000, frames.size());
				return atMost(
					`Runtime ${name} of ${big.Count()} entries: longest frame's share`,
					longest / total,
					0.05,
					detail,
				);
			});
		},
		{ signals: "immediate" },
	);
}

function memoryResult() {
	return inEmptyGame(
		(world) => {
			const withoutRuntime = liveKilobytes();
			world.addModel("dist/CacheInspectorRuntime.rbxm", "ReplicatedStorage");
			const Inspector = world.runtime();
			const ranks = new Inspector.Cache<defined, defined>();
			const hit = new Inspector.Signal();
			const pets = new Inspector.Pool({ create: () => ({}) });
			const viewer = new Viewer(world);
			const playFor = (joins: number) => {
				for (const _ of $range(1, joins)) {
					const leavesAt = world.now() + 3600 / 2000;
					const player = world.join();
					const [listener, pet] = [hit.Connect(nothing, player), pets.Get(player.Character)];
					ranks.Set(player.UserId, 1);
					viewer.poll();
					world.wait(leavesAt - world.now());
					world.leave(player);
					ranks.Delete(player.UserId);
					listener.Disconnect();
					pets.Return(pet);
				}
				return liveKilobytes() - withoutRuntime;
			};
			// The VM's own tables grow and shrink by about 130 KB, so single readings cannot be compared, but peaks can.
			const peakOfHalf = () => math.max(...table.create(10, 100).map(playFor));
			const [early, late] = [peakOfHalf(), peakOfHalf()];
			const detail = `peaks of ${late} KB in the second half of 2,000 joins, ${early} KB in the first`;
			return atMost("Runtime memory over an hour of joins", late / early, 1.05, detail);
		},
		{ frameRate: 5 },
	);
}

export = (): Array<Result> => [...refreshResults(), ...slicingResults(), memoryResult()];
