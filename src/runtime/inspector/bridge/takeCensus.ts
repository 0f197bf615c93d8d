import { firstReleaseRule, type LeakRule } from "../../../protocol/leaks";
import { heldBy, type Site } from "../../../protocol/objects";
import type { Census, TakeCensus } from "../../../protocol/requests";
import { hasCollected, isOverdue, requestCollection } from "../leaks/collector";
import { allHolds, isAlive } from "../leaks/holds";
import { LineMap } from "../leaks/LineMap";
import { readStats } from "../inspection/readStats";
import { turns } from "../inspection/registry";

/** Yields for a garbage collection first, so that what the game has dropped is not counted as growth. */
export function takeCensus({ allRules }: TakeCensus): Census {
	const ticket = requestCollection();
	while (!hasCollected(ticket) && !isOverdue(ticket)) task.wait();

	const sites = new LineMap<Site & { rule: LeakRule; count: number }>();
	for (const hold of allHolds.list()) {
		if (!isAlive(hold)) continue;
		const { site, kind } = hold;
		const rule = allRules ? kind.rule : firstReleaseRule(kind.rule);
		sites.getOrCreate(rule, site, () => ({ ...site, rule, count: 0 })).count += 1;
	}
	const objects = turns.pruning.list().mapFiltered((registration) => {
		const stats = readStats(registration);
		return stats && { id: registration.id, name: registration.name, count: heldBy(stats) };
	});
	return { type: "census", kilobytes: gcinfo(), sites: sites.values(), objects };
}
