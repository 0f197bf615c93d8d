import { expectContains, expectEqual, expectError, expectFields } from "../support/assertions";
import { collectGarbage, liveKilobytes } from "../support/collectGarbage";
import { ENGINE_SETTINGS, inEmptyGame, inGame, type Inspector, inUniverse, type World } from "../support/studio";
import { Viewer } from "../support/Viewer";

const SLOW = { frameRate: 8 };
const REQUIRE = 'local Inspector = require(game:GetService("ReplicatedStorage").CacheInspector)';
const nothing = () => {};
const counts = (Inspector: Inspector) => Inspector.getLeaks().map((leak) => leak.count);
const heartbeat = (world: World) => world.game.GetService("RunService").Heartbeat;

export = () => {
	it("waits ten seconds, names the owners, and counts down as leaks end", () =>
		inGame((Inspector, world) => {
			const hit = new Inspector.Signal({ name: "Hit" });
			const players = [world.join("Ada"), world.join("Bo")];
			const listeners = players.map((player) => hit.Connect(nothing, player));
			for (const player of players) world.leave(player);
			world.wait(9.5);
			expectEqual(Inspector.getLeaks(), []);
			world.wait(1);
			expectFields(Inspector.getLeaks(), [{ count: 2, owners: ["Player Ada", "Player Bo"], container: "Hit" }]);
			listeners[0].Disconnect();
			expectFields(Inspector.getLeaks(), [{ count: 1, owners: ["Player Bo"] }]);
			hit.Destroy();
			expectEqual(Inspector.getLeaks(), []);
		}, SLOW));

	for (const settings of ENGINE_SETTINGS) {
		it(`forgives a UserId but not the old Player after a rejoin, with ${settings.name}`, () =>
			inGame(
				(Inspector, world) => {
					const byId = new Inspector.Cache<defined, defined>({ name: "ById" });
					const byPlayer = new Inspector.Cache<defined, defined>({ name: "ByPlayer" });
					const containers = () => Inspector.getLeaks().map((leak) => leak.container!);
					const ada = world.join("Ada");
					byId.Set(ada.UserId, 1);
					byPlayer.Set(ada, 1);
					world.leave(ada);
					world.wait(11);
					expectEqual(containers(), ["ById", "ByPlayer"]);
					const again = world.join("Ada");
					expectEqual(containers(), ["ByPlayer"]);
					world.leave(again);
					world.wait(5);
					expectEqual(containers(), ["ByPlayer"]);
					world.wait(6);
					expectEqual(containers(), ["ById", "ByPlayer"]);
					expectEqual([byId.Count(), byPlayer.Count()], [1, 1]);
				},
				{ ...settings, ...SLOW },
			));

		it(`judges connections on the Player itself by whether they were cut, with ${settings.name}`, () =>
			inGame(
				(Inspector, world) => {
					const ada = world.join();
					Inspector.track(ada.CharacterAdded.Connect(nothing), ada);
					world.leave(ada);
					world.wait(11);
					expectEqual(counts(Inspector), settings.destroy === "never" ? [1] : []);
					expectEqual(new Viewer(world).poll().ownersUndestroyed, settings.destroy === "never");
				},
				{ ...settings, ...SLOW },
			));
	}

	it("notices a destroyed owner when the engine's errors do not show the lock", () =>
		inGame(
			(Inspector, world) => {
				const hit = new Inspector.Signal();
				const [door, spare] = [new Instance("Part", game.Workspace), new Instance("Part")];
				for (const owner of [door, spare]) hit.Connect(nothing, owner);
				world.wait(1);
				door.Destroy();
				world.wait(11);
				expectEqual(counts(Inspector), [1]);
				hit.Destroy();
			},
			{ ownParentError: "cycleFirst", ...SLOW },
		));

	it("takes any Instance as an owner, which is gone when destroyed and not when put away", () =>
		inGame((Inspector, world) => {
			const [door, spare, rubble] = ["Door", "Spare", "Rubble"].map((name) => {
				const part = new Instance("Part");
				part.Name = name;
				part.Parent = world.find("Workspace");
				return part;
			});
			rubble.Destroy();
			for (const part of [door, spare, rubble]) Inspector.track(heartbeat(world).Connect(nothing), part);
			door.Destroy();
			spare.Parent = undefined;
			world.wait(11);
			expectFields(Inspector.getLeaks(), [{ count: 2, owners: ["Part Door", "Part Rubble"] }]);
		}, SLOW));

	it("lets a tool outlive the character that dropped it", () =>
		inGame(
			(Inspector, world) => {
				const ada = world.join();
				const [dropped] = ["Dropped", "Kept"].map((name) => {
					const tool = new Instance("Tool");
					tool.Name = name;
					tool.Parent = ada.Character;
					Inspector.track(heartbeat(world).Connect(nothing), tool);
					return tool;
				});
				world.wait(1);
				dropped.Parent = world.find("Workspace");
				world.respawn(ada);
				world.wait(11);
				expectFields(Inspector.getLeaks(), [{ owners: ["Tool Kept"] }]);
			},
			{ destroy: "never", ...SLOW },
		));

	it("knows players who came, or even left, before it loaded", () =>
		inEmptyGame((world) => {
			const [ada, bo] = [world.join("Ada"), world.join("Bo")];
			world.leave(bo);
			world.addModel("dist/CacheInspectorRuntime.rbxm", "ReplicatedStorage");
			const Inspector = world.runtime();
			const seen = Inspector.watch("Seen", new Set<defined>([ada.UserId, ada.Character!]));
			Inspector.track(heartbeat(world).Connect(nothing), bo);
			world.leave(ada);
			world.wait(11);
			expectEqual(counts(Inspector), [seen.size(), 1]);
		}, SLOW));

	it("blames the cache's own line for a write that it could not see", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>();
			ranks.Set(4242, "stored before they ever came");
			world.leave(world.join("Ada", 4242));
			world.wait(11);
			const [leak] = Inspector.getLeaks();
			expectEqual([leak.container, ranks.Count()], [`${leak.script}:${leak.line}`, 1]);
		}, SLOW));

	it("finds a test player's small UserId inside a key only after a word such as user", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>();
			const tester = world.join("Player1", -1);
			for (const key of ["User_-1", "-1", "chunk_-1_4", "level-1", "user_-11", "-01"]) cache.Set(key, true);
			world.leave(tester);
			world.wait(11);
			const viewer = new Viewer(world);
			viewer.command({ type: "cleanLeak", leakId: world.waitUntil(() => viewer.catchUp().leaks[0]).id });
			expectEqual([cache.Count(), cache.Has("User_-1"), cache.Has("-1")], [4, false, false]);
		}, SLOW));

	for (const moduleWorkOwner of ["caller", "module"] as const) {
		it(`outlives the script that first required it, when the ${moduleWorkOwner} owns a module's work`, () =>
			inUniverse(
				(universe) => {
					const server = universe.startServer();
					const first = server.addScript({ name: "First", source: REQUIRE });
					server.wait(1);
					const source = `${REQUIRE} local seen = Inspector.Cache.new()
						game:GetService("Players").PlayerAdded:Connect(function(player) seen:Set(player, 1) end)`;
					server.addScript({ name: "Second", source });
					server.wait(1);
					first.Destroy();
					server.leave(server.join());
					server.wait(13);
					const leaks = server.run(() => new Viewer(server).catchUp().leaks);
					expectFields(leaks, [{ script: "ServerScriptService.Second", line: 2, count: 1 }]);
				},
				{ moduleWorkOwner, ...SLOW },
			));
	}

	it("withdraws a leak once the game drops what held it", () =>
		inGame((Inspector, world) => {
			const round = { ended: new Inspector.Signal() as InstanceType<Inspector["Signal"]> | undefined };
			const viewer = new Viewer(world);
			const ada = world.join();
			task.spawn(() => round.ended!.Connect(nothing, ada));
			world.leave(ada);
			world.waitUntil(() => viewer.catchUp().leaks.size() === 1);
			round.ended = undefined;
			world.waitUntil(() => viewer.catchUp().leaks.size() === 0, 10);
		}, SLOW));

	it("releases a leak on Clean, and only forgets it on Clear", () =>
		inGame((Inspector, world) => {
			const viewer = new Viewer(world);
			const ada = world.join();
			const thread = Inspector.track(task.delay(1000, nothing), ada);
			const connection = Inspector.track(heartbeat(world).Connect(nothing), ada);
			world.leave(ada);
			world.wait(13);
			const [loop, beat] = viewer.catchUp().leaks;
			expectContains(viewer.command({ type: "cleanLeak", leakId: loop.id }).message, "Cancelled 1 leaked thread");
			expectContains(viewer.command({ type: "clearLeak", leakId: beat.id }).message, "Nothing was released");
			world.wait(15);
			expectEqual([coroutine.status(thread), connection.Connected, viewer.catchUp().leaks], ["dead", true, []]);
			expectFields(viewer.command({ type: "cleanLeak", leakId: loop.id }), { ok: false });
		}, SLOW));

	it("cleans a suspected line without touching those still here", () =>
		inGame((Inspector, world) => {
			const hit = new Inspector.Signal({ name: "Hit" });
			const visits = [1, 2, 3].map(() => {
				world.wait(1);
				return { player: world.join(), listener: hit.Connect(nothing) };
			});
			world.leave(visits[0].player);
			world.leave(visits[2].player);
			world.wait(11);
			expectFields(Inspector.getLeaks(), [{ count: 2, certainty: "suspected", owners: [] }]);
			expectEqual(new Viewer(world).press("clean", "Hit").message, "Disconnected 2 leaked listeners from Hit.");
			expectEqual(
				visits.map(({ listener }) => listener.Connected),
				[false, true, false],
			);
			expectEqual(Inspector.getLeaks(), []);
		}, SLOW));

	it("tracks other libraries' connections", () =>
		inGame((Inspector, world) => {
			type Peer = { Connect(listener: Callback): { Disconnect(): void }; Destroy(): void };
			const GoodSignal = world.peer<new () => Peer>("goodsignal");
			const LemonSignal = world.peer<{ Signal: new () => Peer }>("lemon-signal").Signal;
			const signals = [new GoodSignal(), new LemonSignal(), new GoodSignal()];
			const ada = world.join();
			const connections = signals.map((signal) => Inspector.track(signal.Connect(nothing), ada));
			signals[2].Destroy();
			world.leave(ada);
			world.wait(11);
			expectEqual(counts(Inspector), [2]);
			connections[0].Disconnect();
			connections[1].Disconnect();
			expectEqual(counts(Inspector), []);
		}, SLOW));

	it("tracks connections that answer through a method or another flag, and disconnect functions", () =>
		inGame((Inspector, world) => {
			const ada = world.join();
			let [isLive, calls] = [true, 0];
			const ending = () => {
				calls += 1;
			};
			const asked = Inspector.track({ IsConnected: () => isLive, Disconnect() {} }, ada);
			const flagged = Inspector.track({ is_connected: true, Disconnect() {} }, ada);
			const unsubscribe = Inspector.track(ending, ada);
			world.leave(ada);
			world.wait(11);
			expectEqual(
				Inspector.getLeaks().map(({ certainty }) => certainty),
				["certain", "certain", "suspected"],
			);
			isLive = flagged.is_connected = false;
			unsubscribe();
			expectEqual([Inspector.getLeaks(), calls, asked.IsConnected()], [[], 1, false]);
		}, SLOW));

	it("takes any number as a key, without asking the engine whose it is", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<number, boolean>();
			world.join();
			for (const key of [2 ** 63, -(2 ** 53), math.huge, 0.5]) cache.Set(key, true);
			expectEqual([cache.Count(), Inspector.getLeaks()], [4, []]);
		}));

	it("leaves a large heap to the collector, and is certain only of what the game still uses", () =>
		inGame((Inspector, world) => {
			const ballast = buffer.create(210 * 1024 * 1024);
			const [busy, idle] = [new Inspector.Signal({ name: "Busy" }), new Inspector.Signal({ name: "Idle" })];
			collectGarbage();
			heartbeat(world).Connect(() => busy.Fire());
			const ada = world.join();
			busy.Connect(nothing, ada);
			idle.Connect(nothing, ada);
			world.leave(ada);
			const before = gcinfo();
			world.wait(14.5);
			const viewer = new Viewer(world);
			expectFields(viewer.catchUp().leaks, [
				{ certainty: "certain" },
				{ container: "Idle", certainty: "suspected" },
			]);
			assert(gcinfo() - before < buffer.len(ballast) / 1024 / 10, `the heap grew by ${gcinfo() - before} KB`);
			for (const _ of $range(1, 2)) {
				collectGarbage();
				world.wait(1);
			}
			expectFields(viewer.catchUp().leaks, [{ certainty: "certain" }, { certainty: "certain" }]);
			idle.Destroy();
		}, SLOW));

	it("gives a listener its owner when it is tracked, and counts it once", () =>
		inGame((Inspector, world) => {
			const hit = new Inspector.Signal({ name: "Hit" });
			const [ada, bo] = [world.join("Ada"), world.join("Bo")];
			Inspector.track(Inspector.track(hit.Connect(nothing, bo), ada));
			world.leave(ada);
			world.wait(11);
			expectFields(Inspector.getLeaks(), [{ count: 1, owners: ["Player Ada"], container: "Hit" }]);
			hit.Destroy();
		}, SLOW));

	it("blames the write that made the entry again, after it was removed", () =>
		inGame((Inspector, world) => {
			const coins = new Inspector.Cache<Player, number>();
			const ada = world.join();
			coins.Set(ada, 0);
			world.leave(ada);
			coins.Delete(ada);
			const [line] = debug.info(1, "l");
			coins.Set(ada, 5);
			world.wait(11);
			const [leak] = Inspector.getLeaks();
			assert(leak.line > line, `blamed line ${leak.line}`);
			expectEqual([leak.count, coins.Count()], [1, 1]);
		}, SLOW));

	it("says once when it cannot read a connection, and refuses what is none", () =>
		inGame((Inspector, world) => {
			for (const _ of $range(1, 2)) Inspector.track({ Disconnect() {} }, world.find("Workspace"));
			expectEqual(world.warnings().size(), 1);
			expectContains(world.warnings()[0], "leaks.spec", "no Connected field");
			expectError(() => Inspector.track(5 as never), "leaks.spec", "Inspector.track", "got 5");
			expectError(() => Inspector.track(coroutine.running(), "Ada" as never), "owner", '"Ada"');
		}));

	it("asserts only after waiting out the grace period", () =>
		inGame((Inspector, world) => {
			const ada = world.join("Ada");
			const connection = Inspector.track(heartbeat(world).Connect(nothing), ada);
			world.leave(ada);
			expectError(Inspector.assertNoLeaks, "1 line leaked", "leaked-connection x1 (certain), left by Player Ada");
			connection.Disconnect();
			const before = world.now();
			Inspector.assertNoLeaks();
			expectEqual(world.now(), before);
		}, SLOW));

	it("does nothing outside Studio, and will not pass an assertion there", () =>
		inGame(
			(Inspector, world) => {
				const scores = {};
				const thread = coroutine.running();
				expectEqual(rawequal(Inspector.watch("Scores", scores), scores), true);
				expectEqual(Inspector.track(thread, world.join()), thread);
				new Inspector.Signal().Connect(nothing);
				expectEqual([world.instancesCreated(), world.servicesUsed()], [0, ["RunService"]]);
				expectEqual(world.connectionCount(heartbeat(world)), 0);
				expectError(Inspector.assertNoLeaks, "outside Studio");
				expectEqual([Inspector.getLeaks(), Inspector.getLeaks(), world.warnings().size()], [[], [], 1]);
			},
			{ isStudio: false },
		));

	it("keeps only the names of departed players, even while reporting them", () =>
		inGame((Inspector, world) => {
			const weak = setmetatable(new Map<string, Instance>(), { __mode: "v" });
			task.spawn(() => {
				const ada = world.join("Ada");
				weak.set("player", ada).set("character", ada.Character!);
				Inspector.track(heartbeat(world).Connect(nothing), ada.Character!.FindFirstChild("Humanoid"));
				Inspector.track(heartbeat(world).Connect(nothing), ada);
				world.leave(ada);
			});
			world.wait(13);
			collectGarbage();
			expectEqual([weak.size(), counts(Inspector)], [0, [1, 1]]);
		}, SLOW));

	it("stays flat over 2,000 joins", () =>
		inGame(
			(Inspector, world) => {
				const hit = new Inspector.Signal();
				const ranks = new Inspector.Cache<defined, defined>();
				const visit = (visits: number) => {
					for (const _ of $range(1, visits)) {
						const player = world.join();
						const listeners = [hit.Connect(nothing, player), hit.Connect(nothing)];
						const beat = Inspector.track(heartbeat(world).Connect(nothing), player.Character);
						new Inspector.Signal().Destroy();
						ranks.Set(player.UserId, 1);
						world.leave(player);
						ranks.Delete(player.UserId);
						for (const connection of [...listeners, beat]) connection.Disconnect();
					}
					world.wait(15);
					return liveKilobytes();
				};
				const warm = visit(600);
				const growth = visit(1400) - warm;
				assert(growth < 250, `grew by ${growth} KB`);
				expectEqual(Inspector.getLeaks(), []);
			},
			{ frameRate: 4 },
		));
};
