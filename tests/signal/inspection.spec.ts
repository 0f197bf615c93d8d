// What the widget sees of signals, pools, thread pools and named events, and what its buttons do to them.
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";
import { Viewer } from "../support/Viewer";

export = () => {
	it("shows a signal's listeners, fires, errors and queue, and clears it", () =>
		inGame(({ Signal }, world) => {
			const hit = new Signal({ name: "Hit" });
			hit.Connect(() => error("early", 0));
			hit.Connect(() => error(task.wait() > 0 && "late", 0));
			hit.Fire();
			hit.Pause();
			hit.Fire();
			world.frames(2);
			expectEqual(world.takeErrors().size(), 2);
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Hit"), {
				stats: { kind: "signal", count: 2, fires: 1, errors: 2, lastError: "late" },
				facts: [{ value: "paused" }, { label: "Queued fires", value: "1" }],
			});
			expectContains(viewer.press("clear", "Hit").message, "Disconnected 2 listeners");
			expectEqual(hit.ListenerCount(), 0);
			hit.Destroy();
			expect(viewer.find("Hit")).to.equal(undefined);
		}));

	it("shows values, thread pools and named events among the signals", () =>
		inGame(({ NamedEvent, ThreadPool, ValueSignal }, world) => {
			const score = new ValueSignal(0, { name: "Score" });
			score.Connect(print);
			const threads = new ThreadPool({ name: "Jobs", size: 3 });
			const event = NamedEvent.server("Chat");
			event.Handle(print);
			event.FireAllClients();
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Score"), { typeName: "Value signal", stats: { kind: "signal", count: 1 } });
			expectFields(viewer.summary("Jobs"), { typeName: "Thread pool", stats: { kind: "signal", count: 3 } });
			expectFields(viewer.summary("Chat"), { typeName: "Remote event", stats: { kind: "signal", count: 1 } });
			expectEqual(viewer.summary("Chat").facts[0], { label: "Sent", value: "1" });
			viewer.press("clean", "Jobs");
			viewer.press("clear", "Score");
			expectEqual([threads.Stats().idle, score.Set(1), world.output()], [0, true, []]);
		}));

	it("shows a pool's use, and resizes, cleans and clears it", () =>
		inGame(({ Pool }, world) => {
			const pool = new Pool({ name: "Bullets", create: () => ({}), size: 2 });
			pool.Return(pool.GetMany(3)[0]);
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Bullets").stats, { idle: 1, inUse: 2, peak: 3, gets: 3, misses: 1 });
			expectContains(viewer.resize("Bullets", 4).message, "from 1 to 4 idle objects");
			expectContains(viewer.press("clean", "Bullets").message, "Destroyed 4 idle objects");
			expectContains(viewer.press("clear", "Bullets").message, "0 idle and 2 lent objects");
			expectEqual([pool.IdleCount(), pool.InUseCount()], [0, 0]);
		}));

	it("reports every kind of listener and loan that outlives its owner, at its line", () =>
		inGame(({ getLeaks }, world) => {
			const player = world.join("Ada");
			const lines = [
				'local ada, signal = game.Players.Ada, Inspector.Signal.shared("Tick")',
				"signal:ListenOnly():Once(print, ada)",
				'Inspector.NamedEvent.server("Chat"):Connect(print, ada)',
				'Inspector.NamedEvent.sameSide("Ask"):Handle(print, ada)',
				'Inspector.Pool.shared("Hats", { template = "Part" }):GetMany(2, ada)',
				"signal:Connect(print, ada):Disconnect()",
				'Inspector.Pool.shared("Hats"):Return(Inspector.Pool.shared("Hats"):Get(ada))',
			];
			runLuau(world, lines.join("\n"));
			world.leave(player);
			world.wait(15);
			const leaks = getLeaks().map(({ line, rule, count }) => `${line} ${rule} x${count}`);
			expectEqual(leaks.sort(), [
				"2 leaked-connection x1",
				"3 leaked-connection x1",
				"4 leaked-connection x1",
				"5 unreturned-object x2",
			]);
		}));
};
