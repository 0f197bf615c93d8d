import { expectEqual, expectFields } from "../support/assertions";
import { inGame } from "../support/studio";
import { Viewer } from "../support/Viewer";

export = () => {
	it("shows debounces, limiters and tasks beside signals, each with its own unit", () => {
		inGame(({ Cooldown, DeadlineTasks, Debounce, RateLimiter }, world) => {
			const debounce = new Debounce(() => task.wait(60), { name: "Door" });
			const cooldown = new Cooldown({ name: "Dash", seconds: 60 });
			const limiter = new RateLimiter({ name: "Chat", limit: 1, window: 60 });
			const tasks = new DeadlineTasks({ name: "Votes" });
			for (const key of ["a", "a", "b"]) {
				task.spawn(() => debounce.Call());
				cooldown.Try(key);
				limiter.Try(key);
				tasks.Start(key, 60);
			}
			const viewer = new Viewer(world);
			const expectShown = (name: string, typeName: string, count: number, unit: string) =>
				expectFields(viewer.summary(name), { typeName, stats: { kind: "signal", count, unit, fires: count } });
			expectShown("Door", "Debounce", 1, "running calls");
			expectShown("Dash", "Cooldown", 2, "keys");
			expectShown("Chat", "Rate limiter", 2, "keys");
			expectShown("Votes", "Deadline tasks", 2, "tasks");
			for (const name of ["Dash", "Chat", "Votes"]) viewer.press("clear", name);
			expectEqual(
				[cooldown.Try("a"), limiter.Try("a"), tasks.Count(), debounce.IsLocked()],
				[true, true, 0, true],
			);
		});
	});
};
