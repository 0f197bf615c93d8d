// npm run score -- CLONES [FILTER...] [options]: scores `check` against leaks that real authors fixed.
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArguments } from "../cli/arguments";
import { ROOT } from "../cli/paths";
import { UserError } from "../cli/runCommand";
import { formatHidden, formatTotals, formatVerdict } from "./score/formatScore";
import { judgeFix, type Verdict } from "./score/judgeFix";
import { type Fix, readFixes } from "./score/readFixes";
import { buildPlugin } from "./steps/models";

const LIST = join(ROOT, "scripts", "score", "fixes.tsv");
const TITLES: Record<Fix["set"], string> = { tuning: "Tuning", "held-back": "Held back" };

const USAGE = `Usage: npm run score -- CLONES [FILTER...] [OPTIONS]

CLONES holds a git clone of each listed repository, at OWNER/NAME or NAME.
A FILTER keeps the fixes with that text in their repository, commit, file, kind or set.

Options:
  --alone         Check each file without its project, which is quicker
  --reveal        Show and filter held-back fixes one by one, not only their totals
  --list FILE     Score another list than scripts/score/fixes.tsv
  --command FILE  Score another build, given its cli/bin.mjs

Fixes in TypeScript are left out, because check reads Luau and their commits hold none.
Exits with 2 when a fix could not be scored, as when its clone is missing.`;

/** npm runs scripts in the project's root, but the user typed their paths somewhere else. */
function typedPath(path: string, kind: "file" | "folder"): string {
	const resolved = resolve(process.env.INIT_CWD ?? ".", path);
	const stats = statSync(resolved, { throwIfNoEntry: false });
	if (stats?.isDirectory() !== (kind === "folder")) throw new UserError(`There is no ${kind} "${path}".`);
	return resolved;
}

function matches(fix: Fix, filter: string, isHidden: boolean): boolean {
	// A total over one held-back fix would reveal it, so they are picked only as a set.
	if (isHidden) return filter === fix.set;
	const texts = [fix.repository, fix.leaking, fix.fix, fix.file, fix.kind, fix.set];
	return texts.some((text) => text.toLowerCase().includes(filter.toLowerCase()));
}

export async function main(args: string[]): Promise<number> {
	const { values, positionals } = parseArguments(args, {
		alone: { type: "boolean", default: false },
		reveal: { type: "boolean", default: false },
		list: { type: "string", default: LIST },
		command: { type: "string" },
		help: { type: "boolean", short: "h", default: false },
	});
	if (values.help) {
		console.log(USAGE);
		return 0;
	}
	if (positionals.length === 0) throw new UserError(`Give the folder of clones.\n\n${USAGE}`);
	const [clones, filters] = [typedPath(positionals[0], "folder"), positionals.slice(1)];
	const isHidden = (set: string): boolean => set === "held-back" && !values.reveal;
	const fixes = readFixes(typedPath(values.list, "file")).filter(
		(fix) => filters.length === 0 || filters.some((filter) => matches(fix, filter, isHidden(fix.set))),
	);
	if (fixes.length === 0) throw new UserError(`No listed fix matches "${filters.join('" or "')}".`);

	if (values.command === undefined) await buildPlugin();
	const command = typedPath(values.command ?? join(ROOT, "cli", "bin.mjs"), "file");
	const verdicts: Verdict[] = [];
	for (const fix of fixes) {
		const verdict = await judgeFix(fix, { clones, command, alone: values.alone });
		verdicts.push(verdict);
		if (!isHidden(fix.set)) console.log(formatVerdict(verdict));
		else if (verdict.outcome === "unscored") console.log(formatHidden(verdict));
	}
	for (const [set, title] of Object.entries(TITLES)) {
		const ofSet = verdicts.filter(({ fix }) => fix.set === set);
		if (ofSet.length > 0) console.log(`\n${formatTotals(title, ofSet, !isHidden(set))}`);
	}
	return verdicts.some(({ outcome }) => outcome === "unscored") ? 2 : 0;
}
