import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readGames } from "../../cli/game/readGames";
import { ROOT, RUNTIME_MODEL } from "../../cli/paths";
import { playGame } from "../../cli/playtest/playGame";
import { runProcess } from "../../cli/runProcess";
import { binaryPlace, document, item, LEAK, service, source, withProperty } from "./placeBytes";
import { folderOf } from "./scratch";

const CONNECTS = 'workspace.ChildAdded:Connect(print) -- olé\r\nreturn "done"\r\n';

const trace = (...args: string[]) => runProcess(process.execPath, [join(ROOT, "dist/cli.mjs"), "trace", ...args]);
const read = (...path: string[]) => readFileSync(join(...path), "utf8");

async function leaksOf(game: string, trace = false) {
	const { leaks, errors } = await playGame(game, { signals: "deferred", destroy: "enabled", trace });
	assert.deepEqual(errors, []);
	return leaks.map(({ script, line, rule, count }) => `${script.split(".").pop()}:${line} ${rule} x${count}`).sort();
}

test("finds each planted leak of a game that never mentions the runtime", async () => {
	const output = join(folderOf(), "traced");
	assert.equal((await trace(join(ROOT, "dist/examples/tycoon"), "-o", output)).status, 0);
	assert.deepEqual(await leaksOf(output), [
		"Footsteps:7 leaked-connection x2",
		"Plots:17 player-table x2",
		"Plots:18 player-table x2",
		"Plots:20 leaked-connection x2",
		"Plots:9 endless-loop x2",
	]);
});

test("finds nothing in its corrected twin", async () => {
	assert.deepEqual(await leaksOf(join(ROOT, "dist/examples/tycoon-fixed"), true), []);
});

