import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { mock, test } from "node:test";
import { parseArguments } from "../../cli/arguments";
import { startProgress } from "../../cli/check/progress";
import { rojoBuild } from "../../scripts/steps/tools";
import { commandIn, LEAK } from "./command";
import { folderOf, writeFiles } from "./scratch";

const RESPAWN_LEAK = "player.CharacterAdded:Connect(function()\n\tinput.InputBegan:Connect(print)\nend)\n";

const folder = folderOf();
const write = (files: Record<string, string | Buffer>) => writeFiles(folder, files);

const { run, check } = commandIn(folder);

test("exits with 0 when clean", async () => {
	write({ "clean.luau": "return 1\n" });
	assert.deepEqual(await check("clean.luau"), { status: 0, findings: [], skipped: [] });
});

test("finds the same in every encoding and line ending, under a non-ASCII path", async () => {
	const utf16 = Buffer.from(`\ufeff${LEAK}`, "utf16le");
	write({
		"jeu é 游戏/plain.server.luau": LEAK,
		"jeu é 游戏/bom.lua": `\ufeff${LEAK}`,
		"jeu é 游戏/crlf.lua": LEAK.replaceAll("\n", "\r\n"),
		"jeu é 游戏/cr.lua": LEAK.replaceAll("\n", "\r"),
		"jeu é 游戏/utf16.lua": utf16,
		"jeu é 游戏/utf16be.lua": Buffer.from(utf16.subarray(2)).swap16(),
		"jeu é 游戏/windows.LUA": Buffer.from(LEAK.replace("€", "\x80"), "latin1"),
	});
	const { status, findings } = await check("jeu é 游戏");
	assert.equal(status, 1);
	assert.equal(findings[0].file, "jeu é 游戏/bom.lua");
	const positions = findings.map(({ line, column, rule }) => `${line}:${column} ${rule}`);
	assert.deepEqual(positions, Array(7).fill("2:44 leaked-connection"));
});

test("names what it cannot check, with the cause, and checks the rest", async () => {
	write({
		"mixed/binary.lua": Buffer.from([1, 0, 0, 9, 200, 3, 0, 0]),
		"mixed/broken.lua": `${LEAK}local x =`,
		"mixed/cut.rbxm": "<roblox!\x89",
		"mixed/deep.lua": `return ${"(".repeat(5000)}`,
		"mixed/leak.lua": LEAK,
		"empty/notes.txt": "",
	});
	const { status, findings, skipped } = await check("mixed", "missing.lua", "empty");
	assert.equal(status, 2);
	assert.deepEqual(
		findings.map(({ file }) => file),
		["mixed/broken.lua", "mixed/leak.lua"],
	);
	const reasons = new Map(skipped.map(({ file, reason }) => [file, reason]));
	assert.equal(reasons.size, 6);
	assert.match(reasons.get("mixed/binary.lua")!, /binary data/);
	assert.match(reasons.get("mixed/broken.lua")!, /syntax error on line 5/);
	assert.match(reasons.get("mixed/cut.rbxm")!, /cannot be read as a model/);
	assert.match(reasons.get("mixed/deep.lua")!, /nests deeper/);
	assert.match(reasons.get("missing.lua")!, /no such file/);
	assert.match(reasons.get("empty")!, /holds no/);
});

test("checks each file once, and packages only when they are named", async () => {
	write({
		"game/Folder.lua/init.lua": LEAK,
		"game/node_modules/a.lua": LEAK,
		"game/Packages/_Index/b.lua": LEAK,
		"game/StarterCharacterScripts/c.client.lua": RESPAWN_LEAK,
	});
	symlinkSync(join(folder, "game"), join(folder, "game/loop"), "junction");
	const { findings, skipped } = await check("game", "game/Folder.lua/init.lua", "game/Packages/_Index");
	assert.deepEqual(
		findings.map(({ file }) => file),
		["game/Folder.lua/init.lua", "game/Packages/_Index/b.lua"],
	);
	assert.deepEqual(skipped, []);
});

test("checks the scripts in places and models, binary and XML, knowing where each is", async () => {
	const script = ($className: string, Source: string) => ({ $className, $properties: { Source } });
	const tool = { $className: "Tool", Input: script("LocalScript", RESPAWN_LEAK) };
	const contents = { Main: script("Script", LEAK), Sword: tool };
	write({
		"place.project.json": JSON.stringify({ name: "Place", tree: { $className: "DataModel", Workspace: contents } }),
		"model.project.json": JSON.stringify({ name: "Kit", tree: { $className: "Folder", ...contents } }),
	});
	const outputs = { "a.rbxl": "place", "a.rbxlx": "place", "a.rbxm": "model", "a.rbxmx": "model" };
	for (const [file, kind] of Object.entries(outputs))
		await rojoBuild(join(folder, `${kind}.project.json`), join(folder, file));
	write({
		"b.rbxmx": Buffer.from(
			`\ufeff${readFileSync(join(folder, "a.rbxmx"), "utf8").replace(">Kit<", ">Kit&#0;<")}`,
			"utf16le",
		),
	});

	const { findings } = await check(...Object.keys(outputs), "b.rbxmx");
	assert.deepEqual(
		findings.map(({ file, script, line, column }) => `${file} ${script}:${line}:${column}`),
		[
			"a.rbxl Workspace.Main:2:44",
			"a.rbxlx Workspace.Main:2:44",
			"a.rbxm Kit.Main:2:44",
			"a.rbxmx Kit.Main:2:44",
			"b.rbxmx Kit.Main:2:44",
		],
	);
});

