import type { LeakRule } from "../../protocol/leaks";
import type { Site } from "../../protocol/objects";
import { callSite } from "../inspection/callSite";
import type { Registration } from "../inspection/registry";

/** How to judge and end one kind of hold. There is one of these per kind, so it captures no object. */
export interface HoldKind<T> {
	readonly rule: LeakRule;
	/** What the widget calls it: a word such as "listener", or the user's value to preview. */
	readonly describe: (subject: T) => unknown;
	readonly isAlive: (subject: T) => boolean;
	/** What Clean does: disconnect, cancel or return. */
	readonly release: (subject: T) => void;
}

/** Something that should end when its owner does: a connection, a thread or a loan. */
export interface Hold {
	readonly site: Site | undefined;
	readonly since: number;
}

const subjects = setmetatable(new Map<Hold, unknown>(), { __mode: "v" });

/**
 * Starts watching `subject` from the calling line. Call it only while inspecting. The subject must be a table that its
 * container keeps alive: it is held weakly, so that a dropped signal or pool stays collectable.
 */
export function beginHold<T extends object>(
	_kind: HoldKind<T>,
	subject: T,
	_owner: Instance | undefined,
	_container: Registration,
): Hold {
	const hold: Hold = { site: callSite(), since: os.clock() };
	subjects.set(hold, subject);
	return hold;
}

export function endHold(hold: Hold): void {
	subjects.delete(hold);
}
