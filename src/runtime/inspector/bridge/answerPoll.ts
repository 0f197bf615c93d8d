import { firstReleaseRule, type LeakGroup } from "../../../protocol/leaks";
import type { ObjectSummary } from "../../../protocol/objects";
import type { Poll, Update } from "../../../protocol/requests";
import { leaksRevision, listLeaks } from "../leaks/groups";
import { traffic } from "../leaks/players";
import { canContinueFrom, type ChangePage, changesSince, currentRevision } from "../inspection/changeLog";
import { readDetail } from "./details/readDetail";
import { memoryBetween } from "./memorySamples";
import { findRegistration, turns } from "../inspection/registry";
import { refreshSummary, summaryOf } from "./summaries";

const MOST_VISIBLE = 200;
const UNSEEN_PER_POLL = 25;
const SUMMARIES_PER_UPDATE = 100;

function readChanges(since: number, visible: ReadonlyArray<number>): ChangePage {
	for (const index of $range(0, math.min(visible.size(), MOST_VISIBLE) - 1)) {
		const registration = findRegistration(visible[index]);
		if (registration) refreshSummary(registration, true);
	}
	turns.summarizing.takeTurns(UNSEEN_PER_POLL, (registration) => refreshSummary(registration, false));
	// Refreshing may have compacted the log past this viewer.
	return changesSince(canContinueFrom(since) ? since : 0, SUMMARIES_PER_UPDATE);
}

function forFirstRelease(leak: LeakGroup): LeakGroup {
	const rule = firstReleaseRule(leak.rule);
	return rule === leak.rule
		? leak
		: { ...leak, rule, container: `${leak.rule}: update the plugin to read this leak` };
}

function withFirstConcerns(summary: ObjectSummary): ObjectSummary {
	return {
		...summary,
		concerns: summary.concerns.map((concern) => (concern === "stuck-load" ? "degraded" : concern)),
	};
}

function leaksFor({ allRules }: Poll): Array<LeakGroup> {
	return allRules ? listLeaks() : listLeaks().map(forFirstRelease);
}

export function answerPoll(poll: Poll): Update {
	const { changed, removed, revision, more }: ChangePage = poll.leaksOnly
		? { changed: [], removed: [], revision: currentRevision(), more: false }
		: readChanges(poll.since, poll.visible);
	const reset = !canContinueFrom(poll.since);
	const since = reset ? 0 : poll.since;
	return {
		type: "update",
		revision,
		reset,
		more,
		changed: changed.mapFiltered((id) => {
			const registration = findRegistration(id);
			const summary = registration && summaryOf(registration);
			return summary && !poll.allRules ? withFirstConcerns(summary) : summary;
		}),
		removed,
		leaks: reset || leaksRevision() > since ? leaksFor(poll) : undefined,
		memory: poll.leaksOnly ? [] : memoryBetween(since, revision),
		detail: poll.leaksOnly ? undefined : poll.detail && readDetail(poll.detail),
		ownersUndestroyed: traffic.ownersUndestroyed,
	};
}
