// State that is copied on each change is in a table that nothing was seen to write to. This finds the write to blame.
import { blame } from "../trace/blame";
import { isSureId, sharedTables } from "../trace/people";
import { books, isObject, type Stamp, stampedTables, stampedValues, stampsBySubject } from "../trace/tracedTables";
import type { Entry, Survey } from "./Survey";

const KEYS_EXAMINED = 20;

/** A small number is taken for a test player's UserId only among others that are. */
function isAmongIds(container: object): boolean {
	let examined = 0;
	for (const [key] of pairs(container as Map<unknown, unknown>)) {
		if (tonumber(key) !== undefined && !stampsBySubject.has(key)) return false;
		if (++examined === KEYS_EXAMINED) break;
	}
	return true;
}

/** The write that put an entry in a table of which this one is a copy: one that nothing holds any more. */
export function stampOfOriginal(
	{ graph }: Survey,
	{ container, key, value }: Entry,
	scriptName: string,
): Stamp | undefined {
	if (sharedTables.has(container)) return undefined;
	const firstWrittenAt = books.get(container)?.firstAt ?? math.huge;
	const originals = (subject: unknown, isKeyed: true | undefined): Array<Stamp> =>
		(stampsBySubject.get(subject) ?? []).filter((stamp) => {
			const original = stampedTables.get(stamp);
			return stamp.isKeyed === isKeyed && stamp.at <= firstWrittenAt && !(original && graph.has(original));
		});
	const isNearby = ({ trail }: Stamp): boolean => trail.some(({ site }) => site.script === scriptName);
	const isSmallNumber = tonumber(key) !== undefined && !isSureId(key as number);
	const keyed = isSmallNumber && !isAmongIds(container) ? [] : originals(key, true);
	if (!keyed.isEmpty())
		return keyed.find((stamp) => rawequal(stampedValues.get(stamp), value)) ?? keyed.find(isNearby) ?? keyed[0];
	// A Player passes through many short-lived lists, and a record through few.
	const subject = isObject(key) ? key : value;
	return originals(subject, undefined).find((stamp) => isObject(subject) || isNearby(stamp));
}

/** A reducer may write an entry again in each copy. The write that first added it is the one to blame. */
export function firstOfCopies({ graph }: Survey, { container, key, value }: Entry, stamp: Stamp): Stamp {
	if (sharedTables.has(container) || books.get(container)?.isLongLived) return stamp;
	const { site } = blame(stamp.trail);
	const isSameState = (earlier: Stamp): boolean => {
		const original = stampedTables.get(earlier);
		if (earlier.isKeyed !== stamp.isKeyed || (original && graph.has(original))) return false;
		const earlierSite = blame(earlier.trail).site;
		return stamp.isKeyed ? earlierSite.script === site.script : earlierSite === site;
	};
	return stampsBySubject.get(stamp.isKeyed || isObject(key) ? key : value)?.find(isSameState) ?? stamp;
}
