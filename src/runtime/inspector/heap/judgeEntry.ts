// Whether an entry whose owner has gone is a leak, and of which line.
import type { LeakRule } from "../../../protocol/leaks";
import { disconnectMethodOf } from "../../library/util/connections";
import { peekMember } from "../../library/util/peekMember";
import { type Hold, holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { type Blame, blame } from "../trace/blame";
import type { Origin } from "../trace/Origin";
import { isSureId, sharedTables } from "../trace/people";
import { resources } from "../trace/Resource";
import { scriptNamed } from "../trace/Script";
import { books, type Stamp, stampedTables, stampedValues, stampsByKey } from "../trace/tracedTables";
import { isWatchedByHand } from "../watch/watch";
import { isThing } from "./Departed";
import { Exploration } from "./explore";
import { type Step, Via } from "./Graph";
import { describePath, functionsOn } from "./paths";
import type { Entry, Survey } from "./Survey";
import { isOfPresentPlayer, type Verdicts } from "./Verdicts";

/** Luau has it; the typings do not. */
declare function rawlen(list: object): number;

const KEYS_EXAMINED = 20;
/** The fields in which timers and schedulers keep when a job is to run. */
const DUE_FIELDS = ["endTime", "dueAt", "dueTime", "deadline", "runAt", "fireAt", "expirationTime"];
const CLOSING_METHODS = ["Destroy", "destroy", "Release", "release", "Close", "close", "Stop", "stop", "EndSession"];

/** Whether whoever is given this value can end it. */
function isHandle(value: unknown): boolean {
	if (!typeIs(value, "table")) return typeIs(value, "function") || typeIs(value, "thread");
	return (
		disconnectMethodOf(value) !== undefined ||
		CLOSING_METHODS.some((name) => typeIs(peekMember(value, name), "function"))
	);
}

/** What Clean does to an entry. A list closes the gap, and its item may have moved. */
export function removalOf(container: object, key: unknown, value: unknown): () => boolean {
	const weak = setmetatable({ container, key, value }, { __mode: "v" }) as {
		container?: object;
		key: unknown;
		value: unknown;
	};
	const isItem = typeIs(key, "number") && key >= 1 && key <= rawlen(container);
	return removalFrom(weak, isItem);
}

/** Apart, so that the closure captures nothing but the weak table. */
function removalFrom(weak: { container?: object; key: unknown; value: unknown }, isItem: boolean): () => boolean {
	return () => {
		const { container, key, value } = weak;
		if (!container || key === undefined) return false;
		if (!isItem) return rawset(container, key, undefined) !== undefined;
		for (const position of $range(rawlen(container), 1, -1)) {
			if (rawequal(rawget(container, position), value))
				return (container as Array<defined>).remove(position - 1) !== undefined;
		}
		return true;
	};
}

/** A small number is taken for a test player's UserId only among others that are. */
function isAmongIds(container: object): boolean {
	let examined = 0;
	for (const [key] of pairs(container as Map<unknown, unknown>)) {
		if (tonumber(key) !== undefined && !stampsByKey.has(key)) return false;
		if (++examined === KEYS_EXAMINED) break;
	}
	return true;
}

/** The write that put a key in a table of which this one is a copy: one that nothing holds any more. */
function stampOfOriginal({ graph }: Survey, { container, key, value }: Entry, scriptName: string): Stamp | undefined {
	const isSmallNumber = tonumber(key) !== undefined && !isSureId(key as number);
	if (sharedTables.has(container) || (isSmallNumber && !isAmongIds(container))) return undefined;
	const firstWrittenAt = books.get(container)?.firstAt ?? math.huge;
	const stamps = (stampsByKey.get(key) ?? []).filter((stamp) => {
		const original = stampedTables.get(stamp);
		return stamp.at <= firstWrittenAt && (original === undefined || !graph.has(original));
	});
	return (
		stamps.find((stamp) => rawequal(stampedValues.get(stamp), value)) ??
		stamps.find(({ trail }) => trail.some(({ site }) => site.script === scriptName)) ??
		stamps[0]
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

/** A function in a table is a listener, and so is a record that holds its owner through the caller's function. */
export function ruleOfEntry(key: unknown, value: unknown, steps: ReadonlyArray<Step>, blamed: Blame): LeakRule {
	const isListener =
		typeIs(key, "function") ||
		typeIs(value, "function") ||
		(typeIs(value, "table") && holdOn(value) !== undefined) ||
		(blamed.inner !== undefined &&
			functionsOn(steps).some((held) => debug.info(held, "s")[0] === blamed.site.script));
	return isListener ? "leaked-connection" : "player-table";
}

/** `isPinned` is for an entry of a weak table, which stays only if its value holds its key. Gives whether it is no leak. */
export function judgeEntry(survey: Survey, verdicts: Verdicts, entry: Entry, isPinned = false): boolean {
	const { container, key, value } = entry;
	const toTable = survey.graph.pathTo(entry.node);
	const root = toTable[0].via === Via.Root ? toTable[0].label : undefined;
	const book = books.get(container);
	const stamp = entry.stamp ?? stampOfOriginal(survey, entry, root?.site.script ?? "");
	const origin = stamp ?? book?.writer;
	const keyOwner = ownerOfKey(survey, key, stamp);
	if ((origin && isLimited(origin, key)) || isScheduled(toTable)) return false;
	if (keyOwner && isWatchedByHand(container)) return false;
	// A key that names somebody who is here, or a constant such as a list of admins.
	if (stamp?.isKeyed && !keyOwner) return true;
	if (!stamp && !book?.isChanging && !typeIs(keyOwner ? key : value, "Instance")) return true;

	const exploration = new Exploration(survey, keyOwner !== undefined, isPinned ? keyOwner : undefined);
	exploration.followEntry(isPinned ? "" : key, value);
	const { found, bytes, present } = exploration.finish();
	if (isPinned && !found?.isInstance) return false;
	const isNamed =
		stamp?.uses !== undefined &&
		!typeIs(value, "table") &&
		!typeIs(value, "function") &&
		!typeIs(value, "Instance");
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
	const canBeProven = isSure && isForThem && !isShared;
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
		fewestOwners: heldOwner ? 1 : 2,
		isProvenByCompany: canBeProven,
		needsSibling: !keyOwner && isOfPresentPlayer(owner),
	});
	return heldOwner === undefined;
}
