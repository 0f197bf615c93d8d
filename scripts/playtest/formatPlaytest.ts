import type { PlaytestLeak, PlaytestResult } from "./playGame";

/** Keeps a game's text from moving the cursor or changing the terminal's colours. */
function printable(text: string): string {
	return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

function section(title: string, lines: string[]): string[] {
	if (lines.length === 0) return [];
	return [[title, ...lines.map((line) => `  ${printable(line).replaceAll("\n", "\n  ")}`)].join("\n")];
}

function countRepeats(lines: string[]): string[] {
	const counts = new Map<string, number>();
	for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
	return [...counts].map(([line, count]) => (count > 1 ? `${line} (x${count})` : line));
}

function leakTable(leaks: PlaytestLeak[]): string[] {
	const rows = leaks.map((leak) => [
		`${leak.script}:${leak.line}`,
		leak.rule,
		leak.side,
		`x${leak.count}`,
		leak.certainty,
	]);
	const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column].length));
	return rows.map((row) =>
		row
			.map((cell, column) => cell.padEnd(widthOf(column)))
			.join("  ")
			.trimEnd(),
	);
}

export function formatPlaytest({ leaks, output, errors }: PlaytestResult): string {
	const noLeaks = "No leaks found. A playtest sees only what goes through the runtime; --trace sees the rest.";
	return [
		...section("Output", output),
		...section("Errors", countRepeats(errors)),
		...(leaks.length > 0 ? section(`Leaks (${leaks.length})`, leakTable(leaks)) : [noLeaks]),
	].join("\n\n");
}
