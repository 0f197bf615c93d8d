// The whole path from a game's runtime to the widget, on the simulator with the built plugin: the server holds the
// objects, and the Client copy shows them through Edit. A large game (1,000 objects, a 100,000-entry cache that is open
// in the widget, 10,000 connections) is set against a tenth of each, with the same ten caches changing in both.
// Times are real seconds for a stretch of simulated play, the fastest of several, less the same stretch with the plugin
// unloaded. Memory is the whole VM's after a full collection, less what it held before the playtest began.
import { inPlace } from "../tests/plugin/support/places";
import { openWidget, Widget } from "../tests/plugin/support/widget";
import { contains } from "../tests/support/assertions";
import { collectGarbage, liveKilobytes } from "../tests/support/collectGarbage";
import type { Playtest, Studio, World } from "../tests/support/studioTypes";
import { atMost, fastestRounds, Result } from "./support/measure";

const STRETCH_SECONDS = 1;
const ROUNDS = 10;
/** Sparklines have filled up by then, and stop changing. */
const WARM_UP_SECONDS = 35;

interface Scene {
	readonly studio: Studio;
	readonly playtest: Playtest;
	readonly widget: Widget;
}

function gameSource(scale: number, ttl: number | undefined): string {
	return `
local Inspector = require(game.ReplicatedStorage.CacheInspector)
local big = Inspector.Cache.new({ name = "Big", ttl = ${ttl} })
for index = 1, ${100_000 * scale} do big:Set("key" .. index, index) end
local caches, others = {}, {}
for index = 1, ${600 * scale - 1} do caches[index] = Inspector.Cache.new({ name = "Cache " .. index }) end
for index = 1, ${200 * scale} do
	local signal = Inspector.Signal.new({ name = "Signal " .. index })
	for _ = 1, 50 do signal:Connect(function() end) end
	table.insert(others, signal)
	table.insert(others, Inspector.Pool.new({ name = "Pool " .. index, create = function() return {} end }))
end
_G.kept = { big, caches, others }
local turn = 0
while task.wait(0.25) do
	turn += 1
	for index = 1, 10 do
		caches[index]:Set(turn % 7, turn)
		caches[index]:Get(turn % 7)
	end
end`;
}

function inScene<T>(scale: number, ttl: number | undefined, body: (scene: Scene) => T, frameRate = 8): T {
	return inPlace(
		(studio) => {
			studio.edit.addScript({ name: "Main", source: gameSource(scale, ttl) });
			const playtest = studio.play();
			const widget = openWidget(playtest.client);
			widget.openTab("Caches");
			studio.waitUntil(() => widget.state().totals.signals === 200 * scale);
			widget.click({ text: "Big", within: "List" });
			settle(studio, widget);
			return body({ studio, playtest, widget });
		},
		{ runtime: true, frameRate },
	);
}

function settle(studio: Studio, widget: Widget) {
	studio.waitUntil(() => widget.state().detail !== undefined && widget.state().detail!.progress === undefined, 300);
}

/** What all DataModels send, over bridges and relay, while `seconds` pass. */
function trafficDuring({ studio, playtest }: Scene, seconds: number) {
	const sum = (figure: "bytes" | "messages") =>
		[studio.edit, playtest.server, playtest.client].reduce(
			(total, world) => total + world.traffic("bindable")[figure] + world.traffic("pluginConnection")[figure],
			0,
		);
	const [bytes, messages] = [sum("bytes"), sum("messages")];
	studio.wait(seconds);
	return { bytes: sum("bytes") - bytes, messages: sum("messages") - messages };
}

/** Counts the GUI objects that a copy's widget renders again while `work` runs. */
function rendersDuring(world: World, work: () => void): number {
	const path = "include.node_modules.@rbxts.roact.src.RobloxRenderer";
	const renderer = world.plugin().require<{ updateHostNode: Callback }>(path);
	const { updateHostNode } = renderer;
	let renders = 0;
	renderer.updateHostNode = (...values: Array<unknown>) => {
		renders++;
		return updateHostNode(...values);
	};
	work();
	renderer.updateHostNode = updateHostNode;
	return renders;
}

/** Closes the widget, and counts the GUI objects, renders and requests for more than leaks that are left. */
function measureClosed(scene: Scene) {
	const { studio, playtest, widget } = scene;
	playtest.client.plugin().closeWidget();
	studio.wait(3);
	let otherRequests = 0;
	playtest.server.intercept("bindable", (values, name) => {
		if (name === "ToRuntime" && !contains(values[0] as string, '"leaksOnly":true')) otherRequests++;
		return values;
	});
	let bytes = 0;
	const renders = rendersDuring(playtest.client, () => (bytes = trafficDuring(scene, 10).bytes));
	return { closedWork: widget.screen.countObjects() + renders + otherRequests, closedBytes: bytes / 10 };
}

function measureSteadyState(scale: number) {
	return inScene(scale, 86_400, (scene) => {
		const { studio, widget } = scene;
		studio.wait(WARM_UP_SECONDS);
		const stretch = () => {
			collectGarbage();
			return fastestRounds([() => studio.wait(STRETCH_SECONDS)], ROUNDS)[0] / STRETCH_SECONDS;
		};
		const objects = widget.screen.countObjects();
		const bytes = trafficDuring(scene, 10).bytes / 10;
		const withPlugin = stretch();
		const closed = measureClosed(scene);
		studio.unloadPlugin();
		// The runtime takes a while to notice that nobody is looking.
		studio.wait(10);
		return { objects, bytes, seconds: withPlugin - stretch(), ...closed };
	});
}

