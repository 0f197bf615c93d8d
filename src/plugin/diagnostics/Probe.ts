import type { Check } from "../../ui/WidgetState";
import { safeText } from "../support/safeText";

export type Verdict = Omit<Check, "name">;

/** One test of one link. */
export interface Probe {
	readonly name: string;
	/** May yield, but only in `task.wait`. */
	readonly run: () => Verdict;
}

export function passed(finding: string): Verdict {
	return { status: "passed", finding: safeText(finding) };
}

export function failed(finding: string, remedy: string): Verdict {
	return { status: "failed", finding: safeText(finding), remedy: safeText(remedy) };
}

export function skipped(finding: string, remedy?: string): Verdict {
	return { status: "skipped", finding: safeText(finding), remedy };
}

export const REPORT_A_BUG = "Restart Studio. If it fails again, paste this report into a bug.";

/** A probe that throws has found something too. */
export function runProbe({ name, run }: Probe): Check {
	const [ok, verdict] = pcall(run);
	return { name, ...(ok ? verdict : failed(`The test hit an error: ${verdict}`, REPORT_A_BUG)) };
}
