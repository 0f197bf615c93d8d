// A container that the game goes on using has not been dropped, and that can be known without a garbage collection.
import type { Stats } from "../../../protocol/objects";
import { readStats } from "../inspection/readStats";
import type { Registration } from "../inspection/registry";

const READ_EVERY_SECONDS = 0.5;
const RECENT_SECONDS = 3;

const readings = setmetatable(new Map<Registration, { uses: number; readAt: number; usedAt: number }>(), {
	__mode: "k",
});

/** A figure that only the game's own calls can raise. */
function usesOf(stats: Stats): number {
	if (stats.kind === "pool") return stats.gets ?? 0;
	return stats.count + (stats.kind === "signal" ? (stats.fires ?? 0) : (stats.hits ?? 0) + (stats.misses ?? 0));
}

/** It sees a use only between two calls, so call it regularly. */
export function isInUse(container: Registration | undefined): boolean {
	if (!container) return false;
	const [now, last] = [os.clock(), readings.get(container)];
	const stats = last && now < last.readAt + READ_EVERY_SECONDS ? undefined : readStats(container);
	if (stats) {
		const uses = usesOf(stats);
		const usedAt = last && uses > last.uses ? last.readAt : (last?.usedAt ?? -math.huge);
		readings.set(container, { uses, readAt: now, usedAt });
	}
	return now - (readings.get(container)?.usedAt ?? -math.huge) <= RECENT_SECONDS;
}
