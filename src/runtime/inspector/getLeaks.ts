// Leaks as data, for a game's own tests.
import { counted, formatSite } from "../../protocol/text";
import type { Leak } from "../api/Leak";
import { raise } from "../library/util/errors";
import { walkNow } from "./heap/schedule";
import { reconnect } from "./inspection/lifeline";
import { detectNow } from "./leaks/detector";
import { listLeaks } from "./leaks/groups";
import { dueTime } from "./leaks/judge";
import { orphans } from "./leaks/Owner";
import { lastSettlingTime } from "./leaks/players";
import { suspectTurns } from "./leaks/suspects";
import { isAnythingTraced } from "./trace/Run";

export function getLeaks(): Array<Leak> {
	reconnect();
	detectNow(walkNow);
	return listLeaks().map((leak) => ({
		rule: leak.rule,
		script: leak.script,
		line: leak.line,
		count: leak.count,
		certainty: leak.certainty,
		owners: leak.owners,
		container: leak.container,
		path: leak.path,
		bytes: leak.bytes,
		inner: leak.inner && table.clone(leak.inner),
	}));
}

/** When everything whose owner has gone by now will be old enough to judge. */
function lastDueTime(): number {
	const hasSuspects = suspectTurns.list().some(({ holds, bursts }) => bursts.size() > 1 && !holds.isEmpty());
	let last = (hasSuspects || isAnythingTraced() ? lastSettlingTime() : undefined) ?? -math.huge;
	for (const hold of orphans.list()) last = math.max(last, dueTime(hold) ?? last);
	return last;
}

function describeLeak(leak: Leak): string {
	const where = (leak.path ?? leak.container) === undefined ? "" : ` in ${leak.path ?? leak.container}`;
	const whose = leak.owners.isEmpty() ? "" : `, left by ${leak.owners.join(", ")}`;
	return `  ${formatSite(leak)}: ${leak.rule} x${leak.count} (${leak.certainty})${where}${whose}`;
}

export function assertNoLeaks(): void {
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
