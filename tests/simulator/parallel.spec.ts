import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inEmptyGame } from "../support/studio";

const canWrite = (folder: Folder) => pcall(() => (folder.Name = "Written"))[0];

export = () => {
	it("lets only an Actor change phase or connect in parallel", () =>
		inEmptyGame(() => {
			expectError(task.desynchronize, "Actor");
			expectError(task.synchronize, "Actor");
			expectError(() => game.GetService("RunService").Heartbeat.ConnectParallel(() => {}), "Actor");
		}));

	it("allows in parallel only what the reference marks as safe", () =>
		inEmptyGame((world) => {
			const module = world.addScript({ name: "Module", source: "return 1", class: "ModuleScript" });
			world.runInActor(() => {
				const [http, players] = [game.GetService("HttpService"), game.GetService("Players")];
				const [folder, frame] = [new Instance("Folder"), new Instance("Frame")];
				const connection = folder.ChildAdded.Connect(() => {});
				task.desynchronize();
				expectEqual(
					[
						folder.Name,
						folder.IsA("Folder"),
						folder.GetChildren(),
						players.GetPlayers(),
						http.JSONEncode([1]),
					],
					["Folder", true, [], [], "[1]"],
				);
				const unsafeCalls: Array<() => unknown> = [
					() => (folder.Name = "Written"),
					() => frame.AbsoluteSize,
					() => folder.Destroy(),
					() => game.GetService("Players"),
					() => new Instance("Folder"),
					() => folder.ChildAdded.Connect(() => {}),
					() => connection.Disconnect(),
					() => require(module as ModuleScript),
				];
				for (const call of unsafeCalls) expectContains(pcall(call)[1] as string, "in parallel");
			});
		}));

	it("resumes a thread in the phase that scheduled it, and a handler in its own", () =>
		inEmptyGame(
			(world) => {
				const writes = new Map<string, boolean>();
				world.runInActor(() => {
					const [folder, event] = [new Instance("Folder"), new Instance("BindableEvent")];
					const note = (name: string) => () => writes.set(name, canWrite(folder));
					event.Event.Connect(note("Connect"));
					event.Event.ConnectParallel(note("ConnectParallel"));
					task.desynchronize();
					event.Fire();
					task.defer(note("defer"));
					task.delay(0, note("delay"));
					task.wait(0.1);
					note("wait")();
					task.synchronize();
					note("synchronize")();
				});
				const expected = { defer: false, delay: false, wait: false, synchronize: true };
				expectEqual(writes, { ...expected, Connect: true, ConnectParallel: false });
			},
			{ signals: "immediate" },
		));
};
