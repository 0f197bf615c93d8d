// Lines that begin holds with no owner, and how many more of those are alive than the people still here explain.
import { Rotation } from "../inspection/Rotation";
import { currentFrame, REMEMBERED_WAVES } from "./arrivals";
import type { Ticket } from "./collector";
import type { Hold } from "./holds";
import { LineMap } from "./LineMap";
import { type Burst, matchArrivals } from "./matchArrivals";
import { meetEveryone } from "./players";

export interface Suspect {
	/** The first hold made at the line, which gives its rule, site and container. */
	readonly example: Hold;
	readonly holds: Map<Hold, Burst>;
	/** The latest, oldest first. */
	readonly bursts: Array<Burst>;
	/** Bursts of any age that were paired with a wave and still count. */
	readonly paired: Set<Burst>;
	/** How many were still too many after a garbage collection. */
	confirmed: number;
	awaited?: { readonly ticket: Ticket; readonly count: number };
	/** How many the user has cleared from the report. */
	forgotten: number;
	judgedAt: number;
}

/** The game's handler may run before the inspector has seen the arrival, so the start of each burst looks for itself. */
const HOLDS_THAT_LOOK_FOR_ARRIVALS = 4;

export const suspects = new LineMap<Suspect>();
export const suspectTurns = new Rotation<Suspect>();

function createSuspect(example: Hold): Suspect {
	const suspect: Suspect = {
		example,
		holds: new Map(),
		bursts: [],
		paired: new Set(),
		confirmed: 0,
		forgotten: 0,
		judgedAt: os.clock(),
	};
	suspectTurns.add(suspect);
	return suspect;
}

export function addOwnerless(hold: Hold): void {
	const { kind, site } = hold;
	const { holds, bursts } =
		suspects.get(kind.rule, site) ?? suspects.getOrCreate(kind.rule, site, () => createSuspect(hold));
	let burst = bursts[bursts.size() - 1] as Burst | undefined;
	if (burst === undefined || burst.frame !== currentFrame()) {
		burst = { at: os.clock(), frame: currentFrame(), made: 0, live: 0 };
		if (bursts.push(burst) > REMEMBERED_WAVES * 2) bursts.shift();
	}
	if (burst.made < HOLDS_THAT_LOOK_FOR_ARRIVALS) meetEveryone();
	burst.made += 1;
	burst.live += 1;
	holds.set(hold, burst);
}

export function removeOwnerless(hold: Hold): void {
	const holds = suspects.get(hold.kind.rule, hold.site)?.holds;
	const burst = holds?.get(hold);
	if (!holds || !burst) return;
	burst.live -= 1;
	holds.delete(hold);
}

export function dismissSuspect(suspect: Suspect): void {
	suspects.delete(suspect.example.kind.rule, suspect.example.site);
	suspectTurns.delete(suspect);
}

/** Whether a hold with no owner is in a reported line's share for people who have all gone. */
export function isSuspected(hold: Hold): boolean {
	const suspect = suspects.get(hold.kind.rule, hold.site);
	return suspect !== undefined && suspect.confirmed > 0 && suspect.holds.get(hold)?.wave?.staying === 0;
}

/** Summed over the whole line, so that pairing two bursts the wrong way round cancels out. */
export function countExcess({ bursts, paired }: Suspect): number {
	const waves = matchArrivals(bursts);
	if (!waves) return 0;
	for (const burst of bursts) {
		const wave = waves.get(burst);
		if (!wave) continue;
		burst.wave = wave;
		paired.add(burst);
	}
	let live = 0;
	let explained = 0;
	let largestShare = 0;
	for (const burst of paired) {
		const { size, staying } = burst.wave!;
		if (burst.live === 0 && staying === 0) paired.delete(burst);
		live += burst.live;
		explained += (burst.made * staying) / size;
		largestShare = math.max(largestShare, burst.made / size);
	}
	// A line that replaces its holds on each arrival never has more than one arrival's share.
	return live > largestShare ? math.max(live - math.ceil(explained), 0) : 0;
}
