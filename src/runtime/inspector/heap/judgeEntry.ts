// Whether an entry whose owner has gone is a leak, and of which line.
import type { LeakRule } from "../../../protocol/leaks";
import { disconnectMethodOf } from "../../library/util/connections";
import { peekMember } from "../../library/util/peekMember";
import { type Hold, holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { type Blame, blame } from "../trace/blame";
import type { Origin } from "../trace/Origin";
import { sharedTables } from "../trace/people";
import { resources } from "../trace/Resource";
import { scriptNamed } from "../trace/Script";
import { books, isObject, type Stamp } from "../trace/tracedTables";
import { isWatchedByHand } from "../watch/watch";
import { firstOfCopies, stampOfOriginal } from "./copiedState";
import { isThing } from "./Departed";
import { Exploration } from "./explore";
import { type Step, Via } from "./Graph";
import { describePath, functionsOn } from "./paths";
import { removalOf } from "./removalOf";
import type { Entry, Survey } from "./Survey";
import { isOfPresentPlayer, type Verdicts } from "./Verdicts";

/** The fields in which timers and schedulers keep when a job is to run. */
const DUE_FIELDS = ["endTime", "dueAt", "dueTime", "deadline", "runAt", "fireAt", "expirationTime"];
const STEPS_TO_A_LISTENER = 3;
const CLOSING_METHODS = ["Destroy", "destroy", "Release", "release", "Close", "close", "Stop", "stop", "EndSession"];

/** Whether whoever is given this value can end it. */
function isHandle(value: unknown): boolean {
	if (!typeIs(value, "table")) return typeIs(value, "function") || typeIs(value, "thread");
	return (
		disconnectMethodOf(value) !== undefined ||
		CLOSING_METHODS.some((name) => typeIs(peekMember(value, name), "function"))
	);
}

function ownerOfKey({ departed }: Survey, key: unknown, stamp: Stamp | undefined): Owner | undefined {
	const owner = typeIs(key, "Instance") || !stamp?.isKeyed ? departed.ownerOf(key) : stamp.uses;
	return owner && !isThing(owner) ? owner : undefined;
}

/** Whether the script gets rid of such entries by itself, in its own time. Nobody can look up a departed Player again. */
export function isLimited({ line }: Origin, key: unknown): boolean {
	return line.limits || (line.expiresOnUse && !typeIs(key, "Instance"));
}

/** Whether a path goes through a timer's job, such as that of `Promise.delay`, which lets go when it is due. */
export function isScheduled(steps: ReadonlyArray<Step>): boolean {
	const [first] = steps;
	const site =
		first.via === Via.Root
			? first.label.site
			: first.via === Via.Resource
				? resources.get(first.value as Hold)?.origin.line.site
				: undefined;
	const keeper = site && scriptNamed(site.script);
	if (!keeper || !(keeper.isLibrary || keeper.isHelper)) return false;
	return steps.some(
		({ value }) => typeIs(value, "table") && DUE_FIELDS.some((name) => typeIs(rawget(value, name), "number")),
	);
}

function canEnd({ via, value }: Step): boolean {
	return via === Via.Resource && resources.get(value as Hold)?.origin.line.removes === true;
}

/** State that is copied on each change is a new table every time, and lasts all the same. */
function isCopied(entry: Entry, stamp: Stamp | undefined, toTable: ReadonlyArray<Step>): boolean {
	const [first] = toTable;
	// The same Player is in each round's roster too.
	if (!stamp?.isKeyed) return stamp !== entry.stamp && !typeIs(entry.value, "Instance");
	return stamp !== entry.stamp || (toTable.size() === 1 && first.via === Via.Root);
}

/** A function in a table is a listener, and so is a record that holds its owner through the caller's function. */
export function ruleOfEntry(key: unknown, value: unknown, steps: ReadonlyArray<Step>, blamed: Blame): LeakRule {
	const firstSteps = steps.filter((_, index) => index < STEPS_TO_A_LISTENER);
	const isListener =
		typeIs(key, "function") ||
		typeIs(value, "function") ||
		(typeIs(value, "table") && holdOn(value) !== undefined) ||
		(blamed.inner !== undefined &&
			functionsOn(firstSteps).some((held) => debug.info(held, "s")[0] === blamed.site.script));
	return isListener ? "leaked-connection" : "player-table";
}

/** `isPinned` is for an entry of a weak table, which stays only if its value holds its key. Gives whether it is no leak. */
export function judgeEntry(survey: Survey, verdicts: Verdicts, entry: Entry, isPinned = false): boolean {
	const { container, key, value } = entry;
	const toTable = survey.graph.pathTo(entry.node);
	const root = toTable[0].via === Via.Root ? toTable[0].label : undefined;
	const book = books.get(container);
	const latest = entry.stamp ?? stampOfOriginal(survey, entry, root?.site.script ?? "");
	const stamp = latest && firstOfCopies(survey, entry, latest);
	const origin = stamp ?? book?.writer;
	const keyOwner = ownerOfKey(survey, key, stamp);
	if ((origin && isLimited(origin, key)) || isScheduled(toTable)) return false;
	if (keyOwner && isWatchedByHand(container)) return false;
	// A key that names somebody who is here, or a table made whole: a list of admins, or what GetPlayers gave.
	if (stamp?.isKeyed && !keyOwner) return true;
	if (!stamp && !book?.isChanging && !(keyOwner && typeIs(key, "Instance"))) return true;

	const exploration = new Exploration(survey, keyOwner !== undefined, isPinned ? keyOwner : undefined);
	exploration.followEntry(isPinned ? "" : key, value);
	const { found, bytes, present } = exploration.finish();
	if (isPinned && !found?.isInstance) return false;
	const isNamed = stamp?.uses !== undefined && !isObject(value) && !typeIs(value, "Instance");
	const heldOwner = keyOwner ?? found?.owner ?? (isNamed ? stamp.uses : undefined);
	const isListener = typeIs(key, "function") || typeIs(value, "function");
	const owner = heldOwner ?? (isListener ? stamp?.runsFor : undefined);
	if (!survey.departed.isDue(owner, stamp?.at) || (!origin && !root)) return true;

	const ownStep: Step = typeIs(key, "function")
		? { value: key, via: Via.Key, label: key }
		: { value, via: Via.Value, label: key };
	const steps = keyOwner || !found ? [ownStep] : found.steps;
	const blamed = origin ? blame(origin.trail, functionsOn(steps), isHandle(value)) : { site: root!.site };
	const isSure = stamp !== undefined && heldOwner !== undefined && !stamp.line.sweeps && !stamp.line.expiresOnUse;
	// A UserId may be kept on purpose: in a record, or by code that does not run for that player.
	const isHeldItself = typeIs(key, "Instance") || (!keyOwner && found?.isInstance === true);
	const isForThem = isHeldItself || ((keyOwner !== undefined || isNamed) && stamp?.runsFor !== undefined);
	const isShared = !keyOwner && [...present].some((other) => other !== owner.player);
	// A table that was filled in one go, or that only a round's loop holds, may be a roster that goes with its round.
	const isSnapshot = !sharedTables.has(container) && !book?.isLongLived;
	const canBeProven =
		isSure && isForThem && !isShared && !canEnd(toTable[0]) && (!isSnapshot || isCopied(entry, stamp, toTable));
	verdicts.add({
		finding: {
			rule: keyOwner ? "player-table" : ruleOfEntry(key, value, steps, blamed),
			...blamed,
			owner,
			path: describePath([...toTable, ...steps]),
			container: describePath(toTable),
			bytes,
			// A name is a slot that the next owner may take over.
			isProven: canBeProven && (keyOwner !== undefined || !typeIs(key, "string")),
			release: removalOf(container, key, value),
		},
		holder: entry,
		fewestOwners:
			keyOwner || (heldOwner && stamp === entry.stamp && !scriptNamed(blamed.site.script).isLibrary) ? 1 : 2,
		madeAt: isSnapshot && !keyOwner ? origin?.at : undefined,
		isProvenByCompany: canBeProven,
		needsSibling: !keyOwner && isOfPresentPlayer(owner),
	});
	return heldOwner === undefined;
}
