import { expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("reads well from plain Luau, and blames the caller's line", () => {
		inGame((_, world) => {
			world.addScript({ name: "Main", source: host.fs.readFile("tests/cache/fixtures/plainUse.luau") });
			task.wait(2);
			expectEqual(world.output(), [
				"true 0 0 2",
				"2 Get 3 1",
				"false ServerScriptService.Main:19: Cache:Set: ttl must be a number of seconds, 0 or more, got -1",
				"false ServerScriptService.Main:22: Cache:Get: key must be any value but nil or NaN, got nil",
				'false ServerScriptService.Main:25: Cache:Set: call it with a colon, as in object:Set(...); got "a" as the object',
				"4 1 nil 3 nil",
				"true 1",
				"7 1 1 local",
			]);
		});
	});
};
