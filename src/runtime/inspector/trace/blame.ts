// Which line of a trail the user can fix. Blame moves outwards for as long as a line is a library's, hands what it made
// to its caller, or holds a callback that a caller wrote.
import type { Site } from "../../../protocol/objects";
import type { Trail } from "./running";
import { type Frame, frameOf } from "./Script";

export interface Blame {
	readonly site: Site;
	/** Where it was really made, if that is another line. */
	readonly inner?: Site;
}

function isUsers({ script: { isTraced, isLibrary } }: Frame): boolean {
	return isTraced && !isLibrary;
}

/** The first of the callers of `trail[at]` that wrote one of the callbacks. */
function authorOf(trail: Trail, at: number, callbacks: ReadonlyArray<Frame>): number {
	return trail.findIndex(
		(caller, index) =>
			index > at &&
			isUsers(caller) &&
			callbacks.some(({ script: written, site }) => {
				return written === caller.script && (written !== trail[at].script || site.line === caller.site.line);
			}),
	);
}

function passesOn(trail: Trail, at: number, isHandle: boolean): boolean {
	const frame = trail[at];
	if (!isUsers(frame)) return true;
	// What a library gets back from the user's function stays the user's.
	if (!isUsers(trail[at + 1])) return false;
	const isCallersJob =
		isHandle || frame.script.isHelper || (frame.reliesOnCaller === true && trail[1].script !== frame.script);
	if (at === 0) return frame.handsOver && isCallersJob;
	return frame.handsOver || (frame.script.isHelper && frame.script === trail[at - 1].script);
}

/** `held` are the functions through which the owner is held. `isHandle` is false for mere data, which no caller releases. */
export function blame(trail: Trail, held: ReadonlyArray<Callback> = [], isHandle = true): Blame {
	const callbacks = held.map(frameOf);
	let at = 0;
	while (at + 1 < trail.size()) {
		const author = callbacks.isEmpty() ? -1 : authorOf(trail, at, callbacks);
		if (author < 0 && !passesOn(trail, at, isHandle)) break;
		at = math.max(author, at + 1);
	}
	const { site } = isUsers(trail[at]) ? trail[at] : (callbacks.find(isUsers) ?? trail[0]);
	return { site, inner: site === trail[0].site ? undefined : trail[0].site };
}
