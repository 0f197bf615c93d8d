import { heldBy, type Stats } from "../../protocol/objects";
import type { Totals } from "../../ui/WidgetState";

/** Adds an object to running totals, or with a `sign` of -1 takes it out again. */
export function countObject(totals: Writable<Totals>, stats: Stats, sign: 1 | -1): void {
	const held = sign * heldBy(stats);
	if (stats.kind === "cache") {
		totals.caches += sign;
		totals.entries += held;
	} else if (stats.kind === "pool") {
		totals.pools += sign;
		totals.lent += held;
	} else {
		totals.signals += sign;
		// Debounces and thread pools share the tab, and count other things.
		if (stats.unit === "listeners") totals.listeners += held;
	}
}

export function addTotals(sum: Writable<Totals>, part: Totals): void {
	for (const [figure, value] of pairs(part)) sum[figure] += value;
}
