// Reads clones through git's objects alone, so they may be bare and are never changed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { UserError } from "../../cli/runCommand";

/** Why one fix cannot be scored. The others still are. */
export class Unscorable extends Error {}

/** A run of changed lines. With a count of 0, `start` is the line before the gap. */
export interface Hunk {
	before: { start: number; count: number };
	after: { start: number; count: number };
}

/** Scripts, and what says how they require each other. Places and models would only cost time. */
const NEEDED = /\.(luau?|json|toml|luaurc)$/i;
const TREES = join(tmpdir(), "cache-inspector-trees");

/** Gives nothing when git refuses. */
function git(clone: string, args: string[], input?: string): Buffer | undefined {
	const { error, status, stdout } = spawnSync("git", ["-C", clone, ...args], { input, maxBuffer: Infinity });
	if (error) throw new UserError(`git could not be run: ${error.message}`);
	return status === 0 ? stdout : undefined;
}

export function findClone(clones: string, repository: string): string {
	const clone = [repository, repository.split("/")[1]]
		.flatMap((name) => [join(clones, name), join(clones, `${name}.git`)])
		.find((folder) => existsSync(join(folder, ".git")) || existsSync(join(folder, "objects")));
	if (clone === undefined) throw new Unscorable(`there is no clone at ${join(clones, repository)}`);
	return clone;
}

function objectAt(clone: string, commit: string, path: string): string {
	const id = git(clone, ["rev-parse", "--verify", `${commit}:${path === "." ? "" : path}`]);
	if (id !== undefined) return id.toString().trim();
	if (git(clone, ["cat-file", "-e", `${commit}^{commit}`])) throw new Unscorable(`${commit} has no ${path}`);
	throw new Unscorable(`the clone lacks commit ${commit}; it needs the whole history, with pull requests`);
}

function writeTree(clone: string, tree: string, folder: string): void {
	const listing = git(clone, ["ls-tree", "-r", "-z", "--full-tree", tree])?.toString() ?? "";
	const files = [...listing.matchAll(/100\d{3} blob (\w+)\t([^\0]+)\0/g)]
		.map(([, id, path]) => ({ id, path }))
		.filter(({ path }) => NEEDED.test(path) && !path.split(/[/\\]/).includes(".."));
	const blobs = git(clone, ["cat-file", "--batch"], files.map(({ id }) => `${id}\n`).join(""));
	if (blobs === undefined) throw new Unscorable("git cannot read the clone's files");
	let offset = 0;
	for (const { path } of files) {
		const start = blobs.indexOf("\n", offset) + 1;
		const size = / blob (\d+)\n$/.exec(blobs.toString("latin1", offset, start))?.[1];
		offset = size === undefined ? start : start + Number(size) + 1;
		if (size === undefined) {
			if (/\.luau?$/i.test(path)) throw new Unscorable(`the clone lacks the contents of ${path}`);
			continue;
		}
		mkdirSync(dirname(join(folder, path)), { recursive: true });
		writeFileSync(join(folder, path), blobs.subarray(start, offset - 1));
	}
}

/** A folder holding `folder` as it was at `commit`, at the same path. It is named for its contents and kept for later runs. */
export function extract(clone: string, commit: string, folder: string): string {
	const tree = objectAt(clone, commit, folder);
	const root = join(TREES, `${objectAt(clone, commit, ".").slice(0, 12)}-${tree.slice(0, 12)}`);
	if (existsSync(root)) return root;
	mkdirSync(TREES, { recursive: true });
	// Renamed only when whole, so that a run that is stopped, or one beside this, leaves no half tree to be trusted.
	const draft = mkdtempSync(`${root}-`);
	try {
		writeTree(clone, tree, join(draft, folder));
		renameSync(draft, root);
	} catch (error) {
		rmSync(draft, { recursive: true, force: true });
		if (!existsSync(root)) throw error;
	}
	return root;
}

/** What changed in a file between two commits, leaving out changes of indentation. */
export function changesTo(clone: string, file: string, from: string, to: string): Hunk[] {
	const blobs = [from, to].map((commit) => objectAt(clone, commit, file));
	const options = ["--no-color", "--no-ext-diff", "--text", "--ignore-all-space", "-U0", "--inter-hunk-context=0"];
	const diff = git(clone, ["diff", ...options, ...blobs]);
	if (diff === undefined) throw new Unscorable(`the clone lacks the contents of ${file}`);
	return [...diff.toString().matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].map((numbers) => ({
		before: { start: Number(numbers[1]), count: Number(numbers[2] ?? 1) },
		after: { start: Number(numbers[3]), count: Number(numbers[4] ?? 1) },
	}));
}
