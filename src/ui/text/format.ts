import type { Site } from "../../protocol/objects";
import { shorten } from "../../protocol/text";

const MAX_SCRIPT_NAME_BYTES = 28;

/** "12,345". */
export function formatCount(count: number): string {
	const digits = "%.0f".format(math.abs(count));
	const grouped = digits.reverse().gsub("(%d%d%d)", "%1,")[0].reverse().gsub("^,", "")[0];
	return count < 0 ? `-${grouped}` : grouped;
}

/** "999", "1.2k", "35k", "4.0M": for places with room for four characters. */
export function formatShortCount(count: number): string {
	if (count < 1000) return formatCount(count);
	const [scaled, unit] = count < 999_500 ? [count / 1000, "k"] : [count / 1_000_000, "M"];
	return (scaled < 9.95 ? "%.1f" : "%.0f").format(scaled) + unit;
}

/** "99,999", "250k": exact until that would crowd a row. */
export function formatCompactCount(count: number): string {
	return count < 100_000 ? formatCount(count) : formatShortCount(count);
}

/** "1 entry", "2 entries". The plural defaults to the singular with an s. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
	return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** "+12", "-3", "0". */
export function formatChange(change: number): string {
	const amount = formatCompactCount(math.abs(change));
	if (change === 0) return amount;
	return change > 0 ? `+${amount}` : `-${amount}`;
}

/** "2.5", "40". */
export function formatRate(rate: number): string {
	return math.abs(rate) >= 10 || rate % 1 === 0 ? formatCount(rate) : "%.1f".format(rate);
}

/** Rounds down, so that 100% means all. */
export function formatShare(part: number, whole: number): string {
	return `${math.floor((100 * part) / whole)}%`;
}

/** "45s", "3m 05s", "2h 10m", "3d 4h". */
export function formatDuration(duration: number): string {
	const seconds = math.max(math.floor(duration), 0);
	if (seconds < 60) return `${seconds}s`;
	if (seconds < 3600) return "%dm %02ds".format(seconds.idiv(60), seconds % 60);
	if (seconds < 86_400) return "%dh %02dm".format(seconds.idiv(3600), seconds.idiv(60) % 60);
	return `${formatCount(seconds.idiv(86_400))}d ${seconds.idiv(3600) % 24}h`;
}

export function formatMemory(kilobytes: number): string {
	return math.abs(kilobytes) < 1024 ? `${formatCount(kilobytes)} KB` : "%.1f MB".format(kilobytes / 1024);
}

/** The last part of a dotted full name. */
export function scriptName(fullName: string): string {
	return (fullName.match("[^.]+$")[0] as string | undefined) ?? fullName;
}

/** "Combat:42". A long name is cut here, since a label would cut the line number instead. */
export function formatShortSite(site: Site): string {
	return `${shorten(scriptName(site.script), MAX_SCRIPT_NAME_BYTES)}:${site.line}`;
}

/** Joins the parts that are there with a dot between. */
export function joinParts(...parts: Array<string | false>): string {
	return parts.filter((part) => part !== false && part !== "").join(" · ");
}
