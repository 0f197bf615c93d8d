// What a traced script has made that the engine, or another library, keeps going. The heap walk judges these.
import type { Site } from "../../../protocol/objects";
import { createHold, giveOwner, type Hold, type HoldKind, isAlive } from "../leaks/holds";
import { blame } from "./blame";
import type { Captures } from "./captures";
import type { Origin } from "./Origin";
import { ownerWithin } from "./people";
import { Pile } from "./Pile";

export interface Resource {
	/** A listener is another library's connection, and a chain is a function that has itself called again. */
	readonly kind: "connection" | "listener" | "loop" | "chain" | "instance";
	readonly origin: Origin;
	/** How a path that starts here begins. */
	label: string;
	/** The Instance whose event a connection is to. */
	emitter?: Instance;
	/** Set for a connection whose emitter is not known, but is sure to last. */
	isLasting?: boolean;
	captures?: Captures;
	/** When a loop or chain last went round. */
	turnedAt?: number;
}

/** The holds themselves are kept by the detector, for as long as they last. */
export const resources = setmetatable(new Map<Hold, Resource>(), { __mode: "k" });
/** The function that each connection calls. */
export const handlers = setmetatable(new Map<Hold, Callback>(), { __mode: "kv" });

const piles = setmetatable(new Map<Site, Pile>(), { __mode: "k" });
let newcomers = new Array<Hold>();

/** All that one line of the user's has made. */
export function pileAt(site: Site): Pile {
	if (!piles.has(site)) piles.set(site, new Pile());
	return piles.get(site)!;
}

export function adopt(hold: Hold, resource: Resource, handler?: unknown): void {
	hold.isWalked = true;
	resources.set(hold, resource);
	if (typeIs(handler, "function")) handlers.set(hold, handler);
	newcomers.push(hold);
}

export function addResource<T extends defined>(
	kind: HoldKind<T>,
	subject: T,
	resource: Resource,
	handler?: unknown,
): Hold {
	const { trail, runsFor, uses } = resource.origin;
	const hold = createHold(kind, subject, blame(trail).site, runsFor ?? uses, undefined);
	adopt(hold, resource, handler);
	return hold;
}

/** Finds out whom new resources refer to. It waits a moment, which many do not outlast. */
export function meetNewResources(): void {
	if (newcomers.isEmpty()) return;
	const holds = newcomers;
	newcomers = [];
	for (const hold of holds) {
		if (!isAlive(hold)) continue;
		const { origin, captures } = resources.get(hold)!;
		origin.uses ??= ownerWithin(handlers.get(hold), captures);
		if (!hold.owner && origin.uses) giveOwner(hold, origin.uses);
		if (hold.owner) pileAt(hold.site).add(hold, hold.owner);
	}
}
