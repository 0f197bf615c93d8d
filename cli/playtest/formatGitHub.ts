import { annotation } from "../check/formatGitHub";
import type { Playtest, Site } from "./Playtest";
import { detailsOf, howMuchRan, scriptLine, verdict } from "./sections";

function annotate(level: string, title: string, site: Site, message: string): string {
	const { source } = site;
	const text = source ? message : `${scriptLine(site)}: ${message}`;
	return annotation(level, title, { file: source?.file }, { line: source?.line }, text);
}

/** The game's own output is left out: GitHub would obey a line of it that looked like a command. */
export function formatGitHub(playtest: Playtest): string {
	const { leaks, failures, stalls, unmodelled, notes } = playtest;
	return [
		howMuchRan(playtest),
		...failures.map((failure) => annotate("error", "script failed", failure, failure.message)),
		...stalls.map((stall) => annotate("error", "script stalled", stall, `Waits for ${stall.waitingFor}`)),
		...leaks.map((leak) => {
			const message = [`Leaked x${leak.count} on the ${leak.side} (${leak.certainty})`, ...detailsOf(leak)];
			return annotate("warning", leak.rule, leak, message.join(", "));
		}),
		...notes.map((note) => annotation("notice", "playtest", {}, {}, note)),
		...unmodelled.map((use) => annotate("notice", "not modelled", use, `${use.member} did nothing`)),
		verdict(playtest),
	].join("\n");
}
