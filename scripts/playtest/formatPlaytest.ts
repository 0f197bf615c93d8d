import type { Playtest } from "../../cli/playtest/Playtest";
import { countRepeats, leakRows, scriptLine, section, verdict } from "../../cli/playtest/sections";

const NO_LEAKS = "No leaks found. A playtest sees only what goes through the runtime; --trace sees the rest.";

/** The report of `npm run playtest`, which shows all that the game printed. */
export function formatPlaytest(playtest: Playtest): string {
	const { leaks, stalls, unmodelled, unseen, cutShort } = playtest;
	const closing = cutShort.length > 0 || (unseen && leaks.length === 0) ? [verdict(playtest)] : [];
	return [
		...section("Output", playtest.output),
		...section("Errors", countRepeats(playtest.errors)),
		...section(
			"Stalled",
			stalls.map((stall) => `${scriptLine(stall)} waits for ${stall.waitingFor}`),
		),
		...section(
			"Not modelled",
			unmodelled.map((use) => `${scriptLine(use)} ${use.member}`),
		),
		...section("Not seen", unseen ?? []),
		...section(`Leaks (${leaks.length})`, leakRows(leaks, scriptLine)),
		...(leaks.length === 0 && closing.length === 0 ? [NO_LEAKS] : closing),
	].join("\n\n");
}
