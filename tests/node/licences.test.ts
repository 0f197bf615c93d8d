import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { ROOT } from "../../cli/paths";
import { runProcess } from "../../cli/runProcess";
import { appendBundleNotices } from "../../scripts/steps/licences";
import { folderOf } from "./scratch";

async function bundleWith(packageFiles: Record<string, string>) {
	const files = Object.entries(packageFiles).map(([name, text]) => [`node_modules/@a/lib/${name}`, text]);
	const folder = folderOf({ "main.js": 'import "@a/lib";', ...Object.fromEntries(files) });
	const outfile = join(folder, "out.mjs");
	const { metafile } = await build({
		absWorkingDir: ROOT,
		entryPoints: [join(folder, "main.js")],
		outfile,
		bundle: true,
		metafile: true,
	});
	appendBundleNotices(outfile, metafile);
	return outfile;
}

const library = (fields: object) => ({
	"package.json": JSON.stringify({ name: "@a/lib", version: "1.2.3", ...fields }),
	"index.js": 'console.log("ran");',
});

test("a bundle carries each library's notices, and still runs", async () => {
	const bundle = await bundleWith({ ...library({}), "LICENCE.md": "Ours */ alone\r\n", NOTICE: "With thanks" });
	assert.match(readFileSync(bundle, "utf8"), /@a\/lib 1\.2\.3\n-+\n\nOurs \* \/ alone\n\nWith thanks/);
	assert.equal((await runProcess(process.execPath, [bundle])).stdout, "ran\n");
});

test("a library with no licence file gets the standard text, or stops the build", async () => {
	const bundle = await bundleWith(library({ license: "MIT", author: { name: "Ada" } }));
	assert.match(readFileSync(bundle, "utf8"), /Copyright \(c\) Ada\n\nPermission is hereby granted/);
	await assert.rejects(bundleWith(library({ license: "GPL-3.0" })), /@a\/lib has no licence file/);
});

test("the built command names every package that went into it", () => {
	const command = readFileSync(join(ROOT, "dist/cli.mjs"), "utf8");
	const notices = command.slice(command.lastIndexOf("/*!\nCache Inspector\n"));
	assert.match(notices, /The Cache Inspector contributors/);
	for (const [, name] of command.matchAll(/^\/\/ (?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)\//gm)) {
		assert.ok(notices.includes(`\n${name} `), name);
	}
});
