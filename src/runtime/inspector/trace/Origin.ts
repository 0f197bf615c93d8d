import type { Owner } from "../leaks/Owner";
import type { Line } from "./Run";
import { asOwner, runningOwner, takeTrail, type Trail } from "./running";

/** Where, when and for whom a resource was made. */
export interface Origin {
	readonly line: Line;
	readonly trail: Trail;
	readonly at: number;
	/** Whom the code was running for, which is only a guess at an owner. */
	readonly runsFor: Owner | undefined;
	/** Whom the resource itself refers to. */
	uses: Owner | undefined;
}

/** Code that goes on this long after its owner is no longer working for them: a round loop begun by a join, say. */
const LONGEST_FAREWELL_SECONDS = 2;

/** `near` is a local at the hook's line, and `outer` the owner of a function that the line is written in. */
export function ownerAt(line: Line, near: unknown, outer: Owner | undefined): Owner | undefined {
	const owner = asOwner(near) ?? runningOwner() ?? outer ?? line.run.home;
	return owner?.goneAt !== undefined && os.clock() > owner.goneAt + LONGEST_FAREWELL_SECONDS ? undefined : owner;
}

export function originAt(line: Line, runsFor: Owner | undefined, uses?: Owner): Origin {
	return { line, trail: takeTrail(line), at: os.clock(), runsFor, uses };
}
