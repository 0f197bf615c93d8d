import { counted } from "../../../protocol/text";
import type { Inspectable } from "../Inspectable";
import { check } from "../util/check";
import { OBJECT_COUNT } from "./poolOptions";
import type { Stock } from "./Stock";

export const POOL_INSPECTABLE: Inspectable<Stock> = {
	typeName: "Pool",
	stats: (stock) => {
		const { shelf, peak, gets, misses, isFixed } = stock;
		return { kind: "pool", idle: shelf.size(), inUse: stock.inUseCount(), peak, gets, misses, fixed: isFixed };
	},
	clean: (stock) => `Destroyed ${counted(stock.discardIdle(math.huge), "idle object")}`,
	clear: (stock) => {
		const idle = stock.shelf.size();
		return `Destroyed ${idle} idle and ${counted(stock.discardAll() - idle, "lent object")}`;
	},
	resize: (stock, size) => {
		check("Pool:Resize", "idle", size, OBJECT_COUNT);
		const before = stock.shelf.size();
		stock.resize("Pool:Resize", size);
		return `Resized from ${before} to ${counted(stock.shelf.size(), "idle object")}`;
	},
};
