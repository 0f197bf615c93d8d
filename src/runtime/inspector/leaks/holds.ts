import type { LeakRule } from "../../../protocol/leaks";
import type { Site } from "../../../protocol/objects";
import { callSite, UNKNOWN_SITE } from "../inspection/callSite";
import { offerStandby } from "../inspection/lifeline";
import { isRegistered, type Registration } from "../inspection/registry";
import { Rotation } from "../inspection/Rotation";
import type { Ticket } from "./collector";
import { withdrawHold } from "./groups";
import { ownerOf } from "./instanceOwners";
import { orphans, type Owner } from "./Owner";
import { addOwnerless, removeOwnerless } from "./suspects";

/** How to judge and end one kind of hold. There is one of these per kind, so it captures no object. */
export interface HoldKind<T> {
	readonly rule: LeakRule;
	/** What the widget calls it: a word such as "listener", or the user's value to preview. */
	readonly describe: (subject: T) => unknown;
	readonly isAlive: (subject: T, hold: Hold) => boolean;
	/** What Clean does: disconnect, cancel or return. */
	readonly release: (subject: T, hold: Hold) => void;
	/** Set where the subject is only a handle, which can be collected while what it stands for lives on. */
	readonly keepsSubject?: true;
	/** Set where it may have ended unseen, so that it can only be suspected. */
	readonly isUnprovable?: true;
}

/** Something that should end when its owner does: a connection, a thread, a loan or a player's entry. */
export interface Hold {
	readonly kind: HoldKind<defined>;
	readonly site: Site;
	readonly since: number;
	readonly container: Registration | undefined;
	owner: Owner | undefined;
	/** "cleared" is a leak that the user has dropped from the report. */
	verdict?: "leaked" | "cleared";
	/** Set once it is known to be held, and not merely waiting to be collected. */
	isProven?: true;
	/** The garbage collection that would prove it. */
	ticket?: Ticket;
	/** Set for what a traced script made, which the heap walk judges. */
	isWalked?: true;
	keptSubject?: defined;
	/** Set where tracing guessed the owner. While it gives true, outliving that owner is no leak. */
	isExcused?: (hold: Hold) => boolean;
}

const subjects = setmetatable(new Map<Hold, defined>(), { __mode: "v" });
const holdsBySubject = setmetatable(new Map<defined, Hold>(), { __mode: "k" });

export const allHolds = new Rotation<Hold>();

function attach(hold: Hold, owner: Owner | undefined): void {
	hold.owner = owner;
	if (!owner) return addOwnerless(hold);
	owner.holds.add(hold);
	if (owner.goneAt !== undefined) orphans.add(hold);
}

/** Takes back whatever was concluded about a hold. */
export function acquit(hold: Hold): void {
	if (hold.verdict === "leaked") withdrawHold(hold);
	hold.verdict = undefined;
	hold.ticket = undefined;
	hold.isProven = undefined;
}

function detach(hold: Hold): void {
	if (!hold.owner) return removeOwnerless(hold);
	hold.owner.holds.delete(hold);
	orphans.delete(hold);
	acquit(hold);
}

/** Starts watching `subject`, for a known line and owner. */
export function createHold<T extends defined>(
	kind: HoldKind<T>,
	subject: T,
	site: Site | undefined,
	owner: Owner | undefined,
	container: Registration | undefined,
): Hold {
	const hold: Hold = {
		kind: kind as HoldKind<defined>,
		site: site ?? container?.site ?? UNKNOWN_SITE,
		since: os.clock(),
		container,
		owner,
	};
	if (kind.keepsSubject) hold.keptSubject = subject;
	subjects.set(hold, subject);
	if (kind.rule !== "player-table") {
		holdsBySubject.set(subject, hold);
		container?.holds.add(hold);
	}
	allHolds.add(hold);
	attach(hold, owner);
	if (site) offerStandby(site.script);
	return hold;
}

/**
 * Starts watching `subject` from the calling line. The subject must be a table that its
 * container keeps alive: it is held weakly, so that a dropped signal or pool stays collectable.
 */
export function beginHold<T extends object>(
	kind: HoldKind<T>,
	subject: T,
	owner: Instance | undefined,
	container: Registration,
): Hold {
	return createHold(kind, subject, callSite(), owner && ownerOf(owner), container);
}

export function endHold(hold: Hold): void {
	const subject = subjects.get(hold);
	if (subject !== undefined && holdsBySubject.get(subject) === hold) holdsBySubject.delete(subject);
	subjects.delete(hold);
	hold.keptSubject = undefined;
	hold.container?.holds.delete(hold);
	allHolds.delete(hold);
	detach(hold);
}

export function holdOn(subject: defined): Hold | undefined {
	return holdsBySubject.get(subject);
}

export function giveOwner(hold: Hold, owner: Owner): void {
	detach(hold);
	hold.isExcused = undefined;
	attach(hold, owner);
}

/** The subject, unless the hold turns out to be over, in which case it is ended. */
export function livingSubject(hold: Hold): defined | undefined {
	const subject = subjects.get(hold);
	const isContained = hold.container === undefined || isRegistered(hold.container);
	if (subject !== undefined && isContained && hold.kind.isAlive(subject, hold)) return subject;
	endHold(hold);
	return undefined;
}

export function isAlive(hold: Hold): boolean {
	return livingSubject(hold) !== undefined;
}
