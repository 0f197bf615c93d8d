import type { Inspectable } from "../inspection/Inspectable";
import { check } from "../util/check";
import { counted } from "../util/counted";
import type { Lender } from "./loans";
import { OBJECT_COUNT } from "./poolOptions";
import { discardAll, discardIdle, resizeIdle } from "./stock";

export const POOL_INSPECTABLE: Inspectable<Lender> = {
	typeName: "Pool",
	stats: ({ idleCount, ownedCount, peak, gets, misses, isFixed }) => ({
		kind: "pool",
		idle: idleCount,
		inUse: ownedCount - idleCount,
		peak,
		gets,
		misses,
		fixed: isFixed,
	}),
	clean: (pool) => `Destroyed ${counted(discardIdle(pool, math.huge), "idle object")}`,
	clear: (pool) => {
		const idle = pool.idleCount;
		return `Destroyed ${idle} idle and ${counted(discardAll(pool) - idle, "lent object")}`;
	},
	resize: (pool, size) => {
		check("Pool:Resize", "idle", size, OBJECT_COUNT);
		const before = pool.idleCount;
		resizeIdle("Pool:Resize", pool, size);
		return `Resized from ${before} to ${counted(pool.idleCount, "idle object")}`;
	},
};
