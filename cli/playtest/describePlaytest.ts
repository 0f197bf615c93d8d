import { counted } from "../counted";
import type { Sources } from "../sources/Sources";
import { findStalls } from "./findStalls";
import type { Failure, Leak, Playtest, Site, UnmodelledUse } from "./Playtest";
import type { PreparedGame } from "./prepareGame";
import type { Played } from "./runSimulator";
import { ScriptIndex } from "./ScriptIndex";

/** Follows the module's own error, and adds nothing to it. */
const ECHO = "Requested module experienced an error while loading";

function bySite(a: Site, b: Site): number {
	return a.script === b.script ? a.line - b.line : a.script < b.script ? -1 : 1;
}

/** The widget's `source` names a side, and its other extras follow one session in Studio. */
function leakOf(reported: Played["leaks"][number]): Leak {
	const { source: _side, sinceBaseline: _since, owners: _owners, container: _container, ...leak } = reported;
	const { rule, side, script, line, count, certainty, ...rest } = leak;
	return { rule, side, script, line, count, certainty, ...rest };
}

/** A game with a runtime of its own gets a second for tracing, and both may report one line. */
function withoutTwins(leaks: Leak[]): Leak[] {
	const distinct = new Map<string, Leak>();
	for (const leak of leaks) {
		const key = `${leak.rule} ${leak.side} ${leak.count} ${leak.script}:${leak.line}`;
		distinct.set(key, { ...leak, ...distinct.get(key) });
	}
	return [...distinct.values()];
}

/** In the order of their first happening, as the first often causes the rest. */
function groupFailures(thrown: Played["failures"], index: ScriptIndex): Failure[] {
	const failures = new Map<string, Failure>();
	for (const { side, message, frames, owner } of thrown) {
		if (message.endsWith(ECHO) && failures.size > 0) continue;
		const site = index.blame(frames) ?? { script: owner ?? "(unknown script)", line: 0 };
		const key = `${side} ${site.script}:${site.line}`;
		const failure = failures.get(key) ?? { side, ...site, message, count: 0 };
		failures.set(key, { ...failure, count: failure.count + 1 });
	}
	return [...failures.values()];
}

function distinctUses(uses: UnmodelledUse[]): UnmodelledUse[] {
	const distinct = new Map(
		uses.map(({ member, script, line }) => [`${member} ${script}:${line}`, { member, script, line }]),
	);
	return [...distinct.values()].sort((a, b) => bySite(a, b) || (a.member < b.member ? -1 : 1));
}

function reasonsCutShort({ started, failed, stalled }: Playtest["scripts"], played: Played): string[] {
	return [
		started === 0 && "no script started",
		failed > 0 && `${counted(failed, "script")} failed`,
		stalled > 0 && `${counted(stalled, "script")} stalled`,
		played.playersLeft === 0 && "the game removed every player",
	].filter((reason) => reason !== false);
}

function notesOn({ kicked, slowedTo }: Played): string[] {
	return [
		...(kicked ? [`The game kicked ${counted(kicked, "player")}.`] : []),
		...(slowedTo ? [`The game does much on every frame, so it got as few as ${slowedTo} frames a second.`] : []),
	];
}

export function describePlaytest(played: Played, game: PreparedGame, sources: Sources): Playtest {
	const index = new ScriptIndex(game.known, played.origins, sources);
	const located = <T extends Site>(sites: T[]): T[] => sites.map((site) => index.located(site));
	const failures = groupFailures(played.failures, index);
	const { stalls, stalled } = findStalls(played.waiting, index);
	const modules = played.started.filter(({ isModule }) => isModule).length;
	const failed = new Set(failures.map(({ side, script }) => `${side} ${script}`)).size;
	const scripts = { started: played.started.length - modules, failed, stalled, modules };
	return {
		scripts,
		cutShort: reasonsCutShort(scripts, played),
		leaks: located(withoutTwins(played.leaks.map(leakOf))),
		failures: located(failures),
		stalls: located(stalls.sort(bySite)),
		unmodelled: located(distinctUses(played.unmodelled)),
		notes: [...game.notes, ...notesOn(played)],
		output: played.output,
		errors: played.errors,
		explored: played.explored,
		unseen: played.unseen,
	};
}
