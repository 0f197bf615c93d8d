import { dirname } from "node:path";
import { counted } from "../counted";
import { oneOf, parseArguments } from "../arguments";
import type { Command } from "../command";
import { FAIL_ON, type FailOn } from "../config/readConfig";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import { listRules } from "./analyzeScripts";
import { compareWithBaseline, entryOf, withoutKnown } from "./baseline";
import { readBaseline, readBaselineToReplace, writeBaseline } from "./baselineFile";
import { Checker } from "./Checker";
import { formatGitHub } from "./formatGitHub";
import { formatSarif } from "./formatSarif";
import { formatText } from "./formatText";
import type { Report } from "./report";
import { resolveSettings, type Settings } from "./settings";
import { watchPaths } from "./watchPaths";

const HELP = `Usage: cache-inspector check PATH... [OPTIONS]

Finds leaks in Luau files, folders, Rojo and roblox-ts projects, places (.rbxl, .rbxlx) and models (.rbxm, .rbxmx).

Options:
  --format text|json|github|sarif  Code frames (the default), JSON, GitHub Actions annotations, or SARIF
  --hints                          Show hints in text, and not only their number
  --fail-on hint|warning|never     The least severity that gives exit code 1. The default is hint
  --exclude GLOB                   Report nothing in these files. Repeat it for more
  --enable RULE                    Switch a rule on. Repeat it, or separate rules with commas
  --disable RULE                   Switch a rule off
  --config FILE                    Read this in place of the nearest cache-inspector.toml
  --baseline FILE                  Report only the findings that are not in FILE
  --write-baseline FILE            Accept today's findings, and record them in FILE
  --prune-baseline                 Remove the baseline's entries that no longer match, and add none
  --watch                          Check again after each save
  --list-rules                     Show the rules and stop

A comment silences a line, or the next one when it stands alone, or a whole script. In TypeScript it begins with //:
  -- cache-inspector: ignore RULE
  -- cache-inspector: ignore-file RULE

Exits with 0 when clean, 1 with findings, and 2 when something could not be checked.`;

const OPTIONS = {
	format: { type: "string", default: "text" },
	hints: { type: "boolean", default: false },
	"fail-on": { type: "string" },
	exclude: { type: "string", multiple: true },
	enable: { type: "string", multiple: true },
	disable: { type: "string", multiple: true },
	config: { type: "string" },
	baseline: { type: "string" },
	"write-baseline": { type: "string" },
	"prune-baseline": { type: "boolean", default: false },
	watch: { type: "boolean", default: false },
	"list-rules": { type: "boolean" },
} as const;

function formatJson({ findings, skipped, notes, baseline }: Report): string {
	const listed = findings.map(({ excerpt: _excerpt, ...finding }) => finding);
	return JSON.stringify(
		{ findings: listed, skipped, notes: notes.length > 0 ? notes : undefined, baseline },
		undefined,
		"\t",
	);
}

async function printRules(): Promise<number> {
	for (const { id, summary, enabledByDefault } of await listRules()) {
		console.log(`${id.padEnd(20)}${summary}${enabledByDefault ? "" : " Off by default."}`);
	}
	return 0;
}

function exitCodeOf({ findings, skipped }: Report, failOn: FailOn): number {
	if (skipped.length > 0) return 2;
	return findings.some(({ severity }) => failOn === "hint" || failOn === severity) ? 1 : 0;
}

/** Leaves out what the baseline holds, after adding to it or pruning it if asked to. */
function applyBaseline(report: Report, { baseline: file, rulesRun }: Settings, change?: "write" | "prune"): Report {
	if (file === undefined) return report;
	const entries = change === "write" ? readBaselineToReplace(file) : readBaseline(file);
	const comparison = compareWithBaseline(report, entries, file, rulesRun);
	// A run that could check nothing, as after a mistyped path, must not empty the baseline.
	if (change === undefined || report.checked === 0) return withoutKnown(report, comparison, file);

	const accepted = change === "write" ? comparison.fresh : [];
	const current = [...comparison.current, ...accepted.map((finding) => entryOf(finding, dirname(file)))];
	writeBaseline(file, [...current, ...comparison.unjudged]);
	console.error(
		`Wrote ${printable(file)}: ${counted(accepted.length, "finding")} added, ${comparison.prunable.length} pruned.`,
	);
	const fresh = change === "write" ? [] : comparison.fresh;
	return withoutKnown(report, { ...comparison, fresh, current, prunable: [] }, file);
}

async function run(args: string[]): Promise<number> {
	const { values, positionals: paths } = parseArguments(args, OPTIONS);
	if (values["list-rules"]) return printRules();
	const format = oneOf("format", values.format, ["text", "json", "github", "sarif"]);
	const failOn = values["fail-on"] === undefined ? undefined : oneOf("fail-on", values["fail-on"], FAIL_ON);
	const change = values["write-baseline"] !== undefined ? "write" : values["prune-baseline"] ? "prune" : undefined;
	if (paths.length === 0) throw new UserError(`Name at least one file or folder to check.\n\n${HELP}`);
	if (change && values.watch) throw new UserError(`--watch does not go with --${change}-baseline.`);

	const rules = await listRules();
	const choices = { ...values, paths, failOn, baseline: values["write-baseline"] ?? values.baseline };
	const settings = resolveSettings(choices, rules);
	if (change && settings.baseline === undefined) throw new UserError("--prune-baseline needs --baseline FILE.");

	function print(unfiltered: Report, current: Settings): number {
		const report = applyBaseline(unfiltered, current, change);
		const formats = {
			text: () => formatText(report, values.hints),
			json: () => formatJson(report),
			github: () => formatGitHub(report),
			sarif: () => formatSarif(report, rules),
		};
		console.log(formats[format]());
		return exitCodeOf(report, current.failOn);
	}

	if (values.watch) {
		const announce = format === "text" ? console.log : console.error;
		return watchPaths({ paths, settings: () => resolveSettings(choices, rules), print, announce });
	}
	const checker = new Checker(paths);
	return print(await checker.run(settings).finally(() => checker.close()), settings);
}

export const checkCommand: Command = {
	name: "check",
	summary: "Find leaks in scripts, projects, places and models",
	help: HELP,
	run,
};