test("copies a folder whole, names what it cannot trace, and adds the runtime to its Rojo project", async () => {
	const locals = Array.from({ length: 200 }, (_, index) => `local v${index} = f()`).join("\n");
	const files = {
		"src/Clean.luau": CONNECTS,
		"src/Wide.lua": Buffer.from(`\ufeff${CONNECTS}`, "utf16le"),
		"src/Legacy.luau": Buffer.from(CONNECTS, "latin1"),
		"src/OldMac.luau": "-- a comment\ra:Connect(b)\r",
		"src/Broken.luau": "a:Connect(b)\nlocal = 1",
		"src/Full.luau": `${locals}\na:Connect(b)`,
		"src/ReplicatedFirst/Loading.client.luau": CONNECTS,
		"src/Tool.rbxmx": '<roblox><Item class="LocalScript"/></roblox>',
		"src/Rock.rbxmx": '<roblox><Item class="Part"/></roblox>',
		"notes.txt": "a:Connect(b)",
		"default.project.json": '\ufeff{ "name": "Game", "tree": { "$className": "DataModel" } }',
	};
	const input = folderOf(files);
	const output = join(input, "traced");
	const { status, stdout } = await trace(input, "-o", output);

	assert.equal(status, 0);
	assert.match(stdout, /Broken\.luau: it does not parse \(line 2/);
	assert.match(read(output, "src/Full.luau"), /connected\(1, 201, /);
	assert.match(stdout, /Loading\.client\.luau: scripts in ReplicatedFirst/);
	assert.match(stdout, /Tool\.rbxmx: scripts inside it/);
	assert.doesNotMatch(stdout, /Rock/);
	assert.match(stdout, /read as Windows-1252: .*Legacy\.luau/);
	assert.match(stdout, /Traced 5 scripts/);
	assert.match(read(output, "src/OldMac.luau"), /^-- a comment\n.*connected\(1, 2, /);
	assert.match(read(output, "src/Clean.luau"), /connected\(1, 1, .*-- olé\r\nreturn .*"done".*\r\n$/);
	for (const twin of ["src/Wide.lua", "src/Legacy.luau"])
		assert.equal(read(output, twin), read(output, "src/Clean.luau"));
	for (const same of ["src/Broken.luau", "notes.txt"]) assert.equal(read(output, same), read(input, same));
	const { $path } = JSON.parse(read(output, "default.project.json")).tree.ReplicatedStorage.CacheInspector;
	assert.ok(existsSync(join(output, $path)));
	for (const [path, contents] of Object.entries(files)) {
		assert.deepEqual(readFileSync(join(input, path)), Buffer.from(contents));
	}
});

test("overwrites only when asked, and never the original", async () => {
	const input = folderOf({ "src/Main.luau": CONNECTS });
	const output = folderOf({ "mine.txt": "kept" });
	symlinkSync(join(input, "src"), join(output, "src"), "junction");

	assert.match((await trace(input, "-o", output)).stderr, /exists already.*--force/);
	for (const overlapping of [input, join(input, ".."), join(input, "src")]) {
		const { status, stderr } = await trace(input, "-o", overlapping, "--force");
		assert.deepEqual([status, /would change/.test(stderr)], [2, true]);
	}
	assert.equal((await trace(input, "-o", output, "--force")).status, 0);
	assert.notEqual(read(output, "src/Main.luau"), CONNECTS);
	assert.deepEqual([read(input, "src/Main.luau"), read(output, "mine.txt")], [CONNECTS, "kept"]);
});

test("traces a place and puts the runtime in it", async () => {
	const source = "game.Players.PlayerAdded:Connect(function()\n\tworkspace.ChildAdded:Connect(print)\nend)";
	const input = join(
		folderOf({
			"Game.rbxlx": `<roblox version="4"><Item class="ServerScriptService" referent="1"><Properties>
				<string name="Name">ServerScriptService</string></Properties><Item class="Script" referent="2"><Properties>
				<string name="Name">Main</string><ProtectedString name="Source">${source}</ProtectedString>
				</Properties></Item></Item></roblox>`,
		}),
		"Game.rbxlx",
	);
	const [xml, binary] = [join(folderOf(), "Traced.rbxlx"), join(folderOf(), "Traced.rbxl")];
	assert.match((await trace(input, "-o", xml)).stdout, /Traced 1 script /);
	assert.match(read(xml), /<string name="Name">CacheInspector<\/string>/);
	assert.match((await trace(xml, "-o", binary)).stdout, /Traced 0 scripts/);
	assert.deepEqual(await leaksOf(binary), ["Main:2 leaked-connection x2"]);
});

const scriptsOf = async (path: string) => (await readGames([path])).games[0].scripts;
const runtimeIn = async (path: string) =>
	(await scriptsOf(path)).filter(({ script }) => script!.startsWith("ReplicatedStorage.CacheInspector"));
const OLD_RUNTIME = item(
	"ModuleScript",
	"CacheInspector",
	source("old"),
	item("Folder", "inspection"),
	item("ModuleScript", "library", source("old")),
	item("Folder", "protocol", "", item("ModuleScript", "version", source('local RELEASE = "0.0.9"'))),
);

test("keeps a property that Lune does not know, in either format", async () => {
	const [input, folder] = [join(ROOT, "tests/node/fixtures/places/acoustic.rbxlx"), folderOf()];
	assert.match((await trace(input, "-o", join(folder, "a.rbxl"))).stdout, /Rojo converted it to binary/);
	await trace(join(folder, "a.rbxl"), "-o", join(folder, "b.rbxlx"));
	assert.match(read(folder, "b.rbxlx"), /<AcousticAbsorption>0.25</);
	await trace(input, "-o", join(folder, "c.rbxlx"));
	assert.ok(read(folder, "c.rbxlx").startsWith(read(input).split("<ProtectedString")[0]));
});

test("brings an older runtime up to date, and keeps bytes that are not UTF-8", async () => {
	const main = service("ServerScriptService", item("Script", "Main", source(`${LEAK}print("\xff")`)));
	const folder = folderOf({
		"Old.rbxlx": Buffer.from(document(service("ReplicatedStorage", OLD_RUNTIME), main), "latin1"),
	});
	const output = join(folder, "New.rbxlx");
	assert.match((await trace(join(folder, "Old.rbxlx"), "-o", output)).stdout, /Traced 1 script /);
	assert.ok(readFileSync(output, "latin1").includes('print("\xff")'));
	const present = new Map((await runtimeIn(output)).map(({ script, source }) => [script, source]));
	const wanted = await scriptsOf(RUNTIME_MODEL);
	for (const { script, source } of wanted) assert.equal(present.get(`ReplicatedStorage.${script}`), source);
	assert.equal(present.size, wanted.length + 1);
});

test("leaves the runtime out, and says so, sooner than guess at a property's layout", async () => {
	const place = await binaryPlace(service("Workspace", item("Folder", "Map"), item("Script", "Main", source(LEAK))));
	const folder = folderOf({ "Next.rbxl": await withProperty(place, "Folder.Next", 0x7f, Buffer.from([1, 2])) });
	const { status, stdout, stderr } = await trace(join(folder, "Next.rbxl"), "-o", join(folder, "Out.rbxl"));
	assert.equal(status, 2);
	assert.match(
		stderr + stdout,
		/Folder\.Next in a layout that is not known[^]*Traced 1 script .*install it from the widget/,
	);
});

test("copies only what a project reaches, and the copy builds with one runtime", async () => {
	const tree = {
		$className: "DataModel",
		ReplicatedFirst: { $path: "early" },
		ReplicatedStorage: { $path: "src", Common: { $path: "../common" }, Lib: { $path: "node_modules/@rbxts" } },
	};
	const folder = folderOf({
		"game/default.project.json": JSON.stringify({ name: "Game", tree }),
		"game/early/Loading.client.luau": LEAK,
		"game/src/CacheInspector.rbxmx": document(OLD_RUNTIME),
		"game/src/Gun.rbxmx": document(item("Script", "Gun", source(LEAK))),
		"game/node_modules/@rbxts/t/init.lua": LEAK,
		"game/node_modules/@rbxts/t/index.d.ts": "",
		"game/node_modules/typescript/lib.json": "",
		"game/README.md": "",
		"game/.env": "",
		"common/Util.luau": LEAK,
	});
	const [output, built] = [join(folder, "game/traced"), join(folder, "Built.rbxl")];
	assert.match(
		(await trace(join(folder, "game"), "-o", output)).stdout,
		/Loading.client.luau: scripts in Rep[^]*Traced 3 /,
	);
	const files = readdirSync(output, { recursive: true, encoding: "utf8" }).filter((path) => /\.\w+$/.test(path));
	assert.deepEqual(files.map((path) => path.replaceAll("\\", "/")).sort(), [
		"CacheInspector.rbxm",
		"_outside/up/common/Util.luau",
		"default.project.json",
		"early/Loading.client.luau",
		"node_modules/@rbxts/t/init.lua",
		"src/Gun.rbxmx",
	]);
	const count = (await scriptsOf(RUNTIME_MODEL)).length;
	assert.deepEqual([(await scriptsOf(output)).length, (await runtimeIn(output)).length], [count + 4, count]);
	assert.match(
		(await trace(join(folder, "game/default.project.json"), "-o", built)).stdout,
		/Traced 3 .*runtime is in/,
	);
});

test("leaves hidden files and node_modules out of a plain folder", async () => {
	const input = folderOf({ "Main.luau": LEAK, "node_modules/a/b.lua": "", ".env": "", ".vscode/c.json": "" });
	const output = join(folderOf(), "traced");
	await trace(input, "-o", output);
	assert.deepEqual(readdirSync(output).sort(), ["CacheInspector.rbxm", "Main.luau"]);
});

test("refuses bad arguments and leaves nothing behind", async () => {
	const folder = folderOf({ "Bad.rbxl": "<roblox!nonsense", "One.luau": CONNECTS, "empty/notes.txt": "" });
	const output = join(folder, "Out.rbxl");
	const cases: Array<[string[], RegExp]> = [
		[[folder], /-o OUTPUT is missing/],
		[[join(folder, "missing"), "-o", output], /no file or folder/],
		[[join(folder, "One.luau"), "-o", output], /neither a folder nor a place/],
		[[join(folder, "empty"), "-o", output], /holds no \.luau/],
		[[join(folder, "Bad.rbxl"), "-o", output], /cannot be read as a place/],
	];
	for (const [args, message] of cases) {
		const { status, stderr } = await trace(...args);
		assert.match(stderr, message);
		assert.deepEqual([status, existsSync(output)], [2, false]);
	}
});
