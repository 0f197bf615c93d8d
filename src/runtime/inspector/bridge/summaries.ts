// The summary last made of each object. It is logged as a change only when it differs from the one before.
import type { Button, ObjectSummary, Stats } from "../../../protocol/objects";
import { sameValue } from "../../../protocol/sameValue";
import type { Inspectable } from "../../library/Inspectable";
import { logChange } from "../inspection/changeLog";
import { assess } from "../inspection/concerns";
import { plainText } from "../inspection/plainText";
import { readStats } from "../inspection/readStats";
import { objectOf, type Registration, unregister } from "../inspection/registry";
import { trendOf, updateTrend } from "../inspection/Trend";

const NOTE_BYTES = 400;

const summaries = setmetatable(new Map<Registration, ObjectSummary>(), { __mode: "k" });

/** A signal of ours has no `clean` of its own: the inspector releases its leaked listeners. */
export function cleansLeakedHolds(inspectable: Inspectable<object>, stats: Stats): boolean {
	return (
		!inspectable.clean && !inspectable.hasUnseenListeners && stats.kind === "signal" && stats.unit === "listeners"
	);
}

function buttonsOf(inspectable: Inspectable<object>, stats: Stats): Array<Button> {
	const buttons = new Array<Button>();
	if (inspectable.clean || cleansLeakedHolds(inspectable, stats)) buttons.push("clean");
	if (inspectable.clear) buttons.push("clear");
	if (inspectable.resize) buttons.push("resize");
	return buttons;
}

function rowsOf({ hasNoRows, members, entries }: Inspectable<object>): ObjectSummary["rows"] {
	if (hasNoRows === true) return "none";
	const access = members ?? entries;
	return access && !access.remove ? "readOnly" : undefined;
}

function summarize(registration: Registration, isVisible: boolean): ObjectSummary | undefined {
	const { id, name, site, inspectable, since } = registration;
	const object = objectOf(registration);
	const stats = readStats(registration);
	if (object === undefined || !stats) return undefined;

	// Objects off screen are sampled in the background, at a rate that does not grow with their number.
	const trend = isVisible ? updateTrend(registration, stats) : trendOf(registration, stats);
	const { concerns, suggestedSize } = assess(stats, trend, os.clock() - since);
	if (inspectable.isDegraded?.(object)) concerns.unshift("degraded");
	const note = inspectable.note?.(object);
	const facts = inspectable.facts?.(object) ?? [];
	return {
		id,
		name,
		typeName: inspectable.typeName,
		site,
		stats,
		buttons: buttonsOf(inspectable, stats),
		rows: rowsOf(inspectable),
		facts: facts.map(({ label, value }) => ({ label, value: plainText(value) })),
		note: note === undefined ? undefined : plainText(note, NOTE_BYTES),
		concerns,
		history: table.clone(trend.history),
		firesPerSecond: stats.kind === "signal" && stats.fires !== undefined ? trend.firesPerSecond : undefined,
		suggestedSize: inspectable.resize ? suggestedSize : undefined,
	};
}

/** Reads the object afresh. A history that has merely scrolled is news only for an object on screen. */
export function refreshSummary(registration: Registration, isVisible: boolean): void {
	const summary = summarize(registration, isVisible);
	if (!summary) return unregister(registration);
	const previous = summaries.get(registration);
	if (previous && sameValue(isVisible ? summary : { ...summary, history: previous.history }, previous)) return;
	summaries.set(registration, summary);
	// With no earlier summary, the change logged when it was registered is still unsent.
	if (previous) logChange(registration.id);
}

export function summaryOf(registration: Registration): ObjectSummary | undefined {
	const summary = summaries.get(registration) ?? summarize(registration, false);
	if (summary) summaries.set(registration, summary);
	return summary;
}
