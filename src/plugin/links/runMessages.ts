// What Edit and the test server tell each other about a run: as the test's arguments and result, and over the relay.
import { replyShape, runtimeInfoShape } from "../../protocol/replyShapes";
import type { Reply, RuntimeInfo } from "../../protocol/requests";
import { finite, flag, listOf, oneOf, optional, record, text, whole } from "../../protocol/shapes";
import type { Coverage, HeapGrowth, Setback, UnparentedInstances } from "../../ui/findLeaks/LeakRun";
import type { Drill } from "../../ui/WidgetState";
import { drillShape } from "./drillShape";

export const PLAYERS = 3;

export interface Order {
	readonly runId: string;
	/** How many clients Studio was asked to start with the server. */
	readonly startPlayers: number;
	readonly keepPlaying: boolean;
	/** The user has cancelled the run, or finished playing. */
	readonly isOver: boolean;
}

export interface Progress {
	readonly order: Order;
	readonly phase: "running" | "playing" | "ending";
	readonly step: string;
	readonly progress: number;
	/** Set while `AddPlayers` is at work, since some builds of Studio crash there. */
	readonly isAddingPlayer?: boolean;
	readonly coverage?: Coverage;
	readonly failure?: Setback;
}

/** The test's result. It repeats what the relay has carried, for a Studio that links no copies of the plugin. */
export interface Ending {
	readonly progress: Progress;
	readonly drill?: Drill;
	readonly serverLeaks: ReadonlyArray<{ readonly runtime: RuntimeInfo; readonly update: Reply }>;
}

export const orderShape = record<Order>({ runId: text, startPlayers: whole, keepPlaying: flag, isOver: flag });

export const setbackShape = record<Setback>({ id: text, title: text, remedy: text });

const proof = oneOf("traced", "partly", "untraced");

const heapGrowth = record<HeapGrowth>({
	source: text,
	unavailable: optional(text),
	bytesPerDeparture: optional(finite),
	categories: listOf(record<HeapGrowth["categories"][number]>({ name: text, bytesPerDeparture: finite })),
	unparented: listOf(record<UnparentedInstances>({ name: text, count: finite, paths: listOf(text) })),
});

const coverage = record<Coverage>({
	proofs: record<Coverage["proofs"]>({ server: proof, client: proof }),
	tracedScripts: whole,
	joins: whole,
	respawns: whole,
	departures: whole,
	gaps: listOf(setbackShape),
	unseenScripts: listOf(text),
	heaps: listOf(heapGrowth),
});

export const progressShape = record<Progress>({
	order: orderShape,
	phase: oneOf("running", "playing", "ending"),
	step: text,
	progress: finite,
	isAddingPlayer: optional(flag),
	coverage: optional(coverage),
	failure: optional(setbackShape),
});

export const endingShape = record<Ending>({
	progress: progressShape,
	drill: optional(drillShape),
	serverLeaks: listOf(record<Ending["serverLeaks"][number]>({ runtime: runtimeInfoShape, update: replyShape })),
});
