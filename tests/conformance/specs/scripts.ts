import { expectEqual, expectError } from "../../support/assertions";
import { errorsDuring, fixture, startCounter } from "../probes";

export = () => {
	it("runs a module once, under its full name and with no caller", () => {
		const module = fixture<ModuleScript>("WhereAmI");
		module.Parent = game.GetService("ServerStorage");
		expectEqual(require(module), { name: "ServerStorage.WhereAmI", line: 1 });
		expect(require(module)).to.equal(require(module));
	});

	it("gives a failed module's requirers a generic message, every time", () => {
		const module = fixture<ModuleScript>("Failing");
		const messages = errorsDuring(() => {
			expectError(() => require(module), "Requested module experienced an error while loading");
			expectError(() => require(module), "Requested module experienced an error while loading");
		});
		expect(messages.size()).to.equal(1);
	});

	it("ends a destroyed script's threads and connections", () => {
		const { folder, counter } = startCounter();
		const read = () => [folder.GetAttribute("Thread") as number, folder.GetAttribute("Connection") as number];
		counter.Destroy();
		task.wait();
		const counts = read();
		task.wait(0.2);
		expectEqual(read(), counts);
		expect(math.min(counts[0], counts[1]) > 1).to.equal(true);
		folder.Destroy();
	});

	it("lets a thread outlive its script when a module's own coroutine made it", () => {
		const { folder, counter } = startCounter("ThreadUser", "ThreadMaker");
		counter.Destroy();
		task.wait();
		const count = folder.GetAttribute("Count") as number;
		task.wait(0.2);
		expect((folder.GetAttribute("Count") as number) > count).to.equal(true);
		folder.Destroy();
	});

	it("bars IsRunning in an Actor's parallel phase, which its timers inherit", () => {
		const actor = new Instance("Actor");
		fixture("Phases").Parent = actor;
		actor.Parent = game.GetService("ServerScriptService");
		task.wait(0.5);
		expectEqual(actor.GetAttributes(), {
			AtFirst: true,
			Desynchronized: false,
			InTimer: false,
			Synchronized: true,
		});
		actor.Destroy();
	});

	it("describes a Studio server", () => {
		const service = game.GetService("RunService");
		expectEqual([service.IsServer(), service.IsClient(), service.IsStudio(), game.JobId], [true, false, true, ""]);
	});
};
