import { expectContains, expectEqual, expectError, expectFields } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inEmptyGame, inUniverse } from "../support/studio";

export = () => {
	it("throws on real members that it does not model", () => {
		inEmptyGame(() => {
			expectError(() => new Instance("Part").GetConnectedParts(), "Part:GetConnectedParts is not modelled");
			expectError(() => new Instance("Part").ExtentsSize, "Part.ExtentsSize is not modelled");
		});
	});

	it("lets a weak table lose an Instance that is still in the game", () => {
		inEmptyGame(() => {
			const weak = setmetatable(new Set<Instance>(), { __mode: "k" });
			task.spawn(() => weak.add(new Instance("Folder", game.Workspace)));
			collectGarbage();
			expectEqual([next(weak)[0] === undefined, game.Workspace.FindFirstChild("Folder")?.Name], [true, "Folder"]);
		});
	});

	it("reports resuming a dead or running thread", () => {
		inEmptyGame((world) => {
			const outer = coroutine.running();
			task.spawn(task.spawn(() => {}));
			task.spawn(() => task.spawn(outer));
			expectEqual(world.takeErrors(), ["cannot resume dead coroutine", "cannot resume non-suspended coroutine"]);
		});
	});

	it("gives each script its own globals, and each VM its own modules and _G", () => {
		inEmptyGame((world) => {
			world.addScript({ name: "Shared", class: "ModuleScript", source: "task.wait(1) return {}" });
			const source = "print(own, _G.seen) own, _G.seen = 1, true";
			world.addScript({ name: "First", source });
			world.addScript({ name: "Second", source });
			world.addScript({ name: "Third", source }).Parent = new Instance("Actor", game.Workspace);
			const module = world.find<ModuleScript>("ReplicatedStorage.Shared");
			expect(world.runAsPlugin(() => require(module))).never.to.equal(require(module));
			expectEqual(world.output(), ["nil nil", "nil true", "nil nil"]);
		});
	});

	it("reports a syntax error at its line and runs the other scripts", () => {
		inEmptyGame((world) => {
			world.addScript({ name: "Broken", source: "local a = 1\nlocal = 2" });
			world.addScript({ name: "Sound", source: "print('ran')" });
			task.wait();
			expectContains(world.takeErrors()[0], "ServerScriptService.Broken:2: Expected identifier");
			expectEqual(world.output(), ["ran"]);
		});
	});

	it("lets a script that polls the clock finish", () => {
		inEmptyGame((world) => {
			world.addScript({
				name: "Spin",
				source: "local t = os.clock() repeat until os.clock() > t + 0.01 print('done')",
			});
			task.wait();
			expectEqual(world.output(), ["done"]);
		});
	});

	it("breaks functions that cross between VMs, and counts and tampers with messages", () => {
		inEmptyGame((world) => {
			const event = new Instance("BindableEvent");
			const heard = new Array<defined>();
			world.runAsPlugin(() => event.Event.Connect((value: defined) => heard.push(value)));
			event.Fire(() => 1);
			world.intercept("bindable", ([text]) => (text === "drop" ? undefined : [`${text}!`]));
			event.Fire("drop");
			event.Fire("keep");
			task.wait();
			expectError(heard[0] as Callback, "different Luau VM");
			expectEqual([heard.size(), heard[1], world.traffic("bindable")], [2, "keep!", { messages: 3, bytes: 16 }]);
		});
	});

	it("replicates from server to client only, and queues a remote's messages until someone listens", () => {
		inUniverse((universe) => {
			const server = universe.startServer({ runtime: false });
			const client = server.addClient("Ada");
			server.run(() => {
				const remote = new Instance("RemoteEvent", game.GetService("ReplicatedStorage"));
				remote.SetAttribute("Level", 2);
				remote.OnServerEvent.Connect((player, text) => warn(player.Name, text));
				remote.FireAllClients("early");
				new Instance("Folder", game.GetService("ServerStorage"));
			});
			universe.wait(1);
			client.run(() => {
				const remote = client.find<RemoteEvent>("ReplicatedStorage.RemoteEvent");
				remote.OnClientEvent.Connect((text) => remote.FireServer(`${text} ${remote.GetAttribute("Level")}`));
				remote.Name = "Renamed";
				expectEqual(game.GetService("ServerStorage").GetChildren(), []);
			});
			universe.wait(1);
			expectEqual(server.output(), ["Ada early 2"]);
			expect(server.find("ReplicatedStorage.RemoteEvent")).to.be.ok();
		});
	});

	it("runs the spellings and arithmetic of older scripts", () => {
		inEmptyGame((world) => {
			const source = `local part = Instance.new("Part", game.Workspace)
				part.CFrame, part.BrickColor = CFrame.new(Vector3.zero, Vector3.xAxis), BrickColor.Random()
				local step = 2 * part.CFrame.lookVector
				print(typeof(step), step.magnitude, part.CFrame.p == Vector3.zero, Color3.fromRGB(127.5, 0, 0).R)
				print(pcall(function() return step.length end))
				print(2 * Vector2.new(1, 3) == Vector2.new(2, 6), 6 / Rect.new(Vector2.zero, Vector2.new(2, 3)).Max)`;
			world.addScript({ name: "Old", source });
			task.wait();
			expectEqual(world.output(), [
				"Vector3 2 true 0.5",
				"false length is not a valid member of Vector3",
				"true 3, 2",
			]);
		});
	});

	it("tweens, raycasts and clears debris", () => {
		inEmptyGame(() => {
			const part = new Instance("Part", game.Workspace);
			const info = new TweenInfo(2, Enum.EasingStyle.Linear);
			const tween = game.GetService("TweenService").Create(part, info, { Position: new Vector3(10, 0, 0) });
			tween.Play();
			task.wait(1);
			expect(part.Position.X).to.equal(5);
			expect(tween.Completed.Wait()[0]).to.equal(Enum.PlaybackState.Completed);
			const hit = game.Workspace.Raycast(Vector3.zero, new Vector3(16, 0, 0))!;
			expectEqual([hit.Instance, hit.Distance], [part, 8]);
			game.GetService("Debris").AddItem(part, 1);
			task.wait(2);
			expect(game.Workspace.Raycast(Vector3.zero, new Vector3(16, 0, 0))).to.equal(undefined);
		});
	});

	it("lets a game show GUI that it cannot lay out, until a script watches the layout", () => {
		inEmptyGame((world) => {
			const label = new Instance("TextLabel", new Instance("ScreenGui", game.GetService("StarterGui")));
			label.TextScaled = true;
			expectError(() => label.AbsoluteSize, "does not model");
			world.frames(2);
			expectEqual(world.takeErrors(), []);
			label.GetPropertyChangedSignal("AbsoluteSize").Connect(() => {});
			label.Size = UDim2.fromScale(1, 1);
			world.frames(2);
			expectContains(world.takeErrors()[0], "TextLabel.TextScaled");
		});
	});

	it("names the script that holds unparented Instances", () => {
		inEmptyGame((world) => {
			const source = "_G.kept = Instance.new('Part') _G.kept:Destroy() Instance.new('Sound'):Destroy()";
			world.addScript({ name: "Hoarder", source });
			task.wait();
			expectFields(game.GetService("SceneAnalysisService").GetUnparentedInstancesAsync(), {
				Size: 1,
				Children: [{ Name: "ServerScriptService.Hoarder", Children: [{ Name: "Part", Size: 1 }] }],
			});
		});
	});
};
