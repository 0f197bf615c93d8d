// SARIF 2.1.0, as GitHub's code scanning and VS Code's viewer read it.
import { createHash } from "node:crypto";
import type * as Sarif from "sarif";
import { packageVersion } from "../packageVersion";
import type { Rule } from "./analyzeScripts";
import { entryOf } from "./baseline";
import { repositoryPath } from "./formatGitHub";
import { messageOf } from "./formatText";
import type { Origin, Report, Span } from "./report";

/** In a SARIF message, a square bracket begins a link. */
function messageText(text: string): Sarif.Message {
	return { text: text.replace(/[\\[\]]/g, "\\$&") };
}

function locationOf({ file, script, line, column, endColumn }: Origin & Partial<Span>): Sarif.Location {
	const uri = repositoryPath(file).split("/").map(encodeURIComponent).join("/");
	// A line of a script inside a place is no line of the file, but code scanning needs one.
	const region = script === undefined ? { startLine: line ?? 1, startColumn: column, endColumn } : { startLine: 1 };
	return {
		physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region },
		logicalLocations: script === undefined ? undefined : [{ fullyQualifiedName: script, kind: "module" }],
	};
}

export function formatSarif({ findings, skipped, notes }: Report, rules: Rule[]): string {
	const occurrences = new Map<string, number>();
	const results = findings.map((finding): Sarif.Result => {
		const { rule, severity, excerpt, related } = finding;
		const { script, code } = entryOf(finding, ".");
		const hash = createHash("sha256")
			.update(JSON.stringify([repositoryPath(excerpt.file), script, rule, code]))
			.digest("hex")
			.slice(0, 16);
		occurrences.set(hash, (occurrences.get(hash) ?? 0) + 1);
		return {
			ruleId: rule,
			ruleIndex: rules.findIndex(({ id }) => id === rule),
			level: severity === "hint" ? "note" : "warning",
			message: messageText(`${script === undefined ? "" : `${script}:${excerpt.line}: `}${messageOf(finding)}`),
			locations: [locationOf(excerpt)],
			relatedLocations: related && [{ id: 1, ...locationOf(related), message: messageText(related.note) }],
			partialFingerprints: { "codeHash/v1": `${hash}:${occurrences.get(hash)}` },
		};
	});
	const notify = (level: Sarif.Notification.level, text: string, where: Partial<Span>): Sarif.Notification => ({
		level,
		message: messageText(text),
		locations: where.file === undefined ? undefined : [locationOf({ ...where, file: where.file })],
	});
	const described = rules.map(({ id, title, summary, enabledByDefault }): Sarif.ReportingDescriptor => ({
		id,
		shortDescription: { text: title },
		fullDescription: { text: summary },
		help: { text: summary },
		defaultConfiguration: { enabled: enabledByDefault },
	}));
	const run: Sarif.Run = {
		tool: { driver: { name: "Cache Inspector", semanticVersion: packageVersion(), rules: described } },
		columnKind: "unicodeCodePoints",
		results,
		invocations: [
			{
				executionSuccessful: skipped.length === 0,
				toolExecutionNotifications: [
					...skipped.map((entry) => notify("error", entry.reason, entry)),
					...notes.map((note) => notify("note", note.message, note)),
				],
			},
		],
	};
	const log: Sarif.Log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
	return JSON.stringify(log, undefined, "\t");
}
