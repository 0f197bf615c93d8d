import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { test } from "node:test";
import { identifyGame } from "../../cli/game/identifyGame";
import { readGames } from "../../cli/game/readGames";
import { packagedBinary } from "../../cli/packagedBinary";
import { playablePlace } from "../../cli/trace/playablePlace";
import { document, item, LEAK, service, source } from "./placeBytes";
import { folderOf } from "./scratch";

const project = (tree: object, more = {}) => JSON.stringify({ name: "Game", tree, ...more });
const place = (tree: object, more = {}) => project({ $className: "DataModel", ...tree }, more);
const SERVER = { ServerScriptService: { $path: "src" } };

/** Each script as `file full.name flags`, with paths inside the folder. */
async function read(folder: string, ...paths: string[]) {
	const { games, skipped, notes } = await readGames(paths.map((path) => join(folder, path)));
	const inside = (file: string) => relative(folder, file).replaceAll("\\", "/");
	const scripts = games.flatMap((game) => game.scripts);
	const listed = scripts.map(({ file, script, hasOwnFile, isPackage, isRepeat }) =>
		[inside(file), script, !hasOwnFile && "held", isPackage && "package", isRepeat && "repeat"]
			.filter(Boolean)
			.join(" "),
	);
	return {
		scripts,
		listed,
		notes: notes.join("\n"),
		skipped: skipped.map(({ file, reason }) => `${inside(file)}: ${reason}`),
	};
}

test("names the file behind each script of a project, given its file or its folder", async () => {
	const folder = folderOf({
		"default.project.json": place(
			{ ...SERVER, ReplicatedStorage: { Lib: { $path: "Packages" } } },
			{ emitLegacyScripts: false },
		),
		"src/Shop/init.server.luau": LEAK,
		"src/Shop/init.meta.json": '{ "properties": { "Disabled": true } }',
		"src/Twin.lua": "return 1",
		"src/Twin.luau": "return 2",
		"src/Gun.rbxmx": document(item("Tool", "Gun", "", item("LocalScript", "Fire", source("fire()")))),
		"Packages/_Index/knit/default.project.json": project({ $path: "lib" }),
		"Packages/_Index/knit/lib/init.lua": "return {}",
		"tools/build.luau": "",
	});
	const named = await read(folder, "default.project.json");
	assert.deepEqual(named.listed, [
		"Packages/_Index/knit/lib/init.lua ReplicatedStorage.Lib._Index.Game package",
		"src/Gun.rbxmx ServerScriptService.Gun.Fire held",
		"src/Shop/init.server.luau ServerScriptService.Shop",
		"src/Twin.lua ServerScriptService.Twin",
		"src/Twin.luau ServerScriptService.Twin",
	]);
	const [, , shop, ...twins] = named.scripts;
	assert.deepEqual(
		[shop.runContext, shop.enabled, ...twins.map((twin) => twin.source)],
		["Server", false, "return 1", "return 2"],
	);
	assert.deepEqual((await read(folder, ".")).listed, [...named.listed, "tools/build.luau"]);
});

test("reads a project that Rojo alone refuses, and says what it lacks", async () => {
	const tags = '<SharedString name="Tags">key</SharedString><float name="Enabled">oops</float>';
	const model = document(item("Tool", "Gun", tags, item("Script", "Fire", source("fire()"))));
	const shared = {
		Packages: { $path: "Packages", Mine: { $path: "../shared/Mine.luau" } },
		Map: { $path: "Map.rbxm" },
	};
	const folder = folderOf({
		"game/default.project.json": `\ufeff// mine\n${place({ ...SERVER, ReplicatedStorage: shared })}`,
		"game/src/Wide.server.luau": Buffer.from(`\ufeff${LEAK}`, "utf16le"),
		"game/src/Gun.rbxmx": model.replace(
			"</roblox>",
			'<SharedStrings><SharedString md5="key">SWNl</SharedString></SharedStrings>$&',
		),
		"game/src/Sky.model.json": '{ "className": "Sky", "properties": { "FromNextYear": 1 } }',
		"game/src/Tree.rbxm": "version https://git-lfs.github.com/spec/v1\n",
		"shared/Mine.luau": "return 1",
	});
	const { scripts, listed, notes, skipped } = await read(folder, "game");
	assert.deepEqual(listed, [
		"shared/Mine.luau ReplicatedStorage.Packages.Mine",
		"game/src/Gun.rbxmx ServerScriptService.Gun.Fire held",
		"game/src/Wide.server.luau ServerScriptService.Wide",
	]);
	assert.equal(scripts[2].source, LEAK);
	assert.match(notes, /Packages, which is not there; run wally install[^]*Map\.rbxm, which is not there/);
	assert.match(notes, /built without Tool\.Enabled, Sky\.FromNextYear/);
	assert.deepEqual(skipped, [
		"game/src/Tree.rbxm: it cannot be read as a model (it is a Git LFS pointer; run git lfs pull)",
	]);
});

