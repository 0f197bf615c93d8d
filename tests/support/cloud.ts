// The simulator's DataStoreService, MemoryStoreService and MessagingService, as specs steer and measure them.
import type { World } from "./studio";

/** Chances run from 0 to 1, and are 0 by default. Ranges are the least and most seconds. */
export interface Faults {
	/** Every request throws. */
	isDown?: boolean;
	/** A request throws having done nothing. */
	fails?: number;
	/** A write is stored, and throws. */
	landsThenThrows?: number;
	/** A write throws, and reaches the store up to ten seconds later. */
	throwsThenLands?: number;
	/** A request takes over a minute. */
	hangs?: number;
	/** A request's round trip. Default 0.05 to 0.15. */
	latency: [number, number];
	losesMessage?: number;
	repeatsMessage?: number;
	/** Drawn for each delivery, so messages overtake each other. Default 0.5 to 2. */
	messageDelay: [number, number];
	/** Whether a server receives its own messages. Default true. */
	echoes: boolean;
	subscribeHangs?: boolean;
	/** MemoryStore refuses, as it does in a place that was never published. */
	isUnpublished?: boolean;
	/** How many MemoryStore requests one key may get in a minute. Roblox has such a limit and gives no figure. */
	requestsPerKey?: number;
}

/** Totals for the whole universe. An UpdateAsync is a read and, unless it is cancelled, a write. */
export interface Counts {
	dataReads: number;
	dataWrites: number;
	memoryUnits: number;
	/** Requests that had to queue or were refused for being over a limit. */
	throttled: number;
	/** Transforms that ran again because another write came first. */
	conflicts: number;
	published: number;
	received: number;
	overReceiveLimit: number;
}

export interface Cloud {
	/** Change these at any time. */
	readonly faults: Faults;
	readonly counts: Readonly<Counts>;
}

interface NodeModule {
	of: (instance: Instance) => { dataModel: { universe: unknown } };
}

export function cloudOf(world: World) {
	const { universe } = (host.load("simulator/instance/Node") as NodeModule).of(world.game).dataModel;
	return (host.load("simulator/cloud/Cloud") as { of: (universe: unknown) => Cloud }).of(universe);
}
