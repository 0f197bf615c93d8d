import { counted } from "../counted";
import type { Playtest, Site, UnmodelledUse } from "./Playtest";
import { countRepeats, howMuchRan, leakRows, scriptLine, section, verdict, withCount } from "./sections";

const MOST_OUTPUT_LINES = 30;
const EXPLORED_NOUNS = new Map([
	["tools", "tool"],
	["prompts", "prompt"],
	["clickDetectors", "click detector"],
	["parts", "touched part"],
	["buttons", "button"],
]);

/** The file that the user edits, where there is one. */
function placeOf(site: Site): string {
	return site.source ? `${site.source.file}:${site.source.line}` : scriptLine(site);
}

function unmodelledRows(uses: UnmodelledUse[]): string[] {
	return [...new Set(uses.map(({ member }) => member))].sort().map((member) => {
		const [first, ...others] = uses.filter((use) => use.member === member);
		return `${member}  ${placeOf(first)}${others.length > 0 ? ` and ${counted(others.length, "more line")}` : ""}`;
	});
}

function outputRows(output: string[]): string[] {
	const rows = countRepeats(output);
	const more = rows.length - MOST_OUTPUT_LINES;
	return more > 0 ? [...rows.slice(0, MOST_OUTPUT_LINES), `... and ${more} more; --format json has them all`] : rows;
}

function exploredLine(explored: Record<string, number>): string {
	return `Explored: ${[...EXPLORED_NOUNS].map(([kind, noun]) => counted(explored[kind], noun)).join(", ")}.`;
}

export function formatText(playtest: Playtest): string {
	const { leaks, failures, stalls, explored } = playtest;
	const failed = failures.map(({ side, message, count, ...site }) => {
		return withCount(`${placeOf(site)}  ${side}  ${message.replace(`${scriptLine(site)}: `, "")}`, count);
	});
	const stalled = stalls.map((stall) => `${placeOf(stall)}  ${stall.side}  waits for ${stall.waitingFor}`);
	return [
		howMuchRan(playtest) + (explored ? `\n${exploredLine(explored)}` : ""),
		...section("Failed", failed),
		...section("Stalled", stalled),
		...section("Notes", playtest.notes),
		...section("Not modelled, so these did nothing", unmodelledRows(playtest.unmodelled)),
		...section("Output", outputRows(playtest.output)),
		...section(`Leaks (${leaks.length})`, leakRows(leaks, placeOf)),
		verdict(playtest),
	].join("\n\n");
}
