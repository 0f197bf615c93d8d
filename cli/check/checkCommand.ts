import { parseArgs } from "node:util";
import type { Command } from "../command";
import { UserError } from "../runCommand";
import { listRules } from "./analyzeScripts";
import { checkPaths } from "./checkPaths";
import { formatGitHub } from "./formatGitHub";
import { formatText } from "./formatText";
import type { Report } from "./report";

const HELP = `Usage: cache-inspector check PATH... [OPTIONS]

Finds leaks in Luau files, folders, places (.rbxl, .rbxlx) and models (.rbxm, .rbxmx).

Options:
  --format text|json|github  Code frames (the default), JSON, or GitHub Actions annotations
  --enable RULE              Switch a rule on. Repeat it, or separate rules with commas
  --disable RULE             Switch a rule off
  --list-rules               Show the rules and stop

A comment silences a line, or the next one when it stands alone, or a whole script:
  -- cache-inspector: ignore RULE
  -- cache-inspector: ignore-file RULE

Exits with 0 when clean, 1 with findings, and 2 when something could not be checked.`;

function formatJson({ findings, skipped }: Report): string {
	return JSON.stringify(
		{ findings: findings.map(({ code: _code, ...finding }) => finding), skipped },
		undefined,
		"\t",
	);
}

const FORMATS = new Map([
	["text", formatText],
	["json", formatJson],
	["github", formatGitHub],
]);

async function ruleSwitches(enable: string[] = [], disable: string[] = []): Promise<Record<string, boolean>> {
	const [on, off] = [enable, disable].map((lists) => lists.flatMap((list) => list.split(",")).map((id) => id.trim()));
	if (on.length + off.length === 0) return {};
	const known = (await listRules()).map(({ id }) => id);
	const unknown = [...on, ...off].find((id) => !known.includes(id));
	if (unknown !== undefined) throw new UserError(`There is no rule "${unknown}". The rules are ${known.join(", ")}.`);
	const disputed = on.find((id) => off.includes(id));
	if (disputed !== undefined) throw new UserError(`The rule "${disputed}" is both enabled and disabled.`);
	return Object.fromEntries([...on, ...off].map((id) => [id, on.includes(id)]));
}

async function printRules(): Promise<number> {
	for (const { id, summary, enabledByDefault } of await listRules()) {
		console.log(`${id.padEnd(20)}${summary}${enabledByDefault ? "" : " Off by default."}`);
	}
	return 0;
}

async function run(args: string[]): Promise<number> {
	const { values, positionals } = parseArgs({
		args,
		allowPositionals: true,
		options: {
			format: { type: "string" },
			enable: { type: "string", multiple: true },
			disable: { type: "string", multiple: true },
			"list-rules": { type: "boolean" },
		},
	});
	if (values["list-rules"]) return printRules();
	const format = FORMATS.get(values.format ?? "text");
	if (!format) throw new UserError(`--format takes ${[...FORMATS.keys()].join(", ")}, not "${values.format}".`);
	if (positionals.length === 0) throw new UserError(`Name at least one file or folder to check.\n\n${HELP}`);

	const report = await checkPaths(positionals, await ruleSwitches(values.enable, values.disable));
	console.log(format(report));
	if (report.skipped.length > 0) return 2;
	return report.findings.length > 0 ? 1 : 0;
}

export const checkCommand: Command = {
	name: "check",
	summary: "Find leaks in scripts, folders, places and models",
	help: HELP,
	run,
};
