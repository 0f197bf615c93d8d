import { expectContains, expectEqual } from "../support/assertions";
import { inUniverse } from "../support/studio";
import { runScript } from "./runScript";

const LENIENT = { lenient: true };

export = () => {
	it("gives inert values of the declared types, and lists each line", () => {
		const source = `local part, market = Instance.new("Part"), game:GetService("MarketplaceService")
			print(#part:GetConnectedParts(), part.ExtentsSize, select("#", workspace.Terrain:Clear()))
			task.defer(function() hasYielded = true end) local info = market:GetProductInfo(1)
			print(info.Name == "", info.PriceInRobux, info.Creator.CreatorType, hasYielded)
			local pages = game.Players:GetFriendsAsync(1)
			print(pages.ClassName, pages.IsFinished, part:CanSetNetworkOwnership())`;
		const { output, unmodelled } = runScript(source, LENIENT);
		expectEqual(output, ["0 0, 0, 0 0", "true 0 User true", "FriendPages true false nil"]);
		expectEqual(unmodelled, [
			"ServerScriptService.Main:2 Part.ExtentsSize",
			"ServerScriptService.Main:2 Part:GetConnectedParts",
			"ServerScriptService.Main:2 Terrain:Clear",
			"ServerScriptService.Main:3 MarketplaceService:GetProductInfo",
			"ServerScriptService.Main:5 Players:GetFriendsAsync",
			"ServerScriptService.Main:6 Part:CanSetNetworkOwnership",
		]);
	});

	it("still throws on members that do not exist, and finds a child named as a hidden property", () => {
		const source = `print(pcall(function() return workspace.Gravy end))
			print(pcall(function() return Enum.Material.Gravy end))
			Instance.new("Folder", workspace).Name = "Tags"
			print(workspace.Tags.ClassName)`;
		expectEqual(runScript(source, LENIENT).output, [
			'false Gravy is not a valid member of Workspace "Workspace"',
			"false Gravy is not a valid member of Enum",
			"Folder",
		]);
	});

	it("stays strict for the plugin", () => {
		inUniverse((universe) => {
			const server = universe.startServer({ runtime: false });
			const [, problem] = server.runAsPlugin(() => [...pcall(() => new Instance("Part").GetConnectedParts())]);
			expectContains(tostring(problem), "not modelled");
		}, LENIENT);
	});

	it("knows old enum names, and syntax and library members newer than Lune", () => {
		const source = `const function first<T>(value: T) return value end
			print(Enum.RaycastFilterType.Whitelist, #Enum.RaycastFilterType:GetEnumItems(), first<<number>>(1))
			type function same(kind) print(typeof(kind)) return kind end
			print(math.isnan(0 / 0), vector.create(3, 4, 0).Magnitude, type(Vector3.one) == "vector")`;
		expectEqual(runScript(source).output, ["Enum.RaycastFilterType.Include 2 1", "true 5 true"]);
	});

	it("resolves string requires from the script that makes them", () => {
		const source = `local shop = require("@game/ReplicatedStorage/Lib/Shop")
			print(shop.price, shop == require("../ReplicatedStorage/Lib/../Lib/Shop"))
			print(pcall(require, "./Absent"))`;
		const { output } = runScript(source, {}, (world) => {
			const add = (service: string, name: string, text: string) =>
				world.addScript({ class: "ModuleScript", service, name, source: text });
			add("ReplicatedStorage.Lib", "Shop", 'return { price = require("./Cost") + require("@self/Tax") }');
			add("ReplicatedStorage.Lib", "Cost", "return 10");
			add("ReplicatedStorage.Lib.Shop", "Tax", "return 2");
		});
		expectEqual(output, [
			"12 true",
			'false error requiring module "./Absent": could not resolve child component "Absent"',
		]);
	});

	it("gives a script the same random values whatever other scripts drew", () => {
		const source =
			"task.wait() print(math.random(1e9), Random.new():NextInteger(1, 1e9), game.HttpService:GenerateGUID())";
		const disturbed = runScript(source, LENIENT, (world) => {
			world.addScript({ name: "Other", source: "Random.new() game.HttpService:GenerateGUID()" });
		});
		expectEqual(disturbed.output, runScript(source, LENIENT).output);
	});

	it("lets a loop that works to a time budget reach the end of it", () => {
		const source = `local turns, deadline = 0, os.clock() + 0.004
			repeat turns += 1 until os.clock() > deadline
			print(turns < 5000)`;
		expectEqual(runScript(source, LENIENT).output, ["true"]);
	});

	it("keeps running the thread of a script that hides itself, and cuts what it had connected", () => {
		const source = `game:GetService("RunService").Heartbeat:Connect(print) script.Parent = nil
			task.wait() print("hidden")`;
		expectEqual([runScript(source, LENIENT).output, runScript(source).output], [["hidden"], []]);
	});

	it("gives a client what the engine would: loading, default scripts, chat, an avatar and rough layout", () => {
		inUniverse(
			(universe) => {
				const server = universe.startServer({ runtime: false });
				const source = `print(game:IsLoaded()) game.Loaded:Wait()
					local player = game.Players.LocalPlayer
					require(player.PlayerScripts.PlayerModule):GetControls():Disable()
					local character = player.CharacterAdded:Wait()
					print(character.UpperTorso.Waist.Part0, character.Animate.run.RunAnim.ClassName)
					local label = Instance.new("TextLabel", Instance.new("ScreenGui", player.PlayerGui))
					label.Font, label.TextScaled, label.Size = "FredokaOne", true, UDim2.fromScale(0.5, 0.5)
					print(label.AbsoluteSize, label.TextBounds.X > 0, game.TextChatService.TextChannels.RBXGeneral)`;
				server.addScript({ name: "First", class: "LocalScript", service: "ReplicatedFirst", source });
				const client = server.addClient();
				universe.wait(0.25);
				expectEqual(client.output(), ["false", "LowerTorso Animation", "640, 360 true RBXGeneral"]);
			},
			{ lenient: true, rig: "R15" },
		);
	});

	it("copies what crosses into the engine and back", () => {
		const source = `local list, filter = { workspace }, RaycastParams.new()
			filter.FilterDescendantsInstances = list
			table.clear(list) table.clear(filter.FilterDescendantsInstances)
			local font, label = Font.fromName("Arial"), Instance.new("TextLabel")
			label.FontFace = font
			font.Bold, label.FontFace.Bold = true, true
			local keypoints = { ColorSequenceKeypoint.new(0, Color3.new()), ColorSequenceKeypoint.new(1, Color3.new()) }
			local sequence = ColorSequence.new(keypoints)
			table.clear(keypoints) table.clear(sequence.Keypoints)
			local core = { Title = "Hello" }
			game.StarterGui:SetCore("SendNotification", core)
			print(#filter.FilterDescendantsInstances, label.FontFace.Bold, #sequence.Keypoints)
			print(game.StarterGui:GetCore("SendNotification") == core)`;
		expectEqual(runScript(source).output, ["1 false 2", "false"]);
	});
};
