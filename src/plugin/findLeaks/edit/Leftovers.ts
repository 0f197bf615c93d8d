import { Interval } from "../../support/Interval";
import type { Lifetime } from "../../support/Lifetime";
import { Mark } from "../Mark";
import { findHeld, findStarters, release } from "../release";
import { currentUser } from "./Hold";

const CHECK_SECONDS = 0.5;
/** Longer than any run keeps its starter. */
const ABANDONED_SECONDS = 120;
const NOT_REPAIRED =
	"[Cache Inspector] An interrupted Find leaks left Scripts disabled, and Studio will not let the plugin enable " +
	"them. Allow Script Injection for Cache Inspector in Plugins > Manage Plugins, then open the place again.";

/** The Edit DataModel of a Team Create session is no server. */
function mayHaveCollaborators(): boolean {
	return !game.GetService("RunService").IsServer();
}

/** Repairs a hold that no run is looking after: one that was saved, that an undo brought back, or whose Studio crashed. */
export class Leftovers {
	private mayExist = true;
	private hasWarned = false;
	private readonly firstSeen = new Map<Instance, number>();
	private readonly checking = new Interval(CHECK_SECONDS);

	constructor(lifetime: Lifetime) {
		const collections = game.GetService("CollectionService");
		for (const tag of [Mark.Held, Mark.Starter]) {
			lifetime.hold(collections.GetInstanceAddedSignal(tag).Connect(() => (this.mayExist = true)));
		}
	}

	/** Call only while this Studio has no hold of its own. */
	step(): void {
		if (this.mayExist && this.checking.take()) this.repair();
	}

	/** Says whether a collaborator's run is using the place. */
	repair(): boolean {
		const starters = findStarters();
		if (starters.some((starter) => this.isInUse(starter))) return true;
		this.mayExist = false;
		this.firstSeen.clear();
		if (starters.isEmpty() && findHeld().isEmpty()) return false;
		if (release([], starters)) print("[Cache Inspector] Put back what an interrupted Find leaks had changed.");
		else if (!this.hasWarned) {
			this.hasWarned = true;
			warn(NOT_REPAIRED);
		}
		return false;
	}

	/** Timed from when it was first seen here, since collaborators' clocks differ. */
	private isInUse(starter: Instance): boolean {
		if (!mayHaveCollaborators() || starter.GetAttribute(Mark.Owner) === currentUser()) return false;
		if (!this.firstSeen.has(starter)) this.firstSeen.set(starter, os.clock());
		return os.clock() - this.firstSeen.get(starter)! < ABANDONED_SECONDS;
	}
}
