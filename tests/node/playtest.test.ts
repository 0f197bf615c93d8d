import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { playGame } from "../../cli/playtest/playGame";
import { main } from "../../scripts/playtest";
import { formatPlaytest } from "../../scripts/playtest/formatPlaytest";
import { folderOf } from "./scratch";

const LEAKY = `local Inspector = require(game.ReplicatedStorage.CacheInspector)
print(require(game.ReplicatedStorage.Greeting), "\\255")
game.Players.PlayerAdded:connect(function(player)
	player.CharacterAdded:Connect(function(character)
		Inspector.track(game:service("RunService").Heartbeat:Connect(function() end), character)
	end)
end)`;

test("plays a folder and gives the widget's leaks, the output and the errors", async () => {
	const folder = folderOf({
		"server/Leaky.server.luau": Buffer.from(`\ufeff${LEAKY.replaceAll("\n", "\r\n")}`, "utf16le"),
		"Broken.server.luau": "local = 1",
		"Hello.client.luau": "\ufeffprint(game.Players.LocalPlayer.Name)",
		"shared/Greeting.luau": Buffer.from('return "olé"', "latin1"),
	});
	const { leaks, output, errors } = await playGame(folder, { signals: "deferred", destroy: "enabled" });
	assert.deepEqual(leaks, [
		{
			rule: "leaked-connection",
			side: "server",
			script: "ServerScriptService.Leaky",
			line: 5,
			count: 8,
			certainty: "certain",
			source: { file: join(folder, "server/Leaky.server.luau"), line: 5, exact: true },
		},
	]);
	assert.deepEqual(output, ["olé \ufffd", "Player1", "Player2", "Player3"]);
	assert.match(errors.join("\n"), /^ServerScriptService\.Broken:1: Expected identifier[^\n]*$/);
});

test("runs handlers that an immediate event starts in the middle of a property write", async () => {
	const folder = folderOf({
		"Deaths.server.luau": `local player = game.Players.PlayerAdded:Wait()
			player.CharacterAdded:Wait().Humanoid.Died:Connect(function() print("died") end)
			workspace:GetPropertyChangedSignal("Gravity"):Connect(function() print("changed") end)`,
		"Gravity.server.luau": 'task.wait(2) workspace.Gravity = 1 print("written")',
	});
	const { output, errors } = await playGame(folder, { signals: "immediate", destroy: "enabled" });
	assert.deepEqual([output, errors], [["changed", "written", "died"], []]);
});

test("names a script that never yields", async () => {
	const game = folderOf({ "Spin.server.luau": "while true do end" });
	const playing = playGame(game, { signals: "deferred", destroy: "enabled", timeout: 3 });
	await assert.rejects(playing, /ServerScriptService\.Spin ran for 3 seconds without yielding/);
});

test("names a place file that it cannot open", async () => {
	const game = join(folderOf({ "Cut.rbxl": "<roblox!" }), "Cut.rbxl");
	await assert.rejects(playGame(game, { signals: "deferred", destroy: "enabled" }), /Cannot play .*Cut\.rbxl/);
});

test("refuses bad arguments and folders, saying why", async () => {
	const good = folderOf({ "A.server.luau": "" });
	const refusals: Array<[string[], RegExp]> = [
		[[], /Give one folder/],
		[[good, "--signals", "later"], /--signals takes immediate or deferred, not "later"/],
		[[good, "--destroy=yes"], /--destroy takes enabled or disabled/],
		[[good, "--png", "widget.gif"], /--png needs a file name that ends in \.png/],
		[[good, "--colour"], /There is no option "--colour"/],
		[[join(good, "missing")], /no such file or folder/],
		[[join(good, "A.server.luau")], /neither a folder nor a place/],
		[[folderOf({ "notes.txt": "" })], /holds no \.luau files/],
		[[folderOf({ "a/Util.luau": "", "b/Util.luau": "" })], /would both be ReplicatedStorage\.Util/],
		[[folderOf({ "Image.luau": Buffer.from("\x89PNG", "latin1") })], /Image\.luau: it is a PNG image/],
	];
	for (const [args, message] of refusals) await assert.rejects(main(args), message);
});

test("prints a game's text as text, and repeated errors once", () => {
	const report = formatPlaytest({
		leaks: [],
		stalls: [],
		unmodelled: [],
		cutShort: [],
		output: ["\x1b[2Jwiped"],
		errors: ["boom", "boom"],
	});
	assert.match(report, /^Output\n {2}\\x1b\[2Jwiped\n\nErrors\n {2}boom \(x2\)\n\nNo leaks found/);
});
