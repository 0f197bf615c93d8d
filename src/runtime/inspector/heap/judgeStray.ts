// A departed owner that is held by something which was not seen to be made for it. One is a stale variable, and no leak.
// Several, each held by another entry, connection or function from the same line, are suspected.
import type { LeakRule } from "../../../protocol/leaks";
import { knownOwner } from "../leaks/accounts";
import type { Hold } from "../leaks/holds";
import { type Blame, blame } from "../trace/blame";
import { resources } from "../trace/Resource";
import { frameOf } from "../trace/Script";
import { books } from "../trace/tracedTables";
import { isThing } from "./Departed";
import { bytesOfInstance } from "./explore";
import { type Step, Via } from "./Graph";
import { isLimited, isScheduled, ruleOfEntry } from "./judgeEntry";
import { endingOf } from "./judgeResource";
import { describePath, functionsOn } from "./paths";
import { removalOf } from "./removalOf";
import type { Stray, Survey } from "./Survey";
import { isOfPresentPlayer, type Verdicts } from "./Verdicts";

interface Holder {
	readonly identity: unknown;
	readonly rule: LeakRule;
	readonly blamed: Blame;
	readonly release: () => boolean;
	readonly madeAt?: number;
}

const FEWEST_PEOPLE = 2;
const FEWEST_THINGS = 3;
const SECONDS_TO_LAST = 3;

const firstSeen = setmetatable(new Map<unknown, number>(), { __mode: "k" });

/** What is only passing through a queue is gone by a later walk. */
function hasLasted(holder: unknown): boolean {
	if (!typeIs(holder, "table") && !typeIs(holder, "function")) return true;
	if (!firstSeen.has(holder)) firstSeen.set(holder, os.clock());
	return os.clock() >= firstSeen.get(holder)! + SECONDS_TO_LAST;
}

function cannotRelease(): boolean {
	error("nothing was seen to put it there, so it cannot be removed from here", 0);
}

/** The innermost entry or resource on the path. False where that is meant to hold what it does. */
function holderOn(steps: ReadonlyArray<Step>, { owner }: Stray): Holder | false | undefined {
	for (const index of $range(steps.size() - 1, 0, -1)) {
		const { via, value, label } = steps[index];
		const below = steps.move(index, steps.size() - 1, 0, []);
		if (via === Via.Resource) {
			const hold = value as Hold;
			const { origin, kind, turnedAt = -math.huge } = resources.get(hold)!;
			if (!isThing(owner) && origin.at < owner.arrivedAt) return undefined;
			if ((kind === "loop" || kind === "chain") && turnedAt <= owner.goneAt!) return false;
			const blamed = blame(origin.trail, functionsOn(below));
			return { identity: hold, rule: hold.kind.rule, blamed, release: endingOf(hold), madeAt: origin.at };
		}
		const container =
			index > 0 && (via === Via.Key || via === Via.Value) ? (steps[index - 1].value as object) : undefined;
		const book = container && books.get(container);
		if (!book) continue;
		const key = via === Via.Key ? value : label;
		const stamp = book.stamps?.get(key) ?? book.stamps?.get(value);
		const origin = stamp ?? book.writer;
		// What is kept under the key of somebody who is here goes with them.
		if (!book.isChanging || isLimited(origin, key) || stamp?.isKeyed || (knownOwner(key) && key !== value))
			return false;
		const blamed = blame(origin.trail, functionsOn(below), false);
		const entryValue = rawget(container, key);
		const rule = ruleOfEntry(key, entryValue, below, blamed);
		const isGrowth = rule === "player-table" && isThing(owner);
		return {
			identity: value,
			rule: isGrowth ? "growing-table" : rule,
			blamed,
			release: removalOf(container, key, entryValue),
		};
	}
	return undefined;
}

/** A listener in a home-made linked list was never an entry, but the line that wrote it is known. */
function listenerOn(steps: ReadonlyArray<Step>): Holder | undefined {
	const callback = functionsOn(steps).pop();
	const frame = callback && frameOf(callback);
	if (!frame || frame.script.isLibrary) return undefined;
	return { identity: callback, rule: "leaked-connection", blamed: { site: frame.site }, release: cannotRelease };
}

export function judgeStray({ graph, spend }: Survey, verdicts: Verdicts, stray: Stray): void {
	const { owner, step } = stray;
	const steps = [...graph.pathTo(stray.node), step];
	spend(steps.size() * 10);
	const holder = holderOn(steps, stray) ?? (isThing(owner) ? undefined : listenerOn(steps));
	if (!holder || isScheduled(steps)) return;
	if (!hasLasted(holder.identity)) {
		verdicts.isWatching = true;
		return;
	}
	const bytes = typeIs(step.value, "Instance") ? bytesOfInstance(step.value) : 0;
	const { rule, blamed, release } = holder;
	verdicts.add({
		finding: { rule, ...blamed, owner, path: describePath(steps), bytes, isProven: false, release },
		holder: holder.identity,
		fewestOwners: isThing(owner) && rule === "growing-table" ? FEWEST_THINGS : FEWEST_PEOPLE,
		needsSibling: isOfPresentPlayer(owner),
		madeAt: holder.madeAt,
	});
}
