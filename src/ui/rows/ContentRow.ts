import type { EntryRow, HolderRow } from "../../protocol/details";

export type ContentRow = EntryRow | HolderRow;

/** How far apart two readings of one moment can be, since answers take an uneven time to arrive. */
const JITTER_SECONDS = 0.5;

interface Reading {
	readonly row: ContentRow;
	readonly receivedAt: number;
}

function isNear(first: number | undefined, second: number | undefined, shift: number): boolean {
	if (first === undefined || second === undefined) return first === second;
	return math.abs(first + shift - second) < JITTER_SECONDS;
}

/** Whether a later reading of a row differs from an earlier one only by the time that passed between them. */
export function readsTheSame(earlier: Reading, later: Reading): boolean {
	const [before, after] = [earlier.row, later.row];
	const elapsed = later.receivedAt - earlier.receivedAt;
	if (before.rowId !== after.rowId || !isNear(before.age, after.age, elapsed)) return false;
	if ("key" in before && "key" in after) {
		const sameExpiry = isNear(before.expiresIn, after.expiresIn, -elapsed) && isNear(before.ttl, after.ttl, 0);
		return sameExpiry && before.key === after.key && before.value === after.value;
	}
	if ("key" in before || "key" in after) return false;
	const sameSite = before.site?.script === after.site?.script && before.site?.line === after.site?.line;
	return sameSite && before.label === after.label && before.owner === after.owner && before.leaked === after.leaked;
}
