import { expectContains, expectEqual, expectError } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";
import { survivors } from "../support/survivors";

export = () => {
	it("runs jobs now, deferred and delayed", () =>
		inGame(({ ThreadPool }, world) => {
			const pool = new ThreadPool({ size: 1 });
			const log = new Array<string>();
			const note = (text: string) => log.push(text);
			pool.Delay(1, note, "delayed");
			pool.Defer(note, "deferred");
			pool.Spawn(note, "now");
			expectEqual(log, ["now"]);
			world.wait(0.9);
			expectEqual(log, ["now", "deferred"]);
			world.wait(0.2);
			expectEqual(log, ["now", "deferred", "delayed"]);
			expectEqual(pool.Stats(), { idle: 3, created: 3, reused: 1 });
		}));

	it("gets a thread back after a yield or an error", () =>
		inGame(({ ThreadPool }, world) => {
			const pool = new ThreadPool();
			pool.Spawn(() => task.wait(1));
			expectEqual(pool.Stats().idle, 0);
			world.wait(1.1);
			pool.Spawn(() => error("job failed"));
			pool.Spawn(() => {});
			expectEqual(pool.Stats(), { idle: 1, created: 1, reused: 2 });
			expectContains(world.takeErrors()[0], "job failed");
		}));

	it("lets a burst's threads go after their idle lifetime, down to its size", () =>
		inGame(
			({ ThreadPool }, world) => {
				const pool = new ThreadPool({ size: 2, idleLifetime: 5 });
				for (const seconds of [1, 1, 1, 4, 4, 4]) pool.Spawn(task.wait, seconds);
				world.wait(5.9);
				expectEqual(pool.Stats().idle, 6);
				world.wait(0.3);
				expectEqual(pool.Stats().idle, 3);
				world.wait(10);
				expectEqual([pool.Stats().idle, world.scheduledCount()], [2, 0]);
				expectEqual([pool.Clean(), pool.Stats().idle], [2, 0]);
			},
			{ isStudio: false },
		));

	it("cancels a job, but never the next job of its thread", () =>
		inGame(({ ThreadPool }, world) => {
			const pool = new ThreadPool();
			const log = new Array<string>();
			const finished = pool.Spawn(() => {});
			pool.Delay(1, () => log.push("kept"));
			const unwanted = pool.Delay(1, () => log.push("unwanted"));
			expectEqual([finished.Cancel(), unwanted.Cancel(), unwanted.Cancel()], [false, true, false]);
			world.wait(2);
			expectEqual(log, ["kept"]);
		}));

	it("survives a job that keeps its thread and resumes or cancels it later", () =>
		inGame(({ ThreadPool }) => {
			const pool = new ThreadPool();
			const threads = new Array<thread>();
			const keep = () => threads.push(coroutine.running());
			pool.Spawn(keep);
			task.spawn(threads[0]);
			task.cancel(threads[0]);
			pool.Spawn(keep);
			expectEqual([threads.size(), pool.Stats()], [2, { idle: 1, created: 2, reused: 0 }]);
		}));

	it("reuses a thread made for a script that has since been destroyed", () =>
		inGame(
			({ ThreadPool, Signal }, world) => {
				const pool = new ThreadPool();
				const source = 'Inspector.Signal.shared("Pool"):Wait():Spawn(function() end)';
				const user = runLuau(world, source);
				Signal.shared<[unknown]>("Pool").Fire(pool);
				user.Destroy();
				let ran = false;
				pool.Delay(0, () => (ran = true));
				world.frames(2);
				expectEqual([ran, pool.Stats().reused], [true, 1]);
			},
			{ stoppedThreads: "suspended" },
		));

	it("finishes its jobs after Destroy, and takes no more", () =>
		inGame(({ ThreadPool }, world) => {
			const pool = new ThreadPool();
			let ran = false;
			pool.Delay(1, () => (ran = true));
			pool.Destroy();
			expectError(() => pool.Spawn(print), "ThreadPool:Spawn", "destroyed");
			world.wait(2);
			expectEqual([ran, pool.Stats().idle], [true, 0]);
		}));

	it("lets go of a finished job's arguments, and of itself", () =>
		inGame(({ ThreadPool }) => {
			const { watch, left } = survivors();
			const pool = new ThreadPool();
			task.spawn(() => {
				pool.Spawn((argument) => argument, watch("argument", {}));
				watch("pool", new ThreadPool()).Spawn(() => {});
			});
			expectEqual([left(), pool.Stats().idle], [[], 1]);
		}));
};