function steadyResults(): Array<Result> {
	const small = measureSteadyState(0.1);
	const large = measureSteadyState(1);
	const compare = (name: string, figure: keyof typeof small, target: number, show: (value: number) => string) =>
		atMost(
			`Widget: ${name}, ten times the game`,
			large[figure] / small[figure],
			target,
			`${show(large[figure])} against ${show(small[figure])}`,
		);
	return [
		compare("mounted GUI objects", "objects", 1, tostring),
		compare("time of a steady refresh", "seconds", 1.5, (seconds) => "%.1f ms a second".format(seconds * 1000)),
		compare("bytes of a steady refresh", "bytes", 1.5, (bytes) => "%.1f KB a second".format(bytes / 1024)),
		atMost(
			"Widget: GUI objects, renders and requests beyond leaks while closed",
			large.closedWork,
			0,
			"%.1f KB a second asks for leaks".format(large.closedBytes / 1024),
		),
	];
}

function countdownResults(): Array<Result> {
	const [plain, counting] = [false, true].map((expires) =>
		inScene(0.1, expires ? 3000 : undefined, (scene) => {
			scene.studio.wait(WARM_UP_SECONDS);
			let messages = 0;
			const renders = rendersDuring(scene.playtest.client, () => (messages = trafficDuring(scene, 10).messages));
			return { messages, renders };
		}),
	);
	return (["messages", "renders"] as const).map((figure) =>
		atMost(
			`Widget: ${figure} with countdowns ticking against without`,
			counting[figure] / plain[figure],
			1,
			`${counting[figure]} against ${plain[figure]} in 10 s`,
		),
	);
}

/** A frame's share is of the time that all the frames took beyond a steady one, from the click to the first page. */
function slicingResults(): Array<Result> {
	return inScene(
		1,
		86_400,
		({ studio, widget }) => {
			const { screen } = widget;
			const worstShare = (ask: () => void) => {
				// The runtime forgets the earlier orders meanwhile.
				studio.wait(8);
				collectGarbage();
				const steady = studio.frameTimes(() => studio.wait(1)).sort();
				const usual = steady[steady.size().idiv(2)];
				ask();
				const frames = studio.frameTimes(() => {
					studio.waitUntil(() => widget.state().detail?.progress !== undefined);
					settle(studio, widget);
					studio.frames(2);
				});
				const extra = frames.map((seconds) => math.max(seconds - usual, 0));
				return math.max(...extra) / extra.reduce((sum, seconds) => sum + seconds, 0);
			};
			const least = (asks: Array<() => void>) => math.min(...asks.map(worstShare));
			const sorts = least(["TTL", "Age", "Key"].map((column) => () => screen.click(column)));
			const searches = least(["ke", "ey", "key"].map((text) => () => screen.type("SearchContents", text)));
			return [
				atMost("Widget: one frame's share of sorting 100,000 entries", sorts, 0.05, "the best of three"),
				atMost("Widget: one frame's share of searching 100,000 entries", searches, 0.05, "the best of three"),
			];
		},
		64,
	);
}

const CORRECT_GAME = `
local Players = game:GetService("Players")
local Inspector = require(game.ReplicatedStorage.CacheInspector)
local profiles = Inspector.Cache.new({ name = "Profiles" })
local recent = Inspector.Cache.new({ name = "Recent", ttl = 30 })
local tags = Inspector.Pool.new({ name = "Tags", create = function() return {} end })
local tick = Inspector.Signal.new({ name = "Tick" })
Players.PlayerAdded:Connect(function(player)
	local inventory = Inspector.Cache.new({ name = "Inventory of " .. player.Name })
	profiles:Set(player, { inventory, tags:Get(player), tick:Connect(function() end, player) })
	recent:Set(player.UserId, true)
end)
Players.PlayerRemoving:Connect(function(player)
	local inventory, tag, connection = table.unpack(profiles:Get(player))
	inventory:Destroy()
	tags:Return(tag)
	connection:Disconnect()
	profiles:Delete(player)
end)`;

function memoryResult(): Result {
	const JOINS = 2000;
	const PRESENT = 10;
	const TOUR = ["Overview", "Caches", "Pools", "Signals", "Report", "Leaks"];
	return inPlace(
		(studio) => {
			studio.edit.addScript({ name: "Main", source: CORRECT_GAME });
			const beforePlay = liveKilobytes();
			const playtest = studio.run();
			const widget = openWidget(playtest.server);

			const startedAt = studio.now();
			const present = new Array<Player>();
			const samples = new Array<number>();
			for (const join of $range(1, JOINS)) {
				// Laying out moving charts for a whole hour would take minutes, so the other tabs get a turn in every hundred.
				const tab = TOUR[(join - 1) % 100] as string | undefined;
				if (tab !== undefined) widget.openTab(tab);
				present.push(playtest.join());
				if (present.size() > PRESENT) playtest.leave(present.shift()!);
				studio.wait(math.max(startedAt + (join * 3600) / JOINS - studio.now(), 0));
				if (join % 100 === 0) samples.push(liveKilobytes() - beforePlay);
			}
			// The VM's own tables grow and shrink by about 130 KB, so single readings cannot be compared, but peaks can.
			const halfway = math.max(...samples.filter((_, index) => index < samples.size() / 2));
			const atEnd = math.max(...samples.filter((_, index) => index >= samples.size() / 2));
			assert(widget.state().session.phase === "live" && widget.state().totals.leaks === 0, "the game is correct");
			const minutes = math.round((studio.now() - startedAt) / 60);
			const detail = `peaks of ${atEnd} KB in the second half of 2,000 joins (${minutes} minutes), ${halfway} KB in the first`;
			return atMost(
				"Widget: memory of runtime and plugin after an hour against half",
				atEnd / halfway,
				1.02,
				detail,
			);
		},
		{ runtime: true, frameRate: 2 },
	);
}

export = () => [...steadyResults(), ...countdownResults(), ...slicingResults(), memoryResult()];
