import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inGame, type Inspector, type World } from "../support/studio";
import { Viewer } from "../support/Viewer";
import { addTraced } from "./playTraced";

const ON_JOIN = 'game:GetService("Players").PlayerAdded:Connect(function(player)';

function traced(source: string, body: (Inspector: Inspector, world: World) => void) {
	inGame(
		(Inspector, world) => {
			addTraced(
				world,
				"LemonSignal",
				host.fs.readFile("node_modules/@rbxts/lemon-signal/src/init.luau"),
				"ModuleScript",
			);
			addTraced(world, "Maid", host.fs.readFile("node_modules/@rbxts/maid/Maid.lua"), "ModuleScript");
			addTraced(world, "Ferry", source);
			world.wait(1);
			body(Inspector, world);
			expectEqual(world.warnings(), []);
		},
		{ frameRate: 8 },
	);
}

function visit(world: World, ...ids: Array<number>) {
	for (const player of ids.map((id) => world.join(`Guest${id}`, id))) world.leave(player);
	world.wait(13);
}

export = () => {
	it("names the path in the game's own words, and ranks by the bytes that a departure leaves", () =>
		traced(
			`local passengers, luggage = { "crew", "crew" }, {}
			${ON_JOIN}
				table.insert(passengers, { who = player })
				luggage[player.UserId] = buffer.create(50000)
			end)`,
			(Inspector, world) => {
				visit(world, 1000001);
				const [heavy, light] = Inspector.getLeaks();
				expectFields(heavy, { line: 4, path: "Ferry.luggage[1000001]", certainty: "certain" });
				expectFields(light, { line: 3, path: "Ferry.passengers[3].who", owners: ["Player Guest1000001"] });
				assert(
					heavy.bytes! >= 50000 && heavy.bytes! < 51000 && light.bytes! < 2000,
					`${heavy.bytes} ${light.bytes}`,
				);
			},
		));

	it("knows a test server's small UserIds from other numbers, also in copied state", () =>
		traced(
			`local wallets, grid = {}, {}
			${ON_JOIN}
				local changed = table.clone(wallets)
				changed[player.UserId] = 0
				wallets = table.clone(changed)
			end)
			task.wait(1) for x = -3, 3 do grid[x] = {} task.wait(0.25) end
			game.Close:Connect(function() print(grid) end)`,
			(Inspector, world) => {
				visit(world, -1, -2);
				expectFields(Inspector.getLeaks(), [{ line: 4, count: 2, container: "Ferry.wallets" }]);
			},
		));

	it("runs none of the game's code, in a heap too large for one table", () =>
		traced(
			`local function trap() workspace:SetAttribute("Ran", true) return "" end
			local class = { __index = trap, __tostring = trap, __iter = trap, __len = trap, __eq = trap, __call = trap }
			local things = {}
			for index = 1, 3000 do
				local mine = { index }
				table.insert(things, setmetatable({ mine, function() trap(mine) end, trap }, class))
				table.insert(things, setmetatable({}, { __tostring = trap, __metatable = {} }))
			end
			${ON_JOIN} things[#things + 1] = setmetatable({ who = player }, class) end)`,
			(Inspector, world) => {
				visit(world, 1000001);
				expectFields(Inspector.getLeaks(), [{ path: "Ferry.things[6001].who" }]);
				expectEqual(game.Workspace.GetAttribute("Ran"), undefined);
			},
		));

	it("keeps nothing alive, even what it has reported", () =>
		traced(
			`local records = {}
			_G.weak = setmetatable({}, { __mode = "v" })
			${ON_JOIN}
				local record = { who = player }
				function record.greet() return record.who end
				table.insert(records, record)
				_G.weak.record, _G.weak.player = record, player
			end)
			workspace.AttributeChanged:Connect(function() records[1] = nil end)
			while task.wait(1) do workspace.Name = if next(_G.weak) then "Held" else "Free" end`,
			(Inspector, world) => {
				task.spawn(() => world.leave(world.join()));
				world.wait(13);
				expectEqual([Inspector.getLeaks().size(), game.Workspace.Name], [1, "Held"]);
				game.Workspace.SetAttribute("Drop", true);
				world.wait();
				collectGarbage();
				world.wait(1.5);
				expectEqual([game.Workspace.Name, Inspector.getLeaks()], ["Free", []]);
			},
		));

	it("cleans what it found, and forgets it on Clear until somebody else leaks", () =>
		traced(
			`local queue, seen = {}, {}
			${ON_JOIN}
				table.insert(queue, { player })
				seen[player] = true
				game:GetService("RunService").Heartbeat:Connect(function() workspace:SetAttribute("Queue", #queue) player:GetAttribute("A") end)
			end)`,
			(Inspector, world) => {
				const viewer = new Viewer(world);
				const idOf = (line: number) => viewer.catchUp().leaks.find((leak) => leak.line === line)!.id;
				visit(world, 1000001, 1000002);
				expectContains(
					viewer.command({ type: "cleanLeak", leakId: idOf(3) }).message,
					"Removed 2 leaked entries",
				);
				world.wait(1);
				expectEqual(game.Workspace.GetAttribute("Queue"), 0);
				expectContains(viewer.command({ type: "cleanLeak", leakId: idOf(5) }).message, "Disconnected 2");
				viewer.command({ type: "clearLeak", leakId: idOf(4) });
				expectEqual(Inspector.getLeaks(), []);
				visit(world, 1000003);
				expectEqual(
					Inspector.getLeaks().map(({ count }) => count),
					[1, 1, 1],
				);
			},
		));

	it("fills the widget with what changes, under its variable's name, and leaves out constant data", () =>
		traced(
			`local Signal, Maid = require(game.ReplicatedStorage.LemonSignal).Signal, require(game.ReplicatedStorage.Maid)
			local PRICES, squares, log, stats, state = { sword = 5 }, {}, {}, { ticks = 0 }, {}
			local Service = { docked = Signal.new(), maid = Maid.new(), sessions = {} }
			for index = 1, 10 do squares[index] = { index ^ 2 } end
			Service.docked:Once(print)
			task.spawn(function() Service.docked:Wait() end)
			${ON_JOIN} Service.sessions[player] = { PRICES, squares } end)
			while task.wait(1) do
				table.insert(log, "tick") stats.ticks += 1 state = { 1, 2, table.unpack(state) }
			end`,
			(_, world) => {
				world.join();
				world.wait(40);
				const viewer = new Viewer(world);
				const names = [...viewer.catchUp().objects].map(([, { name }]) => name.sub(7));
				expectEqual(names.sort(), [
					"Service.docked",
					"Service.maid",
					"Service.sessions",
					"log",
					"state",
					"stats",
				]);
				expectFields(viewer.summary("Ferry.log"), { concerns: ["only-grows"] });
				const lines = viewer
					.detail("Ferry.Service.docked")
					.holders.map(({ site }) => `${site?.script}:${site?.line}`);
				expectEqual(lines.sort(), ["ServerScriptService.Ferry:5", "ServerScriptService.Ferry:6"]);
				expectFields(viewer.leaks, [{ rule: "growing-table", line: 9, certainty: "suspected" }]);
				// The first release's plugin would refuse the whole update.
				expectFields(viewer.poll({ since: 0, allRules: false }).leaks, [{ rule: "player-table" }]);
			},
		));

	it("finds the line of a write that has been running hot", () =>
		traced(
			`local seen = {}
			local function note(into, key) into[key] = true end
			game:GetService("RunService").Heartbeat:Connect(function() for index = 1, 2000 do note({}, index) end end)
			${ON_JOIN} note(seen, player) end)`,
			(Inspector, world) => {
				visit(world, 1000001);
				expectFields(Inspector.getLeaks(), [{ line: 2, certainty: "certain" }]);
			},
		));
};
