// The pieces of a playtest's report that every format shares.
import { counted } from "../counted";
import type { Leak, Playtest, Site } from "./Playtest";

/** Keeps a game's text from moving the cursor or changing the terminal's colours. */
function escapeControls(text: string): string {
	return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, (control) => {
		return `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`;
	});
}

/** Nothing for no lines. */
export function section(title: string, lines: string[]): string[] {
	if (lines.length === 0) return [];
	return [[title, ...lines.map((line) => `  ${escapeControls(line).replaceAll("\n", "\n  ")}`)].join("\n")];
}

export function withCount(text: string, count: number): string {
	return count > 1 ? `${text} (x${count})` : text;
}

export function countRepeats(lines: string[]): string[] {
	const counts = new Map<string, number>();
	for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
	return [...counts].map(([line, count]) => withCount(line, count));
}

export function scriptLine({ script, line }: Site): string {
	return line > 0 ? `${script}:${line}` : script;
}

/** What is known of a leak beyond its line. */
export function detailsOf({ path, inner, bytes }: Leak): string[] {
	return [
		...(path ? [`held by ${path}`] : []),
		...(inner ? [`made at ${scriptLine(inner)}`] : []),
		...(bytes ? [`about ${bytes < 1024 ? `${bytes} bytes` : `${Math.round(bytes / 1024)} KB`} each time`] : []),
	];
}

/** One aligned row for each leak, with who holds it beneath. */
export function leakRows(leaks: Leak[], placeOf: (site: Site) => string): string[] {
	const rows = leaks.map((leak) => [placeOf(leak), leak.rule, leak.side, `x${leak.count}`, leak.certainty]);
	const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
	return rows.map((row, index) => {
		const cells = row.map((cell, column) => cell.padEnd(widths[column]));
		return [cells.join("  ").trimEnd(), ...detailsOf(leaks[index])].join("\n  ");
	});
}

export function howMuchRan({ scripts: { started, modules, failed, stalled } }: Playtest): string {
	const loaded = modules > 0 ? ` (with ${counted(modules, "module")})` : "";
	return `${counted(started, "script")} started${loaded}, ${failed} failed, ${stalled} stalled.`;
}

/** The last line. Only a whole run may say that there are no leaks. */
export function verdict({ leaks, cutShort }: Playtest): string {
	const found = `${counted(leaks.length, "leak")} found`;
	if (cutShort.length === 0) return leaks.length > 0 ? `${found}.` : "No leaks found.";
	const partial = `The run was cut short: ${cutShort.join(", ")}.`;
	return leaks.length > 0 ? `${found}, and there may be more. ${partial}` : `Inconclusive. ${partial}`;
}
