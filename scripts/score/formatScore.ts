import { printable } from "../../cli/printable";
import type { Verdict } from "./judgeFix";

export function formatVerdict({ fix, outcome, findings, reason }: Verdict): string {
	const place = `${fix.repository} ${fix.fix} ${fix.file}:${fix.lines.join(",")}`;
	const details = findings.map(({ line, rule, message }) =>
		outcome === "missed" ? `elsewhere: ${line} ${rule}` : `${line} ${rule}: ${message}`,
	);
	if (reason !== undefined) details.push(reason);
	const heading = `${outcome.padEnd(11)}${place} (${fix.kind}, needs ${fix.needs})`;
	return [heading, ...details.map((detail) => `${" ".repeat(13)}${detail}`)].map(printable).join("\n");
}

/** For a held-back fix that could not be scored: only what is needed to mend that. */
export function formatHidden({ fix, outcome, reason }: Verdict): string {
	return printable(`${outcome.padEnd(11)}a held-back fix of ${fix.repository}: ${reason}`);
}

function share(verdicts: Verdict[]): string {
	const found = verdicts.filter(({ outcome }) => outcome === "found");
	const hints = found.filter(({ findings }) => findings.every(({ severity }) => severity === "hint"));
	const percent = Math.round((100 * found.length) / verdicts.length);
	return `${found.length} of ${verdicts.length} found (${percent}%${hints.length > 0 ? `, ${hints.length} as hints` : ""})`;
}

/** The totals of one set. With `byKind` off, they say nothing that a rule could be tuned to. */
export function formatTotals(title: string, verdicts: Verdict[], byKind: boolean): string {
	const count = (outcome: Verdict["outcome"]): number => verdicts.filter((one) => one.outcome === outcome).length;
	const scored = verdicts.filter(({ outcome }) => outcome !== "typescript" && outcome !== "unscored");
	const decidable = scored.filter(({ fix }) => fix.needs !== "playtest");
	const undecidable = scored.filter(({ fix }) => fix.needs === "playtest");
	const lines = [`${title}:`];
	if (decidable.length > 0) lines.push(`  Can be decided statically: ${share(decidable)}`);
	for (const kind of byKind ? [...new Set(decidable.map(({ fix }) => fix.kind))].sort() : []) {
		lines.push(`    ${kind}: ${share(decidable.filter(({ fix }) => fix.kind === kind))}`);
	}
	if (undecidable.length > 0) lines.push(`  Need a playtest: ${share(undecidable)}`);
	if (count("stays") > 0) lines.push(`  Counted as missed, being reported after the fix too: ${count("stays")}`);
	if (count("typescript") > 0)
		lines.push(`  Left out, as TypeScript that was never compiled: ${count("typescript")}`);
	if (count("unscored") > 0) lines.push(`  Left out, as they could not be scored: ${count("unscored")}`);
	return lines.join("\n");
}
