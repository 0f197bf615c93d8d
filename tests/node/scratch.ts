import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after } from "node:test";

const scratch = mkdtempSync(join(tmpdir(), "cache-inspector-"));
after(() => rmSync(scratch, { recursive: true }));

type Files = Record<string, string | Buffer>;

export function writeFiles(folder: string, files: Files) {
	for (const [path, contents] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, path)), { recursive: true });
		writeFileSync(join(folder, path), contents);
	}
}

/** A new folder holding these files. Its path has a space and a non-ASCII letter, as users' paths do. */
export function folderOf(files: Files = {}) {
	const folder = mkdtempSync(join(scratch, "gäme "));
	writeFiles(folder, files);
	return folder;
}
