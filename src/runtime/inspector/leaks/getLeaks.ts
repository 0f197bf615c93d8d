// Leaks as data, for a game's own tests.
import type { LeakRule } from "../../../protocol/leaks";
import { counted, formatSite } from "../../../protocol/text";
import { INSPECTING } from "../inspection/inspecting";
import { reconnect } from "../inspection/lifeline";
import { raise } from "../../library/util/raise";
import { detectNow } from "./detector";
import { listLeaks } from "./groups";
import { dueTime } from "./judge";
import { orphans } from "./Owner";
import { lastSettlingTime } from "./players";
import { suspectTurns } from "./suspects";

/** Everything that leaked from one line under one rule. */
export interface Leak {
	readonly rule: LeakRule;
	/** The script's dotted full name. */
	readonly script: string;
	readonly line: number;
	readonly count: number;
	readonly certainty: "certain" | "suspected";
	/** The first few owners, such as "Player Ada". Empty for a suspected leak. */
	readonly owners: ReadonlyArray<string>;
	/** The name of the cache, pool, signal or table that holds what leaked. */
	readonly container?: string;
}

const INSPECTION_IS_OFF = "inspection is off outside Studio, so no leak could have been seen";
let hasWarned = false;

/** The current leaks on this side, the largest first. Never yields. Outside Studio it warns once and gives none. */
export function getLeaks(): Array<Leak> {
	if (!INSPECTING) {
		if (!hasWarned) warn(`Inspector.getLeaks: ${INSPECTION_IS_OFF}`);
		hasWarned = true;
		return [];
	}
	reconnect();
	detectNow();
	return listLeaks().map((leak) => ({
		rule: leak.rule,
		script: leak.script,
		line: leak.line,
		count: leak.count,
		certainty: leak.certainty,
		owners: leak.owners,
		container: leak.container,
	}));
}

/** When everything whose owner has gone by now will be old enough to judge. */
function lastDueTime(): number {
	const hasSuspects = suspectTurns.list().some(({ holds, bursts }) => bursts.size() > 1 && !holds.isEmpty());
	let last = (hasSuspects ? lastSettlingTime() : undefined) ?? -math.huge;
	for (const hold of orphans.list()) last = math.max(last, dueTime(hold) ?? last);
	return last;
}

function describeLeak(leak: Leak): string {
	const where = leak.container === undefined ? "" : ` in ${leak.container}`;
	const whose = leak.owners.isEmpty() ? "" : `, left by ${leak.owners.join(", ")}`;
	return `  ${formatSite(leak)}: ${leak.rule} x${leak.count} (${leak.certainty})${where}${whose}`;
}

/**
 * Throws with the report if anything has leaked. If an owner has just gone and left something alive, it first yields for
 * the rest of the ten seconds. Outside Studio it always throws, since passing there would prove nothing.
 */
export function assertNoLeaks(): void {
	if (!INSPECTING) raise(`Inspector.assertNoLeaks: ${INSPECTION_IS_OFF}`);
	let leaks = getLeaks();
	const due = lastDueTime();
	if (os.clock() < due) {
		if (!coroutine.isyieldable()) raise("Inspector.assertNoLeaks: it must wait, but cannot yield here");
		while (os.clock() < due) task.wait(due - os.clock());
		leaks = getLeaks();
	}
	if (leaks.isEmpty()) return;
	raise(`Inspector.assertNoLeaks: ${counted(leaks.size(), "line")} leaked\n${leaks.map(describeLeak).join("\n")}`);
}
