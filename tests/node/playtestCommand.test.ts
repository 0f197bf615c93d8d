import assert from "node:assert/strict";
import { basename } from "node:path";
import { mock, test } from "node:test";
import { findStalls } from "../../cli/playtest/findStalls";
import { formatGitHub } from "../../cli/playtest/formatGitHub";
import { formatText } from "../../cli/playtest/formatText";
import { playGame } from "../../cli/playtest/playGame";
import { playtestCommand } from "../../cli/playtest/playtestCommand";
import { ScriptIndex } from "../../cli/playtest/ScriptIndex";
import { Sources } from "../../cli/sources/Sources";
import { folderOf } from "./scratch";

async function command(...args: string[]) {
	const log = mock.method(console, "log", () => {});
	const status = await playtestCommand.run([...args, "--format=json"]).finally(() => log.mock.restore());
	return { status, report: JSON.parse(log.mock.calls[0].arguments[0]) };
}

const at = ({ source }) => `${basename(source.file)}:${source.line}`;

test("a run that was cut short says where, and never reads as clean", async () => {
	const { status, report } = await command(
		folderOf({
			"Boot.server.luau": "require(game.ReplicatedStorage.Map)",
			"Map.luau": 'workspace.Terrain:Clear()\nreturn workspace:WaitForChild("Map")',
			"Crash.client.luau": "require(game.ReplicatedStorage.Bad)",
			"Bad.luau": "\nreturn workspace.Missing",
			"Poll.client.luau": "repeat task.wait() until _G.Ready",
			"Serve.server.luau": "while true do\n\tgame.Players.PlayerAdded:Wait()\nend",
		}),
	);
	assert.equal(status, 2);
	assert.deepEqual(report.scripts, { started: 4, failed: 1, stalled: 2, modules: 2 });
	assert.deepEqual(
		report.stalls.map((stall) => [at(stall), stall.side, stall.waitingFor]),
		[
			["Map.luau:2", "server", 'a child named "Map" in Workspace'],
			["Poll.client.luau:1", "client", "`_G.Ready` to be true"],
		],
	);
	assert.deepEqual(
		report.failures.map((failure) => [at(failure), failure.count]),
		[["Bad.luau:2", 3]],
	);
	assert.deepEqual(
		report.unmodelled.map(({ member, script, line }) => [member, script, line]),
		[["Terrain:Clear", "ReplicatedStorage.Map", 1]],
	);
	for (const text of [formatText(report), formatGitHub(report)]) {
		assert.match(text, /^4 scripts started \(with 2 modules\), 1 failed, 2 stalled\./);
		assert.match(text, /Inconclusive\. The run was cut short: 1 script failed, 2 scripts stalled\.$/);
	}
	assert.match(formatGitHub(report), /^::error file=.*Map\.luau,line=2,title=script stalled::Waits for a child/m);
});

const FAIRGROUND = {
	"Fair.server.luau": `local visits = {}
		local pad, tool = Instance.new("Part", workspace), Instance.new("Tool", game.StarterPack)
		Instance.new("ProximityPrompt", pad).Triggered:Connect(function(player)
			visits[player] = true
			print("prompt", math.random(1e9), Random.new():NextInteger(1, 1e9), os.clock(), tick())
		end)
		pad.Touched:Connect(function(limb) print("touch", limb.Parent) end)
		game:GetService("RunService").Heartbeat:Connect(function() return visits end)
		game.Players.PlayerAdded:Connect(function(player)
			player.CharacterAdded:Connect(function()
				player.Backpack.Tool.Activated:Connect(function() print("tool") end)
			end)
		end)`,
	"Menu.client.luau": `local gui = Instance.new("ScreenGui", game.Players.LocalPlayer.PlayerGui)
		local open, inner, secret = Instance.new("TextButton", gui), Instance.new("TextButton", gui), Instance.new("TextButton", gui)
		inner.Visible, secret.Visible = false, false
		open.Activated:Connect(function() inner.Visible = true end)
		inner.MouseButton1Click:Connect(function() print("inner") end)
		secret.Activated:Connect(function() print("secret") end)`,
};

test("explores what has listeners and can be reached, alike when traced and when not", async () => {
	const folder = folderOf(FAIRGROUND);
	const { status, report } = await command(folder, "--explore");
	assert.deepEqual([status, report.cutShort], [1, []]);
	assert.deepEqual(
		report.leaks.map((leak) => [leak.rule, at(leak), leak.count]),
		[["player-table", "Fair.server.luau:4", 2]],
	);
	const heard = new Set(report.output.map((line) => line.split(" ")[0]));
	assert.deepEqual([...heard].sort(), ["inner", "prompt", "tool", "touch"]);
	assert.equal(report.explored.prompts, 36);
	const untraced = await playGame(folder, { signals: "deferred", destroy: "enabled", explore: true });
	assert.deepEqual(untraced.output, report.output);
});

test("tells a script that is stuck from one that serves", () => {
	const cases: Array<[string, number, string, string | undefined]> = [
		["while not ready do\n\ttask.wait(1) -- soon\nend", 2, "timer", "`ready` to be true"],
		["while a == nil do wait() end", 1, "timer", "`a == nil` to be false"],
		["repeat\r\n\tRunService.Heartbeat:Wait()\r\nuntil a.b", 2, "timer", "`a.b` to be true"],
		["while true do task.wait() end", 1, "timer", undefined],
		["while task.wait(1) do\n\tpay()\nend", 1, "timer", undefined],
		["while true do\n\trepeat task.wait() until #players > 3\n\tplay()\nend", 2, "timer", undefined],
		["task.wait(300)", 1, "timer", undefined],
		["local function run()\n\tdone:Wait()\nend", 2, "event", "it"],
		["while true do\n\tif on then\n\t\tdone:Wait()\n\tend\nend", 3, "event", undefined],
		["start():await()", 1, "thread", "a promise or signal that nothing has completed"],
	];
	for (const [source, line, kind, expected] of cases) {
		const index = new ScriptIndex([{ script: "A", source }], [], new Sources());
		const waiting = { side: "server", kind, waitingFor: kind === "event" ? "it" : undefined };
		const { stalls } = findStalls([{ ...waiting, frames: [{ script: "A", line }] }], index);
		assert.equal(stalls[0]?.waitingFor, expected, source);
	}
});

test("refuses bad options before it plays", async () => {
	const refusals: Array<[string[], RegExp]> = [
		[[], /Name one game/],
		[[".", "--format", "xml"], /--format takes text, json or github, not "xml"/],
		[[".", "--timeout", "0"], /--timeout takes a whole number from 1/],
		[[".", "--seed", "1.5"], /--seed takes a whole number from 0 .*not "1.5"/],
		[[".", "--rig", "R7"], /--rig takes R6 or R15/],
	];
	for (const [args, message] of refusals) await assert.rejects(playtestCommand.run(args), message);
});
