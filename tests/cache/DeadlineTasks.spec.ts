import { expectEqual, expectError } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inGame } from "../support/studio";

export = () => {
	it("ends each task once, at its deadline or when closed", () => {
		inGame(({ DeadlineTasks }) => {
			const tasks = new DeadlineTasks();
			const log = new Array<string>();
			tasks.Started.Connect((key, seconds) => log.push(`start ${key} ${seconds}`));
			tasks.Ended.Connect((key, ending) => log.push(`end ${key} ${ending}`));
			tasks.Start("vote", 2, (key, ending) => log.push(`callback ${key} ${ending}`));
			tasks.Start("trade", 1);
			expectEqual([tasks.Start("vote", 9), tasks.TimeLeft("vote"), tasks.Count()], [false, 2, 2]);
			expectEqual([tasks.Close("trade"), tasks.Close("trade")], [true, false]);
			task.wait(3);
			expectEqual(log, [
				"start vote 2",
				"start trade 1",
				"end trade closed",
				"callback vote deadline",
				"end vote deadline",
			]);
		});
	});

	it("ends an overdue task before its key starts again", () => {
		inGame(({ DeadlineTasks }, world) => {
			const tasks = new DeadlineTasks();
			const endings = new Array<string>();
			tasks.Start("a", 1, (_, ending) => endings.push(ending));
			world.jumpClock(2);
			expectEqual([tasks.Start("a", 1), endings], [true, ["deadline"]]);
		});
	});

	it("keeps a deadline although nobody holds the list, and is collectable afterwards", () => {
		inGame(({ DeadlineTasks }) => {
			const weak = setmetatable(new Set<object>(), { __mode: "k" });
			let hasEnded = false;
			task.spawn(() => {
				const tasks = new DeadlineTasks();
				weak.add(tasks);
				tasks.Start("a", 1, () => (hasEnded = true));
			});
			collectGarbage();
			task.wait(2);
			collectGarbage();
			expectEqual([hasEnded, weak.size()], [true, 0]);
		});
	});

	it("closes what is running when destroyed, and refuses bad calls", () => {
		inGame(({ DeadlineTasks }) => {
			const tasks = new DeadlineTasks();
			const endings = new Array<string>();
			tasks.Ended.Connect((_, ending) => endings.push(ending));
			expectError(() => tasks.Start("a", -1), "DeadlineTasks:Start: seconds");
			tasks.Start("a", math.huge);
			tasks.Destroy();
			expectEqual(endings, ["closed"]);
			expectError(() => tasks.Start("a", 1), "destroyed");
		});
	});

	it("runs a job, and stops it at the deadline or when it is closed", () => {
		inGame(({ DeadlineTasks }) => {
			const tasks = new DeadlineTasks();
			const log = new Array<string>();
			const job = (key: string) => {
				while (task.wait(1) > 0) log.push(key);
			};
			tasks.Ended.Connect((key, ending) => log.push(`${key} ${ending}`));
			expectEqual(
				[tasks.Run("long", 2.5, job), tasks.Run("long", 9, job), tasks.Run("short", 9, job)],
				[true, false, true],
			);
			tasks.Close("short");
			task.wait(5);
			expectEqual(log, ["short closed", "long", "long", "long deadline"]);
			expectError(() => tasks.Run("a", 1, undefined!), "DeadlineTasks:Run: job");
		});
	});

	it("closes the task of a job that returns, throws or closes it, and no later task of that key", () => {
		inGame(({ DeadlineTasks }, world) => {
			const tasks = new DeadlineTasks();
			const endings = new Array<string>();
			tasks.Ended.Connect((key, ending) => endings.push(`${key} ${ending}`));
			tasks.Run("returns", 9, () => task.wait(1));
			tasks.Run("throws", 9, () => error("broken"));
			tasks.Run("quits", 9, (key) => tasks.Close(key) && task.wait(1) > 0 && endings.push("ran on"));
			tasks.Run("restarts", 9, (key) => tasks.Close(key) && tasks.Start(key, 9));
			task.wait(2);
			expectEqual(
				[endings, tasks.Count()],
				[["throws closed", "quits closed", "restarts closed", "returns closed"], 1],
			);
			expectEqual(world.takeErrors().size(), 1);
		});
	});
};
