import { expectEqual, expectError } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inEmptyGame, inGame, inStudio, inUniverse } from "../support/studio";

export = () => {
	it("runs the body as a script on a virtual clock, with the built runtime", () => {
		inGame((Inspector, world) => {
			const started = os.clock();
			expect(task.wait(5)).to.equal(5);
			world.jumpClock(100);
			expect(os.clock() - started).to.equal(105);
			expect(game).to.equal(world.game);
			expect(require(world.find<ModuleScript>("ReplicatedStorage.CacheInspector"))).to.equal(Inspector);
		});
	});

	it("rethrows the body's failure, and fails on errors that were not taken", () => {
		const failLater = () => {
			task.wait(1);
			error("late");
		};
		expectError(() => inEmptyGame(failLater), "late");
		expectError(() => inEmptyGame(() => task.spawn(() => error("stray"))), "uncaught", "stray");
		inEmptyGame((world) => {
			task.spawn(() => error("taken", 0));
			expectEqual(world.takeErrors(), ["taken"]);
		});
	});

	it("fails a body that nothing will resume", () => {
		expectError(() => inEmptyGame(() => coroutine.yield(), { frameRate: 1 }), "has not been resumed");
	});

	it("keeps servers apart on one clock", () => {
		inUniverse((universe) => {
			const [first, second] = [universe.startServer(), universe.startServer({ isStudio: false })];
			first.run(() => task.delay(2, () => warn("first")));
			second.run(() => task.wait(3));
			expectEqual([first.output(), second.output()], [["first"], []]);
			expect(first.runtime()).never.to.equal(second.runtime());
			expect(second.run(() => game.GetService("RunService").IsStudio())).to.equal(false);
		});
	});

	it("loads npm packages", () => {
		inEmptyGame((world) => {
			for (const name of ["goodsignal", "lemon-signal", "janitor", "trove", "maid", "goodpool", "partcache"]) {
				expect(typeOf(world.peer(name))).to.equal("table");
			}
		});
	});

	it("lets a finished Studio and a stopped playtest be collected", () => {
		const weak = setmetatable(new Map<string, object>(), { __mode: "v" });
		const playOnce = (studio: Parameters<Parameters<typeof inStudio>[0]>[0]) => {
			const { server, client } = studio.play();
			server.run(() => game.GetService("RunService").Heartbeat.Connect(() => server.now()));
			weak.set("server", server).set("client", client).set("edit", studio.edit);
			studio.stop();
		};
		inStudio(
			(studio) => {
				playOnce(studio);
				collectGarbage();
				expectEqual([weak.has("server"), weak.has("client"), weak.has("edit")], [false, false, true]);
			},
			{ plugin: false },
		);
		collectGarbage();
		expect(weak.has("edit")).to.equal(false);
	});
};