test("reads each of a folder's projects that adds something, and marks what they share", async () => {
	const folder = folderOf({
		"default.project.json": project({ $path: "src" }),
		"arena.project.json": place({ ...SERVER, Workspace: { $path: "arena" } }),
		"lobby.project.json": place({ ...SERVER, Workspace: { $path: "lobby" } }),
		"src/Common.luau": "",
		"arena/A.luau": "",
		"lobby/L.luau": "",
	});
	assert.deepEqual((await read(folder, ".")).listed, [
		"src/Common.luau ServerScriptService.Common",
		"arena/A.luau Workspace.A",
		"src/Common.luau ServerScriptService.Common repeat",
		"lobby/L.luau Workspace.L",
	]);
	assert.throws(() => identifyGame(folder), /several Rojo projects. Name one: .*arena.*lobby/);
	await assert.rejects(
		playablePlace(join(folder, "default.project.json"), folder, { trace: false }),
		/builds a model/,
	);
});

test("reports a script once when a build lies beside its project, unless the build is named", async () => {
	const scripts = [item("Script", "Main", source(LEAK)), item("Script", "OnlyHere", source(LEAK))];
	const folder = folderOf({
		"default.project.json": place(SERVER),
		"src/Main.server.luau": Buffer.from(LEAK, "utf16le"),
		"Game.rbxlx": document(service("ServerScriptService", ...scripts)),
	});
	const repeats = async (...paths: string[]) =>
		(await read(folder, ...paths)).scripts.map(({ isRepeat }) => isRepeat);
	assert.deepEqual(await repeats("."), [false, true, false]);
	assert.deepEqual(await repeats("default.project.json", "Game.rbxlx"), [false, false, false]);
});

test("refuses a broken project that is named, and falls back on the files of one that is only found", async () => {
	const folder = folderOf({
		"syntax.project.json": '{\n"tree": {{',
		"class.project.json": place({ Workspace: { Thing: {} } }),
		"self.project.json": project({ $path: "self.project.json" }),
		"Main.luau": "",
	});
	const { skipped } = await read(folder, "syntax.project.json", "class.project.json", "self.project.json");
	assert.match(
		skipped.sort().join("\n"),
		/Rojo cannot build it \(Instance "Thing".*\n.*includes itself.*\n.*not valid JSON \(line 2/,
	);
	const found = await read(folder, ".");
	assert.deepEqual([found.listed, found.skipped, found.notes.match(/passed over/g)?.length], [["Main.luau"], [], 3]);
});

test(
	"prefers the user's Rojo, and passes over a shim that fails",
	{ skip: process.platform === "win32" },
	async (t) => {
		const folder = folderOf({
			"default.project.json": place(SERVER),
			"src/Main.luau": "",
			"broken/rojo": "#!/bin/sh\necho 'Failed to find tool rojo in any project manifest' >&2; exit 1",
			"own/rojo": `#!/bin/sh\necho "$1" >> calls; exec "${packagedBinary("rojo", "rojo")}" "$@"`,
		});
		const { PATH, ROJO = "" } = process.env;
		t.after(() => Object.assign(process.env, { PATH, ROJO }));
		for (const tools of [["broken"], ["broken", "own"]]) {
			tools.forEach((tool) => chmodSync(join(folder, tool, "rojo"), 0o755));
			Object.assign(process.env, { ROJO: "", PATH: tools.map((tool) => join(folder, tool)).join(delimiter) });
			assert.deepEqual((await read(folder, "default.project.json")).listed, [
				"src/Main.luau ServerScriptService.Main",
			]);
		}
		assert.equal(readFileSync(join(folder, "calls"), "utf8"), "--version\nbuild\nsourcemap\n");
	},
);