test("switches rules, and refuses one that does not exist", async () => {
	write({ "leak.lua": LEAK });
	const { findings } = await check(
		"leak.lua",
		"--enable",
		"undestroyed-owner",
		"--disable",
		"leaked-connection,parent-first",
	);
	assert.deepEqual(
		findings.map(({ line, rule }) => `${line} ${rule}`),
		["3 undestroyed-owner"],
	);
	const { status, stderr } = await run("check", "leak.lua", "--disable", "leak");
	assert.equal(status, 2);
	assert.match(stderr, /no rule "leak".*leaked-connection/);
});

test("draws a code frame in which the user's text cannot steer the terminal", async () => {
	write({ "frame.lua": LEAK.replace("café", "\x1b[2J") });
	const lines = (await run("check", "frame.lua")).stdout.split("\n");
	assert.match(lines[0], /^frame\.lua:2:44: leaked-connection: This connection/);
	assert.equal(lines[1], '  2 |     print("\ufffd[2J €") game.RunService.Heartbeat:Connect(print)');
	assert.equal(lines[2].indexOf("^^^^^^^"), lines[1].indexOf("Connect"));
	assert.equal(lines.at(-2), "1 finding in 1 script.");
});

test("writes GitHub annotations with their properties escaped", async () => {
	write({ "100%, sure.lua": LEAK });
	const { stdout } = await run("check", "--format=github", "100%, sure.lua", "gone.lua");
	assert.match(
		stdout,
		/^::warning file=\S*100%25%2C sure\.lua,line=2,col=44,endColumn=51,title=leaked-connection::This/,
	);
	assert.match(stdout, /^::error file=\S*gone\.lua,title=skipped::there is no such file/m);
});

test("explains itself", async () => {
	assert.match((await run("--version")).stdout, /^\d+\.\d+\.\d+\n$/);
	assert.match((await run("check", "--help")).stdout, /--format text\|json\|github/);
	const { status, stderr } = await run("chek");
	assert.equal(status, 2);
	assert.match(stderr, /no command "chek"[^]*check /);
});

test("names a mistaken option, and suggests the nearest", async () => {
	const refusal = (...args: string[]) => {
		try {
			parseArguments(args, { format: { type: "string" }, hints: { type: "boolean" } });
		} catch (error) {
			return (error as Error).message;
		}
	};
	assert.equal(refusal("-format", "json"), 'There is no option "-format". Did you mean "--format"?');
	assert.equal(refusal("--zebra=1"), 'There is no option "--zebra". Use --help to list them.');
	assert.equal(refusal("--format"), "--format needs a value.");
	assert.match(refusal("--format", "--hints")!, /^--format needs a value. If "--hints" is/);
	assert.equal(refusal("--hints=yes"), '--hints takes no value, but got "yes".');
	assert.equal(refusal("--", "--zebra"), undefined);
	const { status, stderr } = await run("check", "a.lua", "--fromat", "json");
	assert.deepEqual([status, stderr], [2, 'There is no option "--fromat". Did you mean "--format"?\n']);
});

test("install refuses a mistyped folder, and makes nothing", async () => {
	write({ "Roblox/Plugins/Other.rbxm": "" });
	const { status, stderr } = await run("install", "Roblox/Plugnis");
	assert.deepEqual([status, stderr], [2, 'install: there is no folder "Roblox/Plugnis". Did you mean "Plugins"?\n']);
	assert.equal((await run("install", "Robolx/Plugins")).status, 2);
	assert.ok(!existsSync(join(folder, "Roblox/Plugnis")) && !existsSync(join(folder, "Robolx")));
});

test("shows progress only on a long run, and sparingly in a log", () => {
	mock.timers.enable({ apis: ["Date"] });
	const written: string[] = [];
	const progress = startProgress({ isTTY: false, write: (text) => written.push(String(text)) > 0 });
	for (let second = 0; second < 8; second++) {
		progress.show(`second ${second}`);
		mock.timers.tick(1000);
	}
	mock.timers.reset();
	assert.deepEqual(written, ["second 1\n", "second 6\n"]);
});
