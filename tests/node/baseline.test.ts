import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readBaseline } from "../../cli/check/baselineFile";
import { ROOT } from "../../cli/paths";
import { commandIn } from "./command";
import { folderOf, writeFiles } from "./scratch";

const leak = (before: string) =>
	`game.Players.PlayerAdded:Connect(function(player)\n\t${before}\n\tgame.RunService.Heartbeat:Connect(print)\nend)\n`;

test("a baseline holds back old findings through moves and renames, and names the new one of two twins", async () => {
	const folder = folderOf({ "src/a.server.luau": leak("print(1)"), "src/b.server.luau": leak("print(2)") });
	const { run, check } = commandIn(folder);
	assert.equal((await run("check", "src", "--write-baseline", "base.json")).status, 0);
	assert.equal(JSON.parse(readFileSync(join(folder, "base.json"), "utf8"))[0].version, 1);

	writeFiles(folder, {
		"src/a.server.luau": `\n\n${leak("print(1)").replaceAll("\t", "  ").replaceAll("\n", "\r\n")}`,
	});
	renameSync(join(folder, "src/b.server.luau"), join(folder, "src/c.server.luau"));
	const moved = await commandIn(join(folder, "src")).check(".", "--baseline", "../base.json");
	assert.deepEqual(moved, { status: 0, findings: [], skipped: [], baseline: { known: 2, prunable: 0 } });

	writeFiles(folder, { "src/a.server.luau": leak("print(0)") + leak("print(1)") });
	const { status, findings } = await check("src", "--baseline", "base.json");
	assert.deepEqual([status, findings.map(({ file, line }) => `${file}:${line}`)], [1, ["src/a.server.luau:3"]]);
});

test("says what can be pruned, prunes only that, and keeps what it did not check", async () => {
	const folder = folderOf({ "a.luau": leak("print(1)"), "b.luau": leak("print(2)") });
	const { run } = commandIn(folder);
	await run("check", ".", "--write-baseline", "base.json");
	writeFiles(folder, { "a.luau": "return 1", "c.luau": leak("print(3)") });
	const told = await run("check", "a.luau", "--baseline", "base.json");
	assert.equal(told.status, 0);
	assert.match(told.stdout, /base\.json: note: 1 entry no longer matches a finding, and can be pruned/);

	assert.equal((await run("check", "a.luau", "c.luau", "--baseline", "base.json", "--prune-baseline")).status, 1);
	assert.deepEqual(
		readBaseline(join(folder, "base.json")).map(({ file }) => file),
		["b.luau"],
	);
	const refused = await run("check", ".", "--write-baseline", "b.luau");
	assert.deepEqual([refused.status, refused.stderr], [2, "b.luau: this is not a Cache Inspector baseline.\n"]);
	assert.equal(readFileSync(join(folder, "b.luau"), "utf8"), leak("print(2)"));
});

test("version 1 opens, merges, and names its damage", () => {
	const text = readFileSync(join(ROOT, "tests/node/fixtures/baseline-v1.txt"), "utf8");
	const without = (word: string) => text.replace(new RegExp(`.*${word}.*\n`), "");
	const folder = folderOf({
		base: text,
		ours: without("scores"),
		theirs: without("Heartbeat"),
		saved: Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
		newer: text.replace('"version":1', '"version":2'),
		conflict: text.replace("\n\n", "\n<<<<<<< HEAD\n"),
		cut: text.slice(0, 150),
	});
	const read = (name: string) => readBaseline(join(folder, name));
	assert.deepEqual(
		read("base").map(({ script }) => script),
		["Workspace.Door", undefined, undefined],
	);
	assert.deepEqual(read("saved"), read("base"));
	execFileSync("git", ["merge-file", "ours", "base", "theirs"], { cwd: folder });
	assert.deepEqual(
		read("ours").map(({ rule }) => rule),
		["endless-loop"],
	);
	assert.throws(() => read("newer"), /version 2, and this release reads 1/);
	assert.throws(() => read("conflict"), /conflict:2: a merge conflict/);
	assert.throws(() => read("cut"), /cut:3: this is not valid JSON/);
	assert.throws(() => read("missing"), /Make it with --write-baseline/);
});
