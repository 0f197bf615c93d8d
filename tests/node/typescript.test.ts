// `check` on a roblox-ts game, compiled by the real compiler.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../cli/paths";
import { runProcess } from "../../cli/runProcess";
import { Sources } from "../../cli/sources/Sources";
import { commandIn, LEAK } from "./command";
import { folderOf, writeFiles } from "./scratch";

const SESSIONS = `const Players = game.GetService("Players");
interface Session {
	joined: number;
}
const sessions = new Map<Player, Session>();
const visits = new Map<Player, Session>();

Players.PlayerAdded.Connect((player) => {
	sessions.set(player, { // here
		joined: os.time(),
	});
	visits.set(player, { joined: os.clock() }); // cache-inspector: ignore player-table
	game
		.GetService("RunService")
		.Heartbeat.Connect(() => print(\`é \${player.Name}\`)); // here
	// cache-inspector: ignore leaked-connection
	game
		.GetService("RunService")
		.Heartbeat.Connect(() => print(player));
	/* cache-inspector: ignore endless-loop */
	print(player);
});
`.replaceAll("\n", "\r\n");

const folder = folderOf({
	"src/sessions/index.server.ts": SESSIONS,
	"src/plain.server.luau": LEAK,
	"src/empty.ts": "export {};",
	"package.json": "{}",
});
const { run, check } = commandIn(folder);
const FILE = "src/sessions/index.server.ts";
const OUTPUT = "out/sessions/init.server.luau";

test("says to compile where there is no output", async () => {
	for (const name of ["tsconfig.json", "default.project.json"]) {
		cpSync(join(ROOT, "tests/node/fixtures/typescriptGame", name), join(folder, name));
	}
	const { status, skipped } = await check("src");
	assert.equal(status, 2);
	assert.match(skipped[0].reason, /2 TypeScript files have no output; compile/);
});

test("reports the TypeScript's lines once, whichever path is named, and honours its comments", async () => {
	for (const name of ["@rbxts/types", "@rbxts/compiler-types"]) {
		cpSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), { recursive: true });
	}
	const compiled = await runProcess(process.execPath, [join(ROOT, "node_modules/roblox-ts/out/CLI/cli.js")], {
		cwd: folder,
	});
	assert.equal(compiled.stdout, "");

	for (const path of [".", "src", "out", FILE]) {
		const { status, findings, skipped, notes } = await check(path);
		const compiledFindings = findings.filter(({ file }) => file === OUTPUT);
		assert.deepEqual([status, skipped, findings.length], [1, [], path === FILE ? 2 : 3], path);
		assert.deepEqual(
			compiledFindings.map(({ rule, source }) => [rule, source]),
			[
				["player-table", { file: FILE, line: 9, exact: true }],
				["leaked-connection", { file: FILE, line: 15, exact: true }],
			],
		);
		assert.deepEqual(
			notes.map(({ file, line, kind }) => [file, line, kind]),
			[[FILE, 20, "unused-ignore"]],
		);
	}
	const { stdout } = await run("check", FILE);
	assert.match(stdout, /index\.server\.ts:9:2: player-table: .*\n +9 \| +sessions\.set\(player, \{/);
	assert.doesNotMatch(stdout, /_player|_arg|\.luau/);
	assert.match((await run("check", FILE, "--format", "github")).stdout, /file=\S*index\.server\.ts,line=15,col=14,/);
});

test("finds the line of a playtest's leak, which has no column", () => {
	const luau = readFileSync(join(folder, OUTPUT), "utf8");
	const line = luau.split("\n").findIndex((text) => text.includes("Heartbeat:Connect")) + 1;
	assert.deepEqual(new Sources().lineOf(join(folder, OUTPUT), luau, line), {
		file: join(folder, FILE),
		line: 15,
		exact: true,
	});
});

test("prefers a source map, and marks a line that it lacks as inexact", () => {
	const map = { version: 3, sources: [`../../${FILE}`], names: [], mappings: ";AAIA" };
	writeFiles(folder, { [`${OUTPUT}.map`]: JSON.stringify(map) });
	const lineOf = (line: number) => new Sources().lineOf(join(folder, OUTPUT), "", line);
	assert.deepEqual(
		[2, 3].map(lineOf).map(({ line, exact }) => [line, exact]),
		[
			[5, true],
			[5, false],
		],
	);
	rmSync(join(folder, `${OUTPUT}.map`));
});

test("tells stale output from a source that was only saved again", async () => {
	const later = new Date(Date.now() + 60_000);
	utimesSync(join(folder, FILE), later, later);
	const saved = await check("src");
	assert.deepEqual(saved.skipped, []);
	assert.match(saved.notes[0].message, /newer than its output/);

	writeFiles(folder, { [FILE]: `${SESSIONS}Players.PlayerRemoving.Connect((player) => sessions.delete(player));` });
	const { status, skipped } = await check(".");
	assert.deepEqual([status, skipped.map(({ file }) => file)], [2, [FILE]]);
	assert.match(skipped[0].reason, /stale; compile/);
});
