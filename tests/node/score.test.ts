import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../cli/paths";
import { readFixes } from "../../scripts/score/readFixes";
import { folderOf, writeFiles } from "./scratch";

const HEADER = "repository\tleaking\tfix\tfolder\tfile\tlines\tkind\tneeds\tset";
const leak = (call: string) => `game.Players.PlayerAdded:Connect(function(player)\n\tprint(player)\n\t${call}\nend)\n`;
const LEAK = leak("game.RunService.Heartbeat:Connect(print)");

const [clones, temporary] = [folderOf(), folderOf()];
const repository = join(clones, "someone", "game");
mkdirSync(repository, { recursive: true });
const git = (...args: string[]) =>
	execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd: repository })
		.toString()
		.trim();

function commit(files: Record<string, string>) {
	writeFiles(repository, files);
	git("add", ".");
	git("commit", "--quiet", "--no-gpg-sign", "--message", "Change");
	return git("rev-parse", "--short=10", "HEAD");
}

git("init", "--quiet");
const leaking = commit({
	"src/mendéd.server.luau": LEAK + LEAK,
	"src/edited.server.luau": LEAK,
	"src/moved.server.luau": `${LEAK}${"print(1)\n".repeat(9)}`,
});
const fixed = commit({
	"src/mendéd.server.luau": `-- A line that moves the rest down.\n${leak("player.Chatted:Connect(print)")}${LEAK}`,
	"src/edited.server.luau": `\n\n${leak("game.RunService.Heartbeat:Connect(warn)")}`,
	"src/moved.server.luau": `${"print(1)\n".repeat(9)}${LEAK}`,
});

function row(file: string, line: number, { set = "tuning", name = "someone/game", from = leaking } = {}) {
	return [name, from, fixed, "src", `src/${file}`, line, "player-connection", "file", set].join("\t");
}

const listOf = (rows: string[]) => join(folderOf({ "fixes.tsv": [HEADER, ...rows].join("\n") }), "fixes.tsv");

function score(rows: string[], ...args: string[]) {
	const options = ["--list", listOf(rows), "--command", join(ROOT, "dist/cli.mjs")];
	return spawnSync(process.execPath, [join(ROOT, "scripts/launch.mjs"), "score", clones, ...options, ...args], {
		encoding: "utf8",
		env: { ...process.env, TMPDIR: temporary, TEMP: temporary },
	});
}

const outcomes = (stdout: string) => stdout.match(/^[a-z]+/gm);

test("a fix is found only when a listed line is reported before it and not after", () => {
	const { status, stdout } = score([
		row("mendéd.server.luau", 3),
		row("mendéd.server.luau", 2),
		row("edited.server.luau", 3),
		row("moved.server.luau", 3),
		row("main.ts", 1),
	]);
	assert.deepEqual(outcomes(stdout), ["found", "missed", "stays", "stays", "typescript"]);
	assert.match(stdout, /Can be decided statically: 1 of 4 found \(25%\)/);
	assert.equal(status, 0);
	assert.equal(readdirSync(join(temporary, "cache-inspector-trees")).length, 2);
	assert.equal(git("status", "--porcelain"), "");
});

test("held-back fixes show only as a total, and no filter singles one out, until revealed", () => {
	const rows = [row("edited.server.luau", 1, { set: "held-back" })];
	assert.equal(score(rows).stdout.trim(), "Held back:\n  Can be decided statically: 0 of 1 found (0%)");
	assert.match(score(rows, "edited").stderr, /No listed fix matches "edited"/);
	assert.match(score(rows, "edited", "--reveal").stdout, /^missed .*edited\.server\.luau:1/);
});

test("a missing clone, commit or file is named, left out of the figures, and fails the run", () => {
	const { status, stdout } = score([
		row("a.luau", 1, { name: "someone/else" }),
		row("a.luau", 1, { from: "0123456789" }),
		row("a.luau", 1),
	]);
	assert.match(stdout, /no clone at .*else\n[^]*lacks commit 0123456789[^]*has no src\/a\.luau/);
	assert.match(stdout, /Tuning:\n {2}Left out, as they could not be scored: 3\n$/);
	assert.equal(status, 2);
});

test("a bad list is refused by line and value", () => {
	assert.throws(() => readFixes(listOf([row("a.luau", 0)])), /Line 2 of .*lines must be .*not "0"/);
	assert.throws(() => readFixes(listOf([row("../../a.luau", 1)])), /file must be a path inside the repository/);
	assert.throws(() => readFixes(listOf(["", "a b"])), /Line 3 of .* has 1 columns/);
	assert.throws(() => readFixes(listOf([""])), /lists no fixes/);
});

test("the project's list is well formed, and names each fix once", () => {
	const commits = readFixes(join(ROOT, "scripts/score/fixes.tsv")).map(({ fix }) => fix);
	assert.ok(commits.length >= 21);
	assert.equal(new Set(commits).size, commits.length);
});
