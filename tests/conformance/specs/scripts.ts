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

	it("describes a Studio server", () => {
		const service = game.GetService("RunService");
		expectEqual([service.IsServer(), service.IsClient(), service.IsStudio(), game.JobId], [true, false, true, ""]);
	});
};
