// The runtime, used by an Actor that has called `task.desynchronize`.
import { expectEqual, expectError } from "../support/assertions";
import { inGame, type Inspector, type World } from "../support/studio";

export = () => {
	for (const isStudio of [true, false]) {
		/** `body` starts in the serial phase, with the Actor's own copy of the runtime. */
		const inActor = (body: (runtime: Inspector, world: World) => void) =>
			inGame(
				(_, world) => {
					const module = world.find<ModuleScript>("ReplicatedStorage.CacheInspector");
					world.runInActor(() => body(require(module) as Inspector, world));
				},
				{ isStudio },
			);

		describe(isStudio ? "in Studio" : "on a live server", () => {
			it("runs caches, pools, signals and limits that have owners", () =>
				inActor(({ Cache, Cooldown, Pool, Signal, ThreadPool }, world) => {
					const player = world.join("Ada");
					const [character, tool] = [player.Character!, new Instance("Tool")];
					task.desynchronize();
					const cache = new Cache<defined, number>({ maxSize: 3 });
					for (const key of [tool, player, character, player.UserId]) cache.Set(key, 1);
					const pool = new Pool({ create: () => ({}) });
					pool.Return(pool.Get(tool));
					const signal = new Signal<[number]>();
					let heard = 0;
					for (const owner of [player, character, tool]) signal.Connect((amount) => (heard += amount), owner);
					new ThreadPool().Spawn(() => signal.Fire(2));
					const cooldown = new Cooldown({ seconds: 1 });
					const tries = [cooldown.Try(player), cooldown.Try(player)];
					task.wait(2);
					expectEqual([cache.Count(), pool.IdleCount(), heard, tries], [3, 1, 6, [true, false]]);
				}));

			it("has the entry's whole API, none of which may require anything by then", () =>
				inActor((runtime) => {
					task.desynchronize();
					expectEqual(new runtime.Cache<string, number>().GetOrLoadPromise("a", () => 1).expect(), 1);
					runtime.addAdapter({ name: "Mine", kind: "cache", matches: () => false, count: () => 0 });
					runtime.watch("Plain", {});
					runtime.track(new runtime.ValueSignal(1).Connect(print)).Disconnect();
					expect(runtime.traceHooks(1, game.Workspace)).to.be.a("table");
					expectEqual(runtime.getLeaks(), []);
					expectEqual(
						new runtime.DeadlineTasks().Run("a", 1, () => {}),
						true,
					);
					expectEqual(new runtime.CrossServerCache({ name: "Scores" }).Count(), 0);
				}));

			it("runs expiry callbacks in the serial phase, whichever phase stored the entry", () =>
				inActor(({ Cache }) => {
					const cache = new Cache<string, Part>({ ttl: 1 });
					const part = new Instance("Part", game.Workspace);
					task.desynchronize();
					cache.Set("Marker", part, undefined, () => part.Destroy());
					task.wait(2);
					expectEqual(part.Parent, undefined);
				}));

			it("removes a leaver's keys from a cache that was made in parallel", () =>
				inActor(({ Cache }, world) => {
					const player = world.join("Ada");
					task.desynchronize();
					const cache = new Cache<Player, number>({ removeOnLeave: true });
					cache.Set(player, 1);
					task.synchronize();
					world.leave(player);
					task.wait(1);
					expectEqual(cache.Count(), 0);
				}));

			it("refuses a cross-server cache's keys, which then work as before", () =>
				inActor(({ CrossServerCache }) => {
					const cache = new CrossServerCache<number>({ name: "Scores" });
					task.desynchronize();
					expectError(() => cache.Set("Ada", 1), "CrossServerCache:Set", "task.synchronize");
					expectError(() => cache.Get("Ada"), "CrossServerCache:Get", "task.synchronize");
					task.synchronize();
					expectEqual(cache.Set("Ada", 2).Wait(10)[0], true);
				}));

			it("puts away an Instance that was returned in parallel once the phase is serial", () =>
				inActor(({ Pool }) => {
					for (const park of [false, true]) {
						const pool = new Pool({ template: "Part", park, size: 1 });
						const part = pool.Get();
						part.Parent = game.Workspace;
						task.desynchronize();
						pool.Return(part);
						task.wait();
						expectEqual([pool.IdleCount(), part.Parent !== undefined], [1, park]);
						expect(pool.Get()).to.equal(part);
						task.synchronize();
					}
				}));
		});
	}
};
