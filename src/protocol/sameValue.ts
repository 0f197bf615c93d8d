type Tree = ReadonlyMap<unknown, unknown>;

/** Messages take a varying time to arrive, so two readings of one clock never agree exactly. */
const CLOCK_TOLERANCE_SECONDS = 0.5;

function sameField(field: unknown, before: unknown, after: unknown, elapsed: number | undefined): boolean {
	if (elapsed !== undefined && typeIs(before, "number") && typeIs(after, "number")) {
		if (field === "age") return math.abs(before + elapsed - after) <= CLOCK_TOLERANCE_SECONDS;
		if (field === "expiresIn") {
			return math.abs(math.max(before - elapsed, 0) - math.max(after, 0)) <= CLOCK_TOLERANCE_SECONDS;
		}
		if (field === "receivedAt") return true;
	}
	return sameValue(before, after, elapsed);
}

/**
 * Compares plain data by content. With `elapsed`, ages and countdowns count as the same when they have only run on by
 * that many seconds.
 */
export function sameValue(before: unknown, after: unknown, elapsed?: number): boolean {
	if (before === after) return true;
	if (!typeIs(before, "table") || !typeIs(after, "table")) return false;
	for (const [field, value] of before as Tree) {
		if (!sameField(field, value, (after as Tree).get(field), elapsed)) return false;
	}
	for (const [field] of after as Tree) {
		if (!(before as Tree).has(field)) return false;
	}
	return true;
}

/** The earlier reading if the later one adds nothing to it, so that whatever shows it need not be drawn again. */
export function keepIfSame<T extends { readonly receivedAt: number }>(earlier: T | undefined, later: T): T {
	return earlier !== undefined && sameValue(earlier, later, later.receivedAt - earlier.receivedAt) ? earlier : later;
}
