import type { Span } from "../../analysis";

/** Where findings stand in newer text, for as long as it has not been checked. Those on a changed line are left out. */
export function followEdit<T extends Span>(
	findings: ReadonlyArray<T>,
	before: string,
	after: string,
): ReadonlyArray<T> {
	if (before === after || findings.isEmpty()) return findings;
	const [oldLines, newLines] = [before.split("\n"), after.split("\n")];
	// One edit leaves the lines above it where they were, and moves all below it alike.
	let unmoved = 0;
	while (unmoved < oldLines.size() && oldLines[unmoved] === newLines[unmoved]) unmoved++;
	return findings.mapFiltered((finding) => {
		const line = finding.line <= unmoved ? finding.line : finding.line + newLines.size() - oldLines.size();
		return newLines[line - 1] === oldLines[finding.line - 1] ? { ...finding, line } : undefined;
	});
}
