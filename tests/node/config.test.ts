import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import Ajv from "ajv";
import { readConfig } from "../../cli/config/readConfig";
import { COMMAND, commandIn, LEAK } from "./command";
import { folderOf, writeFiles } from "./scratch";

const TOML = "cache-inspector.toml";

test("the configuration sets rules, severities, excludes and the exit code, and the command line wins", async () => {
	const folder = folderOf({
		[TOML]: 'version = 1\nexclude = ["vendor"]\nfail-on = "warning"\n[rules]\nleaked-connection = "hint"\n',
		"src/a.luau": LEAK,
		"src/a.spec.luau": LEAK,
		"src/vendor/broken.luau": "local =",
	});
	const { run, check } = commandIn(folder);
	const { status, findings, skipped } = await check("src", "--exclude", "*.spec.luau");
	assert.deepEqual(
		[status, findings.map(({ file, severity }) => [file, severity]), skipped],
		[0, [["src/a.luau", "hint"]], []],
	);

	const folded = await run("check", "src", "--fail-on", "hint");
	assert.equal(folded.status, 1);
	assert.match(folded.stdout, /^ {2}leaked-connection +2 hints\n2 hints not shown.*\n2 findings in 2 scripts\.\n$/);
	assert.match((await run("check", "src/a.luau", "--hints")).stdout, /^src.a\.luau:2:44: hint: leaked-connection: /);
});

test("a mistake in the configuration is named with its line, however the file was saved", () => {
	const mistakes: Array<[string, RegExp]> = [
		['[rules]\n\nplayer-tabel = "off"', /:3: there is no rule "player-tabel". Did you mean "player-table"\?/],
		['# all\nrules.player-table = "of"', /:2: rules.player-table takes one of .*not "of". Did you mean "off"/],
		['exclude = [\n"a",\n7,\n]', /:3: exclude takes globs/],
		['exclude = "a"', /:1: exclude takes a list/],
		['[rules]\nexclude = ["a"]', /:2: .*Move it above/],
		['\nfail_on = "hint"', /:2: there is no setting "fail_on". Did you mean "fail-on"/],
		['[functions]\ncleanup = ["tidy()"]', /:2: functions.cleanup takes names/],
		["version = 2", /:1: .*Update Cache Inspector/],
		["version = 1\nbaseline = oops", /:2: Invalid TOML/],
	];
	for (const [text, message] of mistakes) {
		for (const saved of [text, Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")]) {
			assert.throws(() => readConfig(join(folderOf({ [TOML]: saved }), TOML), ["player-table"]), message);
		}
	}
});

test("notes ignore comments that are misspelt or not needed", async () => {
	const ignoring = (comment: string) => LEAK.replace("Connect(print)\n", `Connect(print) -- ${comment}\n`);
	const folder = folderOf({
		"a.luau": ignoring("cache-inspector: ignore leaked-connection -- one for each player is meant"),
		"b.luau": ignoring("cache-inspector: ignore leaked-conection"),
		"c.luau": ignoring("cache-inspecter: ignore"),
		"d.luau": ignoring("cache-inspector: ignore leaked-connection, endless-loop, undestroyed-owner"),
		"e.luau": '--[[ cache-inspector: ignore-file ]] return "-- cache-inspector: ingore"',
		"f.luau": `-- cache-inspector: ignore-file leaked-connection\n${LEAK}-- Cache Inspector ignores nothing else`,
	});
	const { findings, notes } = await commandIn(folder).check(".");
	assert.deepEqual(
		findings.map(({ file }) => file),
		["b.luau", "c.luau"],
	);
	assert.deepEqual(
		notes.map(({ file, line, kind }) => `${file}:${line} ${kind}`),
		["b.luau:2 misspelt-ignore", "c.luau:2 misspelt-ignore", "d.luau:2 unused-ignore", "e.luau:1 unused-ignore"],
	);
	assert.match(notes[0].message, /Did you mean "leaked-connection"/);
	assert.match(notes[2].message, /Ignoring endless-loop is no longer needed/);
});

test("SARIF is valid against its schema", async () => {
	const folder = folderOf({ "50% é.luau": LEAK, "broken.luau": "-- cache-inspector: ignore nothing\nlocal =" });
	const log = JSON.parse((await commandIn(folder).run("check", ".", "--format", "sarif")).stdout);
	const schemaFile = createRequire(import.meta.url).resolve(
		"@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
	);
	const { $schema: _draft, ...schema } = JSON.parse(readFileSync(schemaFile, "utf8"));
	const validate = new Ajv({ schemaId: "auto" }).compile(schema);
	assert.ok(validate(log), JSON.stringify(validate.errors));
	assert.equal(validate({ ...log, runs: [{ ...log.runs[0], columnKind: "bytes" }] }), false);

	const [{ results, tool, invocations }] = log.runs;
	const { artifactLocation, region } = results[0].locations[0].physicalLocation;
	assert.match(artifactLocation.uri, /50%25%20%C3%A9\.luau$/);
	assert.deepEqual(region, { startLine: 2, startColumn: 44, endColumn: 51 });
	assert.equal(tool.driver.rules[results[0].ruleIndex].id, "leaked-connection");
	assert.equal(invocations[0].executionSuccessful, false);
});

test("--watch analyses only what a save affects, and outlives a broken configuration", async () => {
	const folder = folderOf({ "src/a.luau": "return 1", "src/b.luau": "return 2", [TOML]: "" });
	const child = spawn(process.execPath, [COMMAND, "check", "src", "--watch"], { cwd: folder });
	const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
	async function runAfter(files: Record<string, string>) {
		writeFiles(folder, files);
		let text = "";
		while (!text.includes("Watching for changes")) {
			const { value, done } = await lines.next();
			assert.ok(!done, text);
			text += `${value}\n`;
		}
		return text;
	}
	try {
		assert.match(await runAfter({}), /No findings in 2 scripts\.\nWatching for changes \(2 scripts analysed\)/);
		const saved = await runAfter({ "src/a.luau": LEAK });
		assert.match(saved, /1 finding in 2 scripts\.\nWatching for changes \(1 script analysed\)/);
		const task = /"regexp": (".*")/.exec(readFileSync(new URL("../../docs/ci.md", import.meta.url), "utf8"))!;
		assert.deepEqual(new RegExp(JSON.parse(task[1]), "m").exec(saved)!.slice(2, 6), [
			"2",
			"44",
			undefined,
			"leaked-connection",
		]);
		assert.equal(await runAfter({ [TOML]: "[rules" }), "Checking...\nWatching for changes.\n");
		assert.match(await runAfter({ [TOML]: "[rules]\nleaked-connection = false" }), /No findings in 2 scripts/);
	} finally {
		child.kill();
	}
});
