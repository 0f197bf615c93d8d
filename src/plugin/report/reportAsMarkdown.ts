import type { Stats } from "../../protocol/objects";
import { counted, formatSite } from "../../protocol/text";
import { escapeMarkdown, markdownTable } from "./markdown";
import type { Report, ReportedLeak, ReportedObject } from "./Report";

function withChange(figure: string, sinceBaseline: number | undefined): string {
	return sinceBaseline === undefined ? figure : `${figure} (${"%+d".format(sinceBaseline)} since the baseline)`;
}

function describeStats(stats: Stats): string {
	if (stats.kind === "signal") return `${stats.unit}: ${stats.count}`;
	if (stats.kind === "pool")
		return `idle: ${stats.idle}${stats.inUse === undefined ? "" : `, in use: ${stats.inUse}`}`;
	return `entries: ${stats.count}${stats.maxSize === undefined ? "" : ` of ${stats.maxSize}`}`;
}

function leakRow(leak: ReportedLeak): Array<string> {
	const count = withChange(tostring(leak.count), leak.sinceBaseline);
	return [formatSite(leak), leak.rule, leak.source, count, leak.certainty, leak.owners.join(", ")];
}

function holderRow(leak: ReportedLeak): Array<string> {
	const { path, bytes, inner } = leak;
	return [formatSite(leak), path ?? "", bytes === undefined ? "" : tostring(bytes), inner ? formatSite(inner) : ""];
}

function objectRow(object: ReportedObject): Array<string> {
	const holds = withChange(describeStats(object.stats), object.sinceBaseline);
	const madeAt = object.script === undefined ? "" : `${object.script}:${object.line}`;
	return [object.name, object.typeName, object.source, holds, object.concerns.join(", "), madeAt];
}

export function reportAsMarkdown(report: Report): string {
	const blocks = ["# Cache Inspector report"];
	const seen = report.sources.isEmpty() ? "nothing" : escapeMarkdown(report.sources.join(", "));
	blocks.push(`Release ${report.release}. Heard from: ${seen}.`);
	for (const problem of report.problems) blocks.push(`**Incomplete:** ${escapeMarkdown(problem)}.`);
	if (report.sources.isEmpty()) return blocks.join("\n\n");

	const leaks = markdownTable(["Line", "Rule", "Where", "Count", "Certainty", "Owners"], report.leaks.map(leakRow));
	blocks.push("## Leaks", report.leaks.isEmpty() ? "None found." : leaks);
	const holders = report.leaks.filter(({ path }) => path !== undefined).map(holderRow);
	if (!holders.isEmpty()) blocks.push(markdownTable(["Line", "Held by", "Bytes a departure", "Made at"], holders));
	if (report.omittedLeaks > 0) blocks.push(`Not listed: ${counted(report.omittedLeaks, "smaller leak")}.`);
	if (report.ignoredLeaks > 0) blocks.push(`Ignored: ${counted(report.ignoredLeaks, "leak")}.`);

	const objects = markdownTable(
		["Name", "Type", "Where", "Holds", "Concerns", "Made at"],
		report.objects.map(objectRow),
	);
	blocks.push("## Objects", report.objects.isEmpty() ? "None registered." : objects);
	if (report.omittedObjects > 0) blocks.push(`Not listed: ${counted(report.omittedObjects, "smaller object")}.`);
	return blocks.join("\n\n");
}
